<?php

namespace Howdah\V3\Build_8ae3bd63;

use Howdah\Comparable;
use Howdah\Equatable;

if (\class_exists('Howdah\V3\Build_8ae3bd63\Scanning', false)) {
    return;
}

/** Tests that let PHP's own functions and operators run as they were written. */
final class Scanning
{
    /** Whether `in_array` or `array_search` is certain to meet no overload before it ends. */
    public static function isPlainSearch(mixed $needle, mixed $haystack, mixed $strict = false): bool
    {
        if (!\is_array($haystack) || $strict) {
            return true;
        }
        if (!\is_scalar($needle) && $needle !== null) {
            return \is_object($needle) && self::isAmongOpaque($needle, $haystack);
        }
        // Looking out for the needle doubles the cost of each step, which pays only in a longer list.
        if (\count($haystack) < 12) {
            foreach ($haystack as $value) {
                if (\is_object($value)) {
                    return false;
                }
            }

            return true;
        }
        foreach ($haystack as $value) {
            if ($value === $needle || \is_object($value)) {
                return !\is_object($value);
            }
        }

        return true;
    }

    /** @param array<mixed> $haystack */
    private static function isAmongOpaque(object $needle, array $haystack): bool
    {
        foreach ($haystack as $value) {
            if (
                $value instanceof Comparable ||
                $value instanceof Equatable ||
                ((StaticOperators::ORDERINGS || StaticOperators::EQUALITIES) && Structure::overloads($value, true))
            ) {
                return false;
            }
            if ($value === $needle) {
                break;
            }
        }

        return isset(Structure::$opaque[$needle::class]) ||
            isset(Structure::$scalarFields[$needle::class][\array_key_last((array) $needle) ?? '']) ||
            Structure::isOpaque($needle::class);
    }

    /**
     * Whether PHP orders two values in a way that leads to no overload: one is null, or the first is a date or the
     * like.
     */
    public static function areOpaque(mixed $left, mixed $right): bool
    {
        if ($right instanceof Comparable || (StaticOperators::ORDERINGS && Structure::overloads($right, false))) {
            return false;
        }
        if (!\is_object($left)) {
            return $left === null || $right === null;
        }

        return isset(Structure::$opaque[$left::class]) || Structure::isOpaque($left::class);
    }

    /** Whether the value is an array of scalars and nulls. */
    public static function areScalar(mixed $values): bool
    {
        if (!\is_array($values)) {
            return false;
        }
        foreach ($values as $value) {
            if (!\is_scalar($value) && $value !== null) {
                return false;
            }
        }

        return true;
    }

    /** Whether sorting a value would come to an overload. */
    public static function ordersOverloads(mixed $array): bool
    {
        foreach (\is_array($array) ? $array : [] as $value) {
            if (!\is_scalar($value)) {
                return Structure::holdsOverload($array, false);
            }
        }

        return false;
    }

    /**
     * Whether the values hold no object at any depth. It gives up, with false, once it has looked at more elements
     * than the loops that wait for the answer will make up for.
     *
     * @param list<mixed> $values
     * @param int|float $budget Elements for each pass through the innermost loop.
     * @param list<mixed> $trips For each loop, its bound or the array that it walks.
     */
    public static function holdNoObjects(array $values, int|float $budget, array $trips): bool
    {
        foreach ($trips as $bound) {
            $budget *= \is_int($bound) ? $bound : (\is_array($bound) ? \count($bound) : 1);
        }
        $pending = [$values];
        for ($next = 0; isset($pending[$next]); $next++) {
            foreach ($pending[$next] as $value) {
                if (\is_scalar($value)) {
                    continue;
                }
                // Counting each array as it is met also ends a walk through one that contains itself.
                if (\is_array($value) && ($budget -= \count($value) + 1) >= 0 && \count($pending) < 1 << 16) {
                    $pending[] = $value;
                } elseif ($value !== null) {
                    return false;
                }
            }
        }

        return true;
    }
}
