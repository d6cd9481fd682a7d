<?php

namespace Howdah\V3;

/** round() with the modes that PHP 8.4 added. */
final class Rounding
{
    /** @param int|string $mode One of PHP's constants, or the name of a case of the enum. */
    public static function round(int|float $num, int $precision = 0, int|string $mode = \PHP_ROUND_HALF_UP): float
    {
        if (\is_int($mode)) {
            return \round($num, $precision, $mode);
        }
        $goesUp = match ($mode) {
            'PositiveInfinity' => true,
            'NegativeInfinity' => false,
            'AwayFromZero' => $num > 0,
            'TowardsZero' => $num < 0,
        };
        $nearest = \round($num, $precision);
        if ($goesUp ? $nearest < $num : $nearest > $num) {
            $nearest = \round($nearest + ($goesUp ? 1 : -1) * 10 ** -$precision, $precision);
        }

        return $nearest == 0 && $num < 0 ? -0.0 : $nearest;
    }
}
