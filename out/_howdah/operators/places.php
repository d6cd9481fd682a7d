<?php

namespace Howdah\V1;

/** The key of `$list[]`. */
enum Append
{
    case Element;
}

/** Fetches an element as PHP does for an update: one that is missing is warned of, then made. */
function &elementAt(mixed &$container, mixed $key): mixed
{
    if ($key === Append::Element) {
        return $container[];
    }
    $isArrayObject = ($container instanceof \ArrayObject || $container instanceof \ArrayIterator)
        && (new \ReflectionMethod($container, 'offsetGet'))->isInternal() && (new \ReflectionMethod($container, 'offsetExists'))->isInternal();
    $isMissing = \is_object($container)
        ? $isArrayObject && !$container->offsetExists(quietKey($key))
        : !\is_array($container) || !\array_key_exists(quietKey($key), $container);
    if ($isMissing) {
        // Let PHP give its own warning or error.
        \is_string($container) ? $container[$key][0]++ : $container[$key]++;
        $container[$key = quietKey($key)] = null;
    }

    return $container[$key];
}

/** @param list<mixed> $keys */
function &containerAt(mixed &$container, array $keys): mixed
{
    foreach ($keys as $key) {
        $container = &elementAt($container, $key);
    }

    return $container;
}

/** The key that PHP converts a value to, without its deprecation or error. */
function quietKey(mixed $key): int|string
{
    return match (true) {
        \is_int($key), \is_string($key) => $key,
        \is_float($key) => \abs($key) < \PHP_INT_MAX ? (int) $key : 0,
        \is_bool($key), \is_resource($key) => (int) $key,
        default => '',
    };
}

/** Whether looking at a property of this value could run code. */
function hasAccessors(mixed $value): bool
{
    static $known = [];

    return \is_object($value) && ($known[$value::class] ??= declaresAccessors(new \ReflectionClass($value)));
}

function declaresAccessors(\ReflectionClass $class): bool
{
    foreach (\PHP_VERSION_ID >= 80400 ? $class->getProperties() : [] as $property) {
        if ($property->hasHooks()) {
            return true;
        }
    }

    return $class->hasMethod('__get') || $class->hasMethod('__isset') || ($class->getParentClass() && declaresAccessors($class->getParentClass()));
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
