<?php

declare(strict_types=1);

namespace TeaShop\Billing;

use DateInterval;
use DateTimeImmutable;

final class Terms
{
    public function __construct(public readonly int $days) {}

    /** The left operand is one of PHP's own classes, which no method can be added to. */
    public static function __add_DateTimeImmutable_Terms(DateTimeImmutable $issued, self $terms): DateTimeImmutable
    {
        return $issued->add(new DateInterval("P{$terms->days}D"));
    }
}
