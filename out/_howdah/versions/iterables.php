<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\Iterables', false)) {
    return;
}

/** The iterator functions as they are since PHP 8.2, which lets them take an array. */
final class Iterables
{
    public static function traversable(mixed $iterator): mixed
    {
        return \is_array($iterator) ? new \ArrayIterator($iterator) : $iterator;
    }

    /** @return array<mixed> */
    public static function iterator_to_array(iterable $iterator, bool $preserve_keys = true): array
    {
        return \iterator_to_array(self::traversable($iterator), $preserve_keys);
    }

    public static function iterator_count(iterable $iterator): int
    {
        return \is_array($iterator) ? \count($iterator) : \iterator_count($iterator);
    }
}
