<?php

namespace Howdah\V2;

/** The key of `$list[]`. */
enum Append
{
    case Element;
}

/** The subject of a `switch` that is lowered to a chain of comparisons. */
final class Subject
{
    private function __construct(public readonly mixed $value)
    {
    }

    public static function box(mixed $value, mixed &$handle, mixed $released = null): self
    {
        $handle = \WeakReference::create($box = new self($value));

        return $box;
    }
}

final class Places
{
    /** Fetches an element as PHP does for an update: one that is missing is warned of, then made. */
    public static function &elementAt(mixed &$container, mixed $key): mixed
    {
        if ($key === Append::Element) {
            return $container[];
        }
        $isArrayObject = ($container instanceof \ArrayObject || $container instanceof \ArrayIterator)
            && (new \ReflectionMethod($container, 'offsetGet'))->isInternal() && (new \ReflectionMethod($container, 'offsetExists'))->isInternal();
        $isMissing = \is_object($container)
            ? $isArrayObject && !$container->offsetExists(self::quietKey($key))
            : !\is_array($container) || !\array_key_exists(self::quietKey($key), $container);
        if ($isMissing) {
            // Let PHP give its own warning or error.
            \is_string($container) ? $container[$key][0]++ : $container[$key]++;
            $container[$key = self::quietKey($key)] = null;
        }

        return $container[$key];
    }

    /** @param list<mixed> $keys */
    public static function &containerAt(mixed &$container, array $keys): mixed
    {
        foreach ($keys as $key) {
            $container = &self::elementAt($container, $key);
        }

        return $container;
    }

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

    public static function declaresAccessors(\ReflectionClass $class): bool
    {
        foreach (\PHP_VERSION_ID >= 80400 ? $class->getProperties() : [] as $property) {
            if ($property->hasHooks()) {
                return true;
            }
        }

        return $class->hasMethod('__get') || $class->hasMethod('__isset') || ($class->getParentClass() && self::declaresAccessors($class->getParentClass()));
    }
}
