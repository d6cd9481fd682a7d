<?php

namespace Howdah\V1;

use Howdah\V1\Errors;
use Howdah\V1\Overloads;
use Howdah\V1\Structure;

// PHP's comparing functions, honouring overloads. Each leaves the work to PHP's own unless the values hold one,
// and takes any arguments, so that PHP's own reports the wrong ones.
// The compiler writes a second copy of this file under strict_types. Overloads are called weakly in both.

function builtin(string $function, mixed ...$arguments): mixed
{
    try {
        return $function(...$arguments);
    } catch (\Error $error) {
        throw Errors::relocate($error, isCall: true);
    }
}

/** Whether a search must go through overloads. A scalar needle is never compared with the members of a value. */
function searchesOverloads(mixed $needle, mixed $haystack, mixed $strict): bool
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

function in_array(mixed $needle, mixed $haystack, mixed $strict = false): bool
{
    // The usual search, with no further call.
    if ($strict === false && \is_scalar($needle) && \is_array($haystack)) {
        foreach ($haystack as $value) {
            if (\is_object($value)) {
                return array_search($needle, $haystack) !== false;
            }
            if ($needle == $value) {
                return true;
            }
        }

        return false;
    }

    return searchesOverloads($needle, $haystack, $strict) ? array_search($needle, $haystack) !== false : builtin('in_array', $needle, $haystack, $strict);
}

function array_search(mixed $needle, mixed $haystack, mixed $strict = false): int|string|false
{
    if (!searchesOverloads($needle, $haystack, $strict)) {
        return builtin('array_search', $needle, $haystack, $strict);
    }
    foreach ($haystack as $key => $value) {
        if (\Howdah\V1\equal($needle, $value)) {
            return $key;
        }
    }

    return false;
}

/** @return list<int|string> */
function array_keys(mixed $array, mixed $filter_value = null, mixed $strict = false): array
{
    if (\func_num_args() < 2 || !searchesOverloads($filter_value, $array, $strict)) {
        return builtin('array_keys', ...\func_get_args());
    }

    return \array_keys(\array_filter($array, static fn (mixed $value): bool => \Howdah\V1\equal($filter_value, $value)));
}

/** @return array<mixed> */
function array_unique(mixed $array, mixed $flags = \SORT_STRING): array
{
    if ($flags !== \SORT_REGULAR || !\is_array($array) || !Structure::holdsOverload($array, true)) {
        return builtin('array_unique', $array, $flags);
    }
    $candidates = $array;
    $isOrdered = isOrderedByOverloads($array);
    if ($isOrdered) {
        // The sort is stable, so the first of each group stays first, and equal values are neighbours.
        \uasort($candidates, \Howdah\V1\compare(...));
    }
    $kept = [];
    foreach ($candidates as $key => $value) {
        foreach ($kept as $other) {
            if (\Howdah\V1\equal($other, $value)) {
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
function isOrderedByOverloads(array $values): bool
{
    foreach ($values as $value) {
        if (Overloads::method($value, '<=>') === null || Overloads::method($value, '==') !== null) {
            return false;
        }
    }

    return true;
}

function sortWith(string $function, mixed &$array, mixed $flags): bool
{
    if ($flags === \SORT_REGULAR && \is_array($array) && Structure::holdsOverload($array, false)) {
        $ascending = \Howdah\V1\compare(...);
        $order = \str_contains($function, 'rsort') ? static fn (mixed $a, mixed $b): int => -$ascending($a, $b) : $ascending;

        return $function[0] === 'a' ? \uasort($array, $order) : \usort($array, $order);
    }
    try {
        return $function($array, $flags);
    } catch (\Error $error) {
        throw Errors::relocate($error, isCall: true);
    }
}

function sort(mixed &$array, mixed $flags = \SORT_REGULAR): bool
{
    return sortWith('sort', $array, $flags);
}

function rsort(mixed &$array, mixed $flags = \SORT_REGULAR): bool
{
    return sortWith('rsort', $array, $flags);
}

function asort(mixed &$array, mixed $flags = \SORT_REGULAR): bool
{
    return sortWith('asort', $array, $flags);
}

function arsort(mixed &$array, mixed $flags = \SORT_REGULAR): bool
{
    return sortWith('arsort', $array, $flags);
}

/** @param array<mixed> $arguments */
function extreme(string $function, array $arguments): mixed
{
    $values = \count($arguments) === 1 ? $arguments[0] ?? $arguments['value'] ?? null : (\array_is_list($arguments) ? $arguments : null);
    if (!\is_array($values) || !Structure::holdsOverload($values, false)) {
        // Since 8.4 a direct call with two arguments settles a tie in its own way.
        return \count($arguments) === 2 && $values !== null
            ? ($function === 'max' ? \max($values[0], $values[1]) : \min($values[0], $values[1]))
            : builtin($function, ...$arguments);
    }
    $best = \array_shift($values);
    foreach ($values as $value) {
        $best = ($function === 'max' ? \Howdah\V1\greater($value, $best) : \Howdah\V1\less($value, $best)) ? $value : $best;
    }

    return $best;
}

function min(mixed ...$arguments): mixed
{
    return extreme('min', $arguments);
}

function max(mixed ...$arguments): mixed
{
    return extreme('max', $arguments);
}
