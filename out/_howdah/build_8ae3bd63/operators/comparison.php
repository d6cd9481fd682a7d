<?php

namespace Howdah\V3\Build_8ae3bd63;

use Howdah\Comparable;
use Howdah\Equatable;
use Howdah\V3\Overloads;
use Howdah\V3\Build_8ae3bd63\Scanning;
use Howdah\V3\Build_8ae3bd63\StaticOperators;
use Howdah\V3\Build_8ae3bd63\Structure;

if (\class_exists('Howdah\V3\Build_8ae3bd63\Comparison', false)) {
    return;
}

// The compiler writes a second copy of this file under strict_types, for the files that declare it.
// A helper ignores $released: evaluating that argument empties the caller's temporaries.
// Each operator repeats the test for operands that PHP can have, since one more call would double their cost.

/** @strict-twin */
final class Comparison
{
    public static function equal(mixed $left, mixed $right, mixed $released = null): bool
    {
        if (\is_array($left) && \is_array($right)) {
            if ($left === $right) {
                foreach ($left as $member) {
                    if (!\is_scalar($member) && $member !== null && !Scanning::areScalar($member)) {
                        // The operands must be the last to hold their objects, so that these are released in PHP's
                        // order.
                        unset($member);

                        return !Structure::meetsOverload($left, $right, true) || Structure::equal($left, $right);
                    }
                }

                return true;
            }
            if (\count($left) !== \count($right)) {
                return false;
            }
            foreach ($left as $key => $member) {
                if (\is_scalar($member) && $member === ($right[$key] ?? null)) {
                    continue;
                }
                $other = $right[$key] ?? null;
                $differs =
                    (\is_int($member) || \is_string($member)) &&
                    (\is_int($other) || \is_string($other)) &&
                    $member != $other;
                unset($member, $other);

                return !$differs &&
                    (Structure::meetsOverload($left, $right, true) ? Structure::equal($left, $right) : $left == $right);
            }

            return true;
        }
        if (
            \is_object($left) &&
            ($fields = Structure::$scalarFields[$left::class] ?? null) &&
            \is_object($right) &&
            $right::class === $left::class &&
            isset($fields[\array_key_last((array) $left) ?? ''])
        ) {
            return $left == $right;
        }
        if (StaticOperators::EQUALITIES && ($static = StaticOperators::find('==', $left, $right))) {
            return (bool) $static($left, $right);
        }
        if ($left instanceof Equatable && ($method = Overloads::method($left, '=='))) {
            return (bool) $left->$method($right);
        }
        if ($right instanceof Equatable && ($method = Overloads::method($right, '=='))) {
            return (bool) $right->$method($left);
        }
        if (
            ($left instanceof Comparable || $right instanceof Comparable || StaticOperators::ORDERINGS) &&
            ($order = self::ask($left, $right)) !== false
        ) {
            return $order === 0;
        }
        $descends =
            \is_object($left) && \is_object($right) && $left !== $right && (Structure::$descends[$left::class] ?? true);

        return $descends && Structure::meetsOverload($left, $right, true)
            ? Structure::equal($left, $right)
            : $left == $right;
    }

    public static function notEqual(mixed $left, mixed $right, mixed $released = null): bool
    {
        return $right === null && !(\is_object($left) && Structure::overloads($left, true))
            ? $left != null
            : !self::equal($left, $right);
    }

    /** The order that an operand's overload gives: -1, 0 or 1, null if it is NAN, or false if there is no overload. */
    private static function ask(mixed $left, mixed $right): int|false|null
    {
        if (StaticOperators::ORDERINGS && ($static = StaticOperators::find('<=>', $left, $right))) {
            $result = $static($left, $right);
            $direction = 1;
        } elseif ($method = Overloads::method($left, '<=>')) {
            $result = $left->$method($right);
            $direction = 1;
        } elseif ($method = Overloads::method($right, '<=>')) {
            $result = $right->$method($left);
            $direction = -1;
        } else {
            return false;
        }

        return \is_float($result)
            ? (\is_nan($result)
                ? null
                : $direction * ($result <=> 0))
            : $direction * ((int) $result <=> 0);
    }

    public static function compare(mixed $left, mixed $right, mixed $released = null): int
    {
        if (
            ($left instanceof Comparable || $right instanceof Comparable || StaticOperators::ORDERINGS) &&
            ($order = self::ask($left, $right)) !== false
        ) {
            return $order ?? 1;
        }
        $descends = !\is_object($left) || (Structure::$descends[$left::class] ?? true);

        return $descends && Structure::meetsOverload($left, $right, false)
            ? Structure::order($left, $right, false)
            : $left <=> $right;
    }

    /**
     * PHP runs `a > b` as `b < a`, so that uncomparable values, which order as 1, are neither. The left is still asked
     * first.
     */
    public static function compareReversed(mixed $left, mixed $right): int
    {
        $order = self::ask($left, $right);
        if ($order !== false) {
            return $order === null ? 1 : -$order;
        }

        return Structure::meetsOverload($right, $left, false)
            ? Structure::order($right, $left, true)
            : $right <=> $left;
    }

    public static function less(mixed $left, mixed $right, mixed $released = null): bool
    {
        if (
            $left instanceof Comparable ||
            $right instanceof Comparable ||
            StaticOperators::ORDERINGS ||
            !\is_object($left) ||
            (Structure::$descends[$left::class] ?? true)
        ) {
            return self::compare($left, $right) < 0;
        }

        return $left < $right;
    }

    public static function lessOrEqual(mixed $left, mixed $right, mixed $released = null): bool
    {
        if (
            $left instanceof Comparable ||
            $right instanceof Comparable ||
            StaticOperators::ORDERINGS ||
            !\is_object($left) ||
            (Structure::$descends[$left::class] ?? true)
        ) {
            return self::compare($left, $right) <= 0;
        }

        return $left <= $right;
    }

    public static function greater(mixed $left, mixed $right, mixed $released = null): bool
    {
        if (
            $left instanceof Comparable ||
            $right instanceof Comparable ||
            StaticOperators::ORDERINGS ||
            !\is_object($left) ||
            (Structure::$descends[$left::class] ?? true)
        ) {
            return self::compareReversed($left, $right) < 0;
        }

        return $left > $right;
    }

    public static function greaterOrEqual(mixed $left, mixed $right, mixed $released = null): bool
    {
        if (
            $left instanceof Comparable ||
            $right instanceof Comparable ||
            StaticOperators::ORDERINGS ||
            !\is_object($left) ||
            (Structure::$descends[$left::class] ?? true)
        ) {
            return self::compareReversed($left, $right) <= 0;
        }

        return $left >= $right;
    }

    /**
     * The value to switch on: the first label that an overloading subject equals, or one that equals no label.
     *
     * @param list<int>|list<string> $labels
     */
    public static function chooseCase(mixed $subject, array $labels): mixed
    {
        if (!\is_object($subject) || !Structure::overloads($subject, true)) {
            return $subject;
        }
        foreach ($labels as $label) {
            if (self::equal($subject, $label)) {
                return $label;
            }
        }

        return [];
    }
}
