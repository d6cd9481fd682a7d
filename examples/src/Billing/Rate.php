<?php

declare(strict_types=1);

namespace TeaShop\Billing;

/** A tax rate. It multiplies an amount from either side, and nothing else. */
enum Rate: int
{
    case Reduced = 7;
    case Standard = 19;

    public static operator *(Money $net, self $rate): Money
    {
        return $net * ($rate->value / 100);
    }

    public static operator *(self $rate, Money $net): Money
    {
        return $net * $rate;
    }
}
