<?php

declare(strict_types=1);

namespace Howdah\V3\Build_8ae3bd63\Strict;

use Howdah\Comparable;
use Howdah\V3\Build_8ae3bd63\Comparison;
use Howdah\V3\Errors;
use Howdah\V3\Overloads;
use Howdah\V3\Build_8ae3bd63\StaticOperators;
use Howdah\V3\Build_8ae3bd63\Structure;

if (\class_exists('Howdah\V3\Build_8ae3bd63\Strict\Library', false)) {
    return;
}

// PHP's comparing functions, honouring overloads. Each leaves the work to PHP's own unless the values hold one,
// and takes any arguments, so that PHP's own reports the wrong ones.
// The compiler writes a second copy of this file under strict_types. Overloads are called weakly in both.

/** @strict-twin */
final class Library
{
    private static function builtin(string $function, mixed ...$arguments): mixed
    {
        try {
            return $function(...$arguments);
        } catch (\Error $error) {
            throw Errors::relocate($error, isCall: true);
        }
    }

    /** Whether a search must go through overloads. A scalar needle is never compared with the members of a value. */
    private static function searchesOverloads(mixed $needle, mixed $haystack, mixed $strict): bool
    {
        if ($strict || !\is_array($haystack)) {
            return false;
        }
        if (\is_array($needle) || \is_object($needle)) {
            return Structure::holdsOverload([$needle, $haystack], true);
        }
        foreach ($haystack as $value) {
            if (\is_object($value) && Structure::holdsOverload([$value], true)) {
                return true;
            }
        }

        return false;
    }

    public static function in_array(mixed $needle, mixed $haystack, mixed $strict = false): bool
    {
        // The usual search, with no further call.
        if ($strict === false && \is_scalar($needle) && \is_array($haystack)) {
            foreach ($haystack as $value) {
                if (\is_object($value)) {
                    return self::array_search($needle, $haystack) !== false;
                }
                if ($needle == $value) {
                    return true;
                }
            }

            return false;
        }

        return self::searchesOverloads($needle, $haystack, $strict)
            ? self::array_search($needle, $haystack) !== false
            : self::builtin('in_array', $needle, $haystack, $strict);
    }

    public static function array_search(mixed $needle, mixed $haystack, mixed $strict = false): int|string|false
    {
        if (!self::searchesOverloads($needle, $haystack, $strict)) {
            return self::builtin('array_search', $needle, $haystack, $strict);
        }
        foreach ($haystack as $key => $value) {
            if (Comparison::equal($needle, $value)) {
                return $key;
            }
        }

        return false;
    }

    /** @return list<int|string> */
    public static function array_keys(mixed $array, mixed $filter_value = null, mixed $strict = false): array
    {
        if (\func_num_args() < 2 || !self::searchesOverloads($filter_value, $array, $strict)) {
            return self::builtin('array_keys', ...\func_get_args());
        }

        return \array_keys(
            \array_filter($array, static fn(mixed $value): bool => Comparison::equal($filter_value, $value)),
        );
    }

    /** @return array<mixed> */
    public static function array_unique(mixed $array, mixed $flags = \SORT_STRING): array
    {
        if ($flags !== \SORT_REGULAR || !\is_array($array) || !Structure::holdsOverload($array, true)) {
            return self::builtin('array_unique', $array, $flags);
        }
        $candidates = $array;
        $isOrdered = self::isOrderedByOverloads($array);
        if ($isOrdered) {
            // The sort is stable, so the first of each group stays first, and equal values are neighbours.
            \uasort($candidates, Comparison::compare(...));
        }
        $kept = [];
        foreach ($candidates as $key => $value) {
            foreach ($kept as $other) {
                if (Comparison::equal($other, $value)) {
                    unset($array[$key]);
                    continue 2;
                }
            }
            $kept[$isOrdered ? 0 : \count($kept)] = $value;
        }

        return $array;
    }

    /**
     * Whether `==` on these values is their `<=>` giving 0.
     *
     * @param array<mixed> $values
     */
    private static function isOrderedByOverloads(array $values): bool
    {
        foreach ($values as $value) {
            if (Overloads::method($value, '<=>') === null || Overloads::method($value, '==') !== null) {
                return false;
            }
            if (StaticOperators::serves('==', $value) || StaticOperators::serves('<=>', $value)) {
                return false;
            }
        }

        return true;
    }

    private static function sortWith(string $function, mixed &$array, mixed $flags): bool
    {
        if ($flags === \SORT_REGULAR && \is_array($array) && Structure::holdsOverload($array, false)) {
            $ascending = Comparison::compare(...);
            $order = \str_contains($function, 'rsort')
                ? static fn(mixed $a, mixed $b): int => -$ascending($a, $b)
                : $ascending;

            return $function[0] === 'a' ? \uasort($array, $order) : \usort($array, $order);
        }
        try {
            return $function($array, $flags);
        } catch (\Error $error) {
            throw Errors::relocate($error, isCall: true);
        }
    }

    public static function sort(mixed &$array, mixed $flags = \SORT_REGULAR): bool
    {
        return self::sortWith('sort', $array, $flags);
    }

    public static function rsort(mixed &$array, mixed $flags = \SORT_REGULAR): bool
    {
        return self::sortWith('rsort', $array, $flags);
    }

    public static function asort(mixed &$array, mixed $flags = \SORT_REGULAR): bool
    {
        return self::sortWith('asort', $array, $flags);
    }

    public static function arsort(mixed &$array, mixed $flags = \SORT_REGULAR): bool
    {
        return self::sortWith('arsort', $array, $flags);
    }

    /** @param array<mixed> $arguments */
    private static function extreme(string $function, array $arguments): mixed
    {
        $values =
            \count($arguments) === 1
                ? $arguments[0] ?? ($arguments['value'] ?? null)
                : (\array_is_list($arguments)
                    ? $arguments
                    : null);
        if (
            !\is_array($values) ||
            !(($values[0] ?? null) instanceof Comparable || Structure::holdsOverload($values, false))
        ) {
            // Since 8.4 a direct call with two arguments settles a tie in its own way.
            return \count($arguments) === 2 && $values !== null
                ? ($function === 'max'
                    ? \max($values[0], $values[1])
                    : \min($values[0], $values[1]))
                : self::builtin($function, ...$arguments);
        }
        $best = \array_shift($values);
        foreach ($values as $value) {
            $best = ($function === 'max'
                    ? Comparison::greater($value, $best)
                    : Comparison::less($value, $best))
                ? $value
                : $best;
        }

        return $best;
    }

    public static function min(mixed ...$arguments): mixed
    {
        return self::extreme('min', $arguments);
    }

    public static function max(mixed ...$arguments): mixed
    {
        return self::extreme('max', $arguments);
    }
}
