<?php

namespace Howdah\V2;

use Howdah\HasHooks;

if (\class_exists('Howdah\V2\Shortcut', false)
    && \class_exists('Howdah\V2\Setter', false)) {
    return;
}

/** Quick ways to a public hooked property, for a plain read or write. Anything unusual goes to Access::property(). */
final class Shortcut
{
    /** @var array<string, array<string, string|\Closure|false>> By class and name: the get hook's method, or what fetches the field. */
    private static array $readers = [];
    /** @var array<string, array<string, Setter|false>> */
    private static array $setters = [];

    /** What to read or test `$name` on: an object that holds its value, or else the receiver itself. */
    public static function read(mixed $receiver, mixed $name): mixed
    {
        if (!$receiver instanceof HasHooks || !\is_string($name)) {
            return $receiver;
        }
        $reader = (self::$readers[$receiver::class] ??= self::readersOf(Layout::of($receiver)))[$name] ?? null;
        if ($reader === null) {
            return $receiver;
        }
        if (\is_string($reader)) {
            return (object) [$name => $receiver->$reader()];
        }

        return $reader && ($value = $reader($receiver)) !== null ? (object) [$name => $value] : Access::property($receiver, $name);
    }

    /** What to assign `$name` on. */
    public static function write(mixed $receiver, mixed $name): mixed
    {
        if (!$receiver instanceof HasHooks || !\is_string($name)) {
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

    /** Whether every caller means this property by its name, and its methods are its hooks. */
    public static function isDirect(Layout $layout, Property $property): bool
    {
        return $property->visibility === 'public' && !isset($layout->hidden[$property->name]) && !$property->isDoubled && !$property->isLazy;
    }

    /** The get hook's method, or what gives the stored value, and null for none. False if there is no quick way. */
    public static function readerOf(Property $property): string|\Closure|false
    {
        $field = $property->storage?->name;

        return match (true) {
            $property->getter !== null => $property->getMethod,
            $field === null || $property->storage->getDeclaringClass()->isInternal() => false,
            default => \Closure::bind(static fn (object $object): mixed => $object->$field ?? null, null, $property->storage->class),
        };
    }

    /** @return array<string, string|\Closure|false> */
    private static function readersOf(Layout $layout): array
    {
        $readers = \array_fill_keys(\array_keys($layout->hidden), false);
        foreach ($layout->named as $name => $property) {
            if ($property->isHooked && !$property->isOpen) {
                $readers[$name] = self::isDirect($layout, $property) ? self::readerOf($property) : false;
            }
        }

        return $readers;
    }

    /** @return array<string, Setter|false> */
    private static function settersOf(Layout $layout): array
    {
        $setters = \array_fill_keys(\array_keys($layout->hidden), false);
        foreach ($layout->named as $name => $property) {
            if ($property->isLowered) {
                $isQuick = self::isDirect($layout, $property) && $property->setter !== null && $property->write === 'public';
                $setters[$name] = $isQuick ? new Setter($property) : false;
            }
        }

        return $setters;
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
        $this->__accepted = $type === '' || $type === 'mixed' ? null : \array_flip(\explode('|', \str_replace('?', 'null|', $type)));
    }

    public function __set(string $name, #[\SensitiveParameter] mixed $value): void
    {
        $this->__accepted === null || isset($this->__accepted[\get_debug_type($value)])
            ? $this->__object->{$this->__method}($value)
            : $this->__property->write($this->__object, $value);
    }
}
