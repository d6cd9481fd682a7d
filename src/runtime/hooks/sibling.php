<?php

namespace Howdah\V3;

/** Reaches a plain protected property for another subclass of the class that declares it as abstract. */
final class Sibling
{
    private function __construct(private object $__object) {}

    public static function of(mixed $receiver, string $ancestor, string $name): mixed
    {
        $isPlain = $receiver instanceof $ancestor && !(Layout::of($receiver)->named[$name] ?? null)?->isLowered;

        return $isPlain ? new self($receiver) : Access::property($receiver, $name);
    }

    public function &__get(string $name): mixed
    {
        $scope = Scope::of($this->__object::class);
        $field = new \ReflectionProperty($this->__object, $name);
        if (!$field->isReadOnly() && $field->isInitialized($this->__object)) {
            return ($scope->reference)($this->__object, $name);
        }
        $value = Property::run($scope->read, $this->__object, $name);

        return $value;
    }

    public function __set(string $name, mixed $value): void
    {
        $type = (new \ReflectionProperty($this->__object, $name))->getType();
        Property::run(
            Property::scopeFor($this->__object::class, $type, $value, null)->write,
            $this->__object,
            $name,
            $value,
        );
    }

    public function __isset(string $name): bool
    {
        return (Scope::of($this->__object::class)->isset)($this->__object, $name);
    }

    public function __unset(string $name): void
    {
        Property::run(Scope::of($this->__object::class)->unset, $this->__object, $name);
    }
}
