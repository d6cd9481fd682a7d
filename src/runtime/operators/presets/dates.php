<?php

namespace Howdah\V3\Presets;

use DateInterval;
use DateTimeImmutable;
use Howdah\Operator;

/** The preset "dates". */
final class Dates
{
    #[Operator('+')]
    public static function add(DateTimeImmutable $a, DateInterval $b): DateTimeImmutable
    {
        return $a->add($b);
    }

    #[Operator('+')]
    public static function addToInterval(DateInterval $a, DateTimeImmutable $b): DateTimeImmutable
    {
        return $b->add($a);
    }

    #[Operator('-')]
    public static function subtract(DateTimeImmutable $a, DateInterval $b): DateTimeImmutable
    {
        return $a->sub($b);
    }

    #[Operator('-')]
    public static function difference(DateTimeImmutable $a, DateTimeImmutable $b): DateInterval
    {
        return $b->diff($a);
    }
}
