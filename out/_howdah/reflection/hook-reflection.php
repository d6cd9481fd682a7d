<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\HookReflection', false)) {
    return;
}

/** The method of a hook, under the name and with the modifiers that PHP 8.4 gives it. */
final class HookReflection extends \ReflectionMethod
{
    private int $modifiers;

    public function __construct(
        private \ReflectionMethod $method,
        string $class,
        string $property,
        string $hook,
        bool $isPrivate = false,
    ) {
        parent::__construct($method->class, $method->name);
        $this->modifiers =
            ($isPrivate ? self::IS_PRIVATE : self::IS_PUBLIC) |
            ($method->isAbstract() ? self::IS_ABSTRACT : 0) |
            (\in_array("$property::$hook", Records::of($class)->final, true) ? self::IS_FINAL : 0);
        Reflectors::rename($this, $class, "\$$property::$hook");
    }

    /** @return array{name: string, class: string} */
    public function __debugInfo()
    {
        return ['name' => $this->name, 'class' => $this->class];
    }

    public function __toString(): string
    {
        $head = \implode(' ', \Reflection::getModifierNames($this->modifiers));
        $restate = fn(array $found): string => "$found[1]$head method $found[2]$this->name ]";

        return \preg_replace_callback('/^(Method \[ <.*> ).*method (&?)\S+ \]/m', $restate, (string) $this->method, 1);
    }

    public function getName(): string
    {
        return $this->name;
    }

    public function getShortName(): string
    {
        return $this->name;
    }

    /** @return \ReflectionClass<object> */
    public function getDeclaringClass(): \ReflectionClass
    {
        return new \ReflectionClass($this->class);
    }

    public function getModifiers(): int
    {
        return $this->modifiers;
    }

    public function isFinal(): bool
    {
        return ($this->modifiers & self::IS_FINAL) !== 0;
    }

    public function isPublic(): bool
    {
        return !$this->isPrivate();
    }

    public function isProtected(): bool
    {
        return false;
    }

    public function isPrivate(): bool
    {
        return ($this->modifiers & self::IS_PRIVATE) !== 0;
    }
}
