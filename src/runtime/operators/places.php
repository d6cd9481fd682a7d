<?php

namespace Howdah\V3;

/** Looks at the target of a compound assignment for its guard, without side effects. */
final class Places
{
    /** The key that PHP converts a value to, without its deprecation or error. */
    public static function quietKey(mixed $key): int|string
    {
        return match (true) {
            \is_int($key), \is_string($key) => $key,
            \is_float($key) => \abs($key) < \PHP_INT_MAX ? (int) $key : 0,
            \is_bool($key), \is_resource($key) => (int) $key,
            default => '',
        };
    }

    /** Whether looking at a property of this value could run code. */
    public static function hasAccessors(mixed $value): bool
    {
        static $known = [];

        return \is_object($value) && ($known[$value::class] ??= self::declaresAccessors(new \ReflectionClass($value)));
    }

    private static function declaresAccessors(\ReflectionClass $class): bool
    {
        foreach (\PHP_VERSION_ID >= 80400 ? $class->getProperties() : [] as $property) {
            if ($property->hasHooks()) {
                return true;
            }
        }

        return $class->hasMethod('__get') ||
            $class->hasMethod('__isset') ||
            ($class->getParentClass() && self::declaresAccessors($class->getParentClass()));
    }
}

/** The key of `$list[]`. */
enum Append
{
    case Element;
}
