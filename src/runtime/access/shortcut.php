<?php

namespace Howdah\V3;

use Howdah\HasHooks;

/**
 * Quick ways to a public hooked property, for a plain read, write or argument. Anything unusual goes to
 * Access::property().
 */
final class Shortcut
{
    /**
     * @var array<string, array<string, true>> By class: declared names that a read needs no help with. Compiled code
     * looks here.
     */
    public static array $plain = [];
    /**
     * @var array<string, array<string, string|\Closure|false>> By class and name: the get hook's method, or what
     * fetches the field.
     */
    private static array $readers = [];
    /** @var array<string, array<string, Setter|false>> */
    private static array $setters = [];
    /** @var array<string, array<string, Getter|false>> A name that the magic methods can read has no entry. */
    private static array $getters = [];

    /** What to read or test `$name` on: an object that holds its value, or else the receiver itself. */
    public static function read(mixed $receiver, mixed $name): mixed
    {
        if (!($receiver instanceof HasHooks) || !\is_string($name)) {
            return $receiver;
        }
        $reader = (self::$readers[$receiver::class] ??= self::readersOf($receiver::class))[$name] ?? null;
        if ($reader === null) {
            return $receiver;
        }
        if (\is_string($reader)) {
            return (object) [$name => $receiver->$reader()];
        }

        return $reader && ($value = $reader($receiver)) !== null
            ? (object) [$name => $value]
            : Access::property($receiver, $name);
    }

    /**
     * What to fetch `$name` on for a callee that may take a reference, whose write to a copy would be lost in silence.
     *
     * @param mixed $callee Null if it cannot be asked.
     */
    public static function argument(mixed $receiver, mixed $name, mixed $callee = null, int|string $position = 0): mixed
    {
        if (!($receiver instanceof HasHooks) || !\is_string($name)) {
            return $receiver;
        }
        if ($callee !== null && Access::takesReference($callee, $position)) {
            return Access::property($receiver, $name, modify: true);
        }
        $getter = (self::$getters[$receiver::class] ??= self::gettersOf(Layout::of($receiver)))[$name] ?? null;
        if (!$getter) {
            return $getter === null ? $receiver : Access::property($receiver, $name);
        }
        $getter = clone $getter;
        $getter->__object = $receiver;

        return $getter;
    }

    /** What to assign `$name` on. */
    public static function write(mixed $receiver, mixed $name): mixed
    {
        if (!($receiver instanceof HasHooks) || !\is_string($name)) {
            return $receiver;
        }
        $setter = (self::$setters[$receiver::class] ??= self::settersOf(Layout::of($receiver)))[$name] ?? null;
        if (!$setter) {
            return $setter === null ? $receiver : Access::property($receiver, $name);
        }
        $setter = clone $setter;
        $setter->__object = $receiver;

        return $setter;
    }

    /** Whether a read of a hooked property always reaches __get(), which then runs no hook. */
    private static function isOnlyStored(Layout $layout, Property $property): bool
    {
        return $layout->isDirect($property) &&
            $property->getter === null &&
            $property->spares === [] &&
            $property->storage?->name !== $property->name;
    }

    /** @return array<string, string|\Closure|false> */
    private static function readersOf(string $class): array
    {
        $layout = Layout::of($class);
        $readers = \array_fill_keys(\array_keys($layout->hidden), false);
        foreach ($layout->named as $name => $property) {
            if ($property->isHooked && !$property->isOpen) {
                $readers[$name] = $layout->isDirect($property) ? $property->reader() : false;
            }
            if (!isset($readers[$name]) || self::isOnlyStored($layout, $property)) {
                self::$plain[$class][$name] = true;
            }
        }

        return $readers;
    }

    /** @return array<string, Getter|false> */
    private static function gettersOf(Layout $layout): array
    {
        $getters = \array_fill_keys(\array_keys($layout->hidden), false);
        foreach ($layout->named as $name => $property) {
            if ($property->isOpen || ($property->isHooked && !self::isOnlyStored($layout, $property))) {
                $isQuick = $layout->isDirect($property) && $property->getter !== null && !$property->getsReference;
                $getters[$name] = $isQuick ? new Getter($property->getMethod) : false;
            }
        }

        return $getters;
    }

    /** @return array<string, Setter|false> */
    private static function settersOf(Layout $layout): array
    {
        $setters = \array_fill_keys(\array_keys($layout->hidden), false);
        foreach ($layout->named as $name => $property) {
            if ($property->isLowered) {
                $isQuick = $layout->isDirect($property) && $property->setter !== null && $property->write === 'public';
                $setters[$name] = $isQuick ? new Setter($property) : false;
            }
        }

        return $setters;
    }
}

/** Takes one read, and calls the get hook. PHP gives its notice if the reader wanted a reference. */
final class Getter
{
    public object $__object;

    public function __construct(private string $__method) {}

    public function __get(string $name): mixed
    {
        return $this->__object->{$this->__method}();
    }
}

/** Takes one assignment, and calls the set hook if the value needs no conversion. Its fields must not hide the name. */
final class Setter
{
    public object $__object;
    private string $__method;
    /** @var array<string, int>|null The names of the types that the hook takes, or null for any. */
    private ?array $__accepted;

    public function __construct(private Property $__property)
    {
        $type = (string) $__property->settableType();
        $this->__method = $__property->setMethod;
        $this->__accepted =
            $type === '' || $type === 'mixed' ? null : \array_flip(\explode('|', \str_replace('?', 'null|', $type)));
    }

    public function __set(string $name, #[\SensitiveParameter] mixed $value): void
    {
        $this->__accepted === null || isset($this->__accepted[\get_debug_type($value)])
            ? $this->__object->{$this->__method}($value)
            : $this->__property->write($this->__object, $value);
    }
}
