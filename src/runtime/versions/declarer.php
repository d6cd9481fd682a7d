<?php

namespace Howdah\V3;

/**
 * Stands in for an object while a parent or child writes a readonly property.
 * Before PHP 8.4 only its declarer may.
 *
 * @strict-twin
 */
final class Declarer
{
    private function __construct(private readonly object $__object, private readonly string $__declarer) {}

    /** The object itself, unless a relative of `$scope` declares a readonly property of this name in it. */
    public static function of(mixed $object, string $scope, string $name): mixed
    {
        if (!\is_object($object) || !\property_exists($object::class, $name)) {
            return $object;
        }
        $property = new \ReflectionProperty($object, $name);
        $isRelative = \is_subclass_of($scope, $property->class) || \is_subclass_of($property->class, $scope);

        return $isRelative && $property->isReadOnly() && !$property->isPrivate()
            ? new self($object, $property->class)
            : $object;
    }

    public function __get(string $name): mixed
    {
        return $this->run(static fn(object $object): mixed => $object->$name);
    }

    public function __isset(string $name): bool
    {
        return $this->run(static fn(object $object): bool => isset($object->$name));
    }

    public function __set(string $name, mixed $value): void
    {
        $this->run(static fn(object $object): mixed => ($object->$name = $value));
    }

    public function __unset(string $name): void
    {
        $this->run(static function (object $object) use ($name): void {
            unset($object->$name);
        });
    }

    private function run(\Closure $access): mixed
    {
        try {
            return \Closure::bind($access, null, $this->__declarer)($this->__object);
        } catch (\Error $error) {
            throw \Howdah\V3\Errors::relocate($error);
        }
    }
}
