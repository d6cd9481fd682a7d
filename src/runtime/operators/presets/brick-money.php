<?php

namespace Howdah\V3\Presets;

use Brick\Math\BigNumber;
use Brick\Math\Exception\NumberFormatException;
use Brick\Money\AbstractMoney;
use Brick\Money\Money;
use Brick\Money\RationalMoney;
use Howdah\Operator;
use Howdah\V3\Errors;

/** The preset "brick/money". A result has the class and the context of the first amount. */
final class BrickMoney
{
    #[Operator('+')]
    public static function add(Money $a, AbstractMoney|BigNumber|int|string $b): Money
    {
        return $a->plus($b);
    }

    #[Operator('+')]
    public static function addToNumber(BigNumber|int|string $a, Money $b): Money
    {
        return $b->plus($a);
    }

    #[Operator('-')]
    public static function subtract(Money $a, AbstractMoney|BigNumber|int|string $b): Money
    {
        return $a->minus($b);
    }

    #[Operator('-')]
    public static function subtractFromNumber(BigNumber|int|string $a, Money $b): Money
    {
        return self::negate($b)->plus($a);
    }

    #[Operator('*')]
    public static function multiply(Money $a, BigNumber|int|string $b): Money
    {
        return $a->multipliedBy($b);
    }

    #[Operator('*')]
    public static function multiplyNumberByMoney(BigNumber|int|string $a, Money $b): Money
    {
        return $b->multipliedBy($a);
    }

    #[Operator('/')]
    public static function divide(Money $a, BigNumber|int|string $b): Money
    {
        return $a->dividedBy($b);
    }

    #[Operator('-')]
    public static function negate(Money $a): Money
    {
        return $a->negated();
    }

    #[Operator('+')]
    public static function addRational(RationalMoney $a, AbstractMoney|BigNumber|int|string $b): RationalMoney
    {
        return $a->plus($b);
    }

    #[Operator('+')]
    public static function addRationalToNumber(BigNumber|int|string $a, RationalMoney $b): RationalMoney
    {
        return $b->plus($a);
    }

    #[Operator('-')]
    public static function subtractRational(RationalMoney $a, AbstractMoney|BigNumber|int|string $b): RationalMoney
    {
        return $a->minus($b);
    }

    #[Operator('-')]
    public static function subtractRationalFromNumber(BigNumber|int|string $a, RationalMoney $b): RationalMoney
    {
        return self::negateRational($b)->plus($a);
    }

    #[Operator('*')]
    public static function multiplyRational(RationalMoney $a, BigNumber|int|string $b): RationalMoney
    {
        return $a->multipliedBy($b);
    }

    #[Operator('*')]
    public static function multiplyNumberByRational(BigNumber|int|string $a, RationalMoney $b): RationalMoney
    {
        return $b->multipliedBy($a);
    }

    #[Operator('/')]
    public static function divideRational(RationalMoney $a, BigNumber|int|string $b): RationalMoney
    {
        return $a->dividedBy($b);
    }

    /** Older releases have no negated() here. */
    #[Operator('-')]
    public static function negateRational(RationalMoney $a): RationalMoney
    {
        return $a->multipliedBy(-1);
    }

    #[Operator('<=>')]
    public static function compare(AbstractMoney $a, AbstractMoney|BigNumber|int|string $b): int
    {
        return $a->compareTo($b);
    }

    /** Two currencies have no order, but a search must be able to tell them apart. */
    #[Operator('==')]
    public static function equal(AbstractMoney $a, AbstractMoney|BigNumber|int|string $b): bool
    {
        if ($b instanceof AbstractMoney && (string) $a->getCurrency() !== (string) $b->getCurrency()) {
            return false;
        }
        try {
            return $a->isEqualTo($b);
        } catch (NumberFormatException) {
            return false;
        }
    }

    /** PHP would compare the object as if it were 1. */
    #[Operator('<=>')]
    public static function refuseComparison(AbstractMoney $a, float $b): never
    {
        throw Errors::relocate(new \InvalidOperatorError('Unsupported operand types: ' . $a::class . ' <=> float'));
    }
}
