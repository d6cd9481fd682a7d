<?php

namespace Howdah\V3\Presets;

use Brick\Math\BigDecimal;
use Brick\Math\BigInteger;
use Brick\Math\BigNumber;
use Brick\Math\BigRational;
use Brick\Math\Exception\NumberFormatException;
use Howdah\Operator;
use Howdah\V3\Errors;

/** The preset "brick/math". Two kinds of number give the wider kind: an integer, then a decimal, then a fraction. */
final class BrickMath
{
    #[Operator('+')]
    public static function addInteger(BigInteger $a, BigInteger|int|string $b): BigInteger
    {
        return $a->plus($b);
    }

    #[Operator('+')]
    public static function addAsInteger(int|string $a, BigInteger $b): BigInteger
    {
        return BigInteger::of($a)->plus($b);
    }

    #[Operator('-')]
    public static function subtractInteger(BigInteger $a, BigInteger|int|string $b): BigInteger
    {
        return $a->minus($b);
    }

    #[Operator('-')]
    public static function subtractAsInteger(int|string $a, BigInteger $b): BigInteger
    {
        return BigInteger::of($a)->minus($b);
    }

    #[Operator('*')]
    public static function multiplyInteger(BigInteger $a, BigInteger|int|string $b): BigInteger
    {
        return $a->multipliedBy($b);
    }

    #[Operator('*')]
    public static function multiplyAsInteger(int|string $a, BigInteger $b): BigInteger
    {
        return BigInteger::of($a)->multipliedBy($b);
    }

    #[Operator('/')]
    public static function divideInteger(BigInteger $a, BigInteger|int|string $b): BigInteger
    {
        return $a->dividedBy($b);
    }

    #[Operator('/')]
    public static function divideAsInteger(int|string $a, BigInteger $b): BigInteger
    {
        return BigInteger::of($a)->dividedBy($b);
    }

    #[Operator('%')]
    public static function moduloInteger(BigInteger $a, BigInteger|int|string $b): BigInteger
    {
        return $a->remainder($b);
    }

    #[Operator('%')]
    public static function moduloAsInteger(int|string $a, BigInteger $b): BigInteger
    {
        return BigInteger::of($a)->remainder($b);
    }

    #[Operator('&')]
    public static function andInteger(BigInteger $a, BigInteger|int|string $b): BigInteger
    {
        return $a->and($b);
    }

    #[Operator('&')]
    public static function andAsInteger(int|string $a, BigInteger $b): BigInteger
    {
        return BigInteger::of($a)->and($b);
    }

    #[Operator('|')]
    public static function orInteger(BigInteger $a, BigInteger|int|string $b): BigInteger
    {
        return $a->or($b);
    }

    #[Operator('|')]
    public static function orAsInteger(int|string $a, BigInteger $b): BigInteger
    {
        return BigInteger::of($a)->or($b);
    }

    #[Operator('^')]
    public static function xorInteger(BigInteger $a, BigInteger|int|string $b): BigInteger
    {
        return $a->xor($b);
    }

    #[Operator('^')]
    public static function xorAsInteger(int|string $a, BigInteger $b): BigInteger
    {
        return BigInteger::of($a)->xor($b);
    }

    #[Operator('**')]
    public static function raiseInteger(BigInteger $a, int $b): BigInteger
    {
        return $a->power($b);
    }

    #[Operator('-')]
    public static function negateInteger(BigInteger $a): BigInteger
    {
        return $a->negated();
    }

    #[Operator('+')]
    public static function addDecimal(BigDecimal $a, BigDecimal|BigInteger|int|string $b): BigDecimal
    {
        return $a->plus($b);
    }

    #[Operator('+')]
    public static function addAsDecimal(BigInteger|int|string $a, BigDecimal $b): BigDecimal
    {
        return BigDecimal::of($a)->plus($b);
    }

    #[Operator('-')]
    public static function subtractDecimal(BigDecimal $a, BigDecimal|BigInteger|int|string $b): BigDecimal
    {
        return $a->minus($b);
    }

    #[Operator('-')]
    public static function subtractAsDecimal(BigInteger|int|string $a, BigDecimal $b): BigDecimal
    {
        return BigDecimal::of($a)->minus($b);
    }

    #[Operator('*')]
    public static function multiplyDecimal(BigDecimal $a, BigDecimal|BigInteger|int|string $b): BigDecimal
    {
        return $a->multipliedBy($b);
    }

    #[Operator('*')]
    public static function multiplyAsDecimal(BigInteger|int|string $a, BigDecimal $b): BigDecimal
    {
        return BigDecimal::of($a)->multipliedBy($b);
    }

    /** The result has as many digits as it needs. The method got its newer name during 0.14. */
    #[Operator('/')]
    public static function divideDecimal(BigDecimal $a, BigDecimal|BigInteger|int|string $b): BigDecimal
    {
        return \method_exists($a, 'dividedByExact') ? $a->dividedByExact($b) : $a->exactlyDividedBy($b);
    }

    #[Operator('/')]
    public static function divideAsDecimal(BigInteger|int|string $a, BigDecimal $b): BigDecimal
    {
        return self::divideDecimal(BigDecimal::of($a), $b);
    }

    #[Operator('%')]
    public static function moduloDecimal(BigDecimal $a, BigDecimal|BigInteger|int|string $b): BigDecimal
    {
        return $a->remainder($b);
    }

    #[Operator('%')]
    public static function moduloAsDecimal(BigInteger|int|string $a, BigDecimal $b): BigDecimal
    {
        return BigDecimal::of($a)->remainder($b);
    }

    #[Operator('**')]
    public static function raiseDecimal(BigDecimal $a, int $b): BigDecimal
    {
        return $a->power($b);
    }

    #[Operator('-')]
    public static function negateDecimal(BigDecimal $a): BigDecimal
    {
        return $a->negated();
    }

    #[Operator('+')]
    public static function addRational(BigRational $a, BigRational|BigDecimal|BigInteger|int|string $b): BigRational
    {
        return $a->plus($b);
    }

    #[Operator('+')]
    public static function addAsRational(BigDecimal|BigInteger|int|string $a, BigRational $b): BigRational
    {
        return BigRational::of($a)->plus($b);
    }

    #[Operator('-')]
    public static function subtractRational(
        BigRational $a,
        BigRational|BigDecimal|BigInteger|int|string $b,
    ): BigRational {
        return $a->minus($b);
    }

    #[Operator('-')]
    public static function subtractAsRational(BigDecimal|BigInteger|int|string $a, BigRational $b): BigRational
    {
        return BigRational::of($a)->minus($b);
    }

    #[Operator('*')]
    public static function multiplyRational(
        BigRational $a,
        BigRational|BigDecimal|BigInteger|int|string $b,
    ): BigRational {
        return $a->multipliedBy($b);
    }

    #[Operator('*')]
    public static function multiplyAsRational(BigDecimal|BigInteger|int|string $a, BigRational $b): BigRational
    {
        return BigRational::of($a)->multipliedBy($b);
    }

    #[Operator('/')]
    public static function divideRational(BigRational $a, BigRational|BigDecimal|BigInteger|int|string $b): BigRational
    {
        return $a->dividedBy($b);
    }

    #[Operator('/')]
    public static function divideAsRational(BigDecimal|BigInteger|int|string $a, BigRational $b): BigRational
    {
        return BigRational::of($a)->dividedBy($b);
    }

    #[Operator('**')]
    public static function raiseRational(BigRational $a, int $b): BigRational
    {
        return $a->power($b);
    }

    #[Operator('-')]
    public static function negateRational(BigRational $a): BigRational
    {
        return $a->negated();
    }

    #[Operator('<<')]
    public static function shiftLeft(BigInteger $a, int $b): BigInteger
    {
        return $a->shiftedLeft($b);
    }

    #[Operator('>>')]
    public static function shiftRight(BigInteger $a, int $b): BigInteger
    {
        return $a->shiftedRight($b);
    }

    #[Operator('~')]
    public static function invert(BigInteger $a): BigInteger
    {
        return $a->not();
    }

    #[Operator('<=>')]
    public static function compare(BigNumber $a, BigNumber|int|string $b): int
    {
        return $a->compareTo($b);
    }

    #[Operator('==')]
    public static function equal(BigNumber $a, BigNumber|int|string $b): bool
    {
        try {
            return $a->isEqualTo($b);
        } catch (NumberFormatException) {
            return false;
        }
    }

    /** PHP would compare the object as if it were 1. */
    #[Operator('<=>')]
    public static function refuseComparison(BigNumber $a, float $b): never
    {
        throw Errors::relocate(new \InvalidOperatorError('Unsupported operand types: ' . $a::class . ' <=> float'));
    }
}
