<?php

declare(strict_types=1);

namespace TeaShop\Billing;

/** A tax rate. It multiplies an amount from either side, and nothing else. */
enum Rate: int
{
    case Reduced = 7;
    case Standard = 19;

    public static function __mul_Money_Rate(Money $net, self $rate): Money
    {
        return $net->__mul($rate->value / 100, \OperandPosition::LeftSide);
    }

    public static function __mul_Rate_Money(self $rate, Money $net): Money
    {
        return \TeaShop\Billing\Rate::__mul_Money_Rate($net, $rate);
    }
}
