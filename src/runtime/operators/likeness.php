<?php

namespace Howdah\V3;

/** The rules of `~=` for operands that are not equal and do not overload it. */
final class Likeness
{
    public static function holds(
        mixed $left,
        mixed $right,
        string|int|float $numbers,
        string $arrays,
        int|float $strings,
    ): bool {
        if ((\is_int($left) || \is_float($left)) && (\is_int($right) || \is_float($right))) {
            return \is_string($numbers)
                ? self::rounded($left) == self::rounded($right)
                : \abs($left - $right) <= $numbers;
        }
        if (\is_array($left) && \is_array($right)) {
            return \count($left) === \count($right) &&
                ($arrays === 'count' || self::pairUp(\array_values($left), \array_values($right)));
        }
        if (!(\is_string($left) && \is_scalar($right ?? '')) && !(\is_string($right) && \is_scalar($left ?? ''))) {
            return false;
        }
        $left = self::text($left);
        $right = self::text($right);
        $longer = \max(\strlen($left), \strlen($right), 1);

        // Dividing keeps an exact ratio exact: 29 / 100 is 0.29, but 0.29 * 100 is less than 29.
        return \abs(\strlen($left) - \strlen($right)) / $longer <= $strings &&
            \levenshtein($left, $right) / $longer <= $strings;
    }

    /** round() gives a float, which cannot tell large integers apart. */
    private static function rounded(int|float $number): int|float
    {
        return \is_int($number) ? $number : \round($number);
    }

    private static function text(string|int|float|bool|null $value): string
    {
        return \is_float($value) && \is_nan($value) ? 'NAN' : (string) $value;
    }

    /**
     * Whether each value can have an equal partner of its own. `==` is not transitive,
     * so a value may have to give up its partner for another.
     *
     * @param list<mixed> $left
     * @param list<mixed> $right
     */
    private static function pairUp(array $left, array $right): bool
    {
        $free = $right;
        $partners = [];
        foreach (\array_keys($left) as $index) {
            $tried = [];
            if (!self::place($index, $left, $right, $free, $partners, $tried)) {
                return false;
            }
        }

        return true;
    }

    /**
     * @param list<mixed> $left
     * @param list<mixed> $right
     * @param array<int, mixed> $free
     * @param array<int, int> $partners Left indexes by right index.
     * @param array<int, true> $tried
     */
    private static function place(
        int $index,
        array $left,
        array $right,
        array &$free,
        array &$partners,
        array &$tried,
    ): bool {
        $slot = Library::array_search($left[$index], $free);
        if ($slot !== false) {
            unset($free[$slot]);
            $partners[$slot] = $index;

            return true;
        }
        foreach (\array_keys($partners) as $slot) {
            if (isset($tried[$slot]) || !Comparison::equal($left[$index], $right[$slot])) {
                continue;
            }
            $tried[$slot] = true;
            if (self::place($partners[$slot], $left, $right, $free, $partners, $tried)) {
                $partners[$slot] = $index;

                return true;
            }
        }

        return false;
    }
}
