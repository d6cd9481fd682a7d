<?php

namespace Howdah\V3\Presets;

use Howdah\Operator;
use Howdah\V3\Errors;
use Money\Money;

/** The preset "moneyphp/money". */
final class MoneyPhp
{
    #[Operator('+')]
    public static function add(Money $a, Money $b): Money
    {
        return $a->add($b);
    }

    #[Operator('-')]
    public static function subtract(Money $a, Money $b): Money
    {
        return $a->subtract($b);
    }

    #[Operator('*')]
    public static function multiply(Money $a, int|string $b): Money
    {
        if (\is_int($b)) {
            return $a->multiply($b);
        }

        return self::scale($a, ...self::fraction($b));
    }

    #[Operator('*')]
    public static function multiplyNumber(int|string $a, Money $b): Money
    {
        return self::multiply($b, $a);
    }

    #[Operator('/')]
    public static function divide(Money $a, int|string $b): Money
    {
        return self::scale($a, ...\array_reverse(self::fraction((string) $b)));
    }

    #[Operator('%')]
    public static function modulo(Money $a, Money $b): Money
    {
        return $a->mod($b);
    }

    #[Operator('-')]
    public static function negate(Money $a): Money
    {
        return $a->negative();
    }

    #[Operator('<=>')]
    public static function compare(Money $a, Money $b): int
    {
        return $a->compare($b);
    }

    #[Operator('==')]
    public static function equal(Money $a, Money|string $b): bool
    {
        return $b instanceof Money && $a->equals($b);
    }

    /** PHP would compare the object as if it were 1. */
    #[Operator('<=>')]
    public static function refuseComparison(Money $a, int|float|string $b): never
    {
        throw Errors::relocate(
            new \InvalidOperatorError('Unsupported operand types: ' . $a::class . ' <=> ' . \get_debug_type($b)),
        );
    }

    /** @return array{string, string} A whole numerator and denominator. */
    private static function fraction(string $number): array
    {
        if (!\preg_match('/^(?:(-)|\+)?(?=\.?\d)(\d*)(?:\.(\d*))?$/D', $number, $parts)) {
            throw new \InvalidArgumentException("\"$number\" is not a decimal number");
        }
        $digits = \ltrim($parts[2] . ($parts[3] ?? ''), '0');

        return [$digits === '' ? '0' : $parts[1] . $digits, '1' . \str_repeat('0', \strlen($parts[3] ?? ''))];
    }

    /** The library always rounds, after 14 places at best. So it gets whole numbers, and its quotient is tested. */
    private static function scale(Money $money, string $numerator, string $denominator): Money
    {
        $product = $money->multiply($numerator);
        $quotient = $product->divide($denominator);

        return $quotient->multiply($denominator)->equals($product)
            ? $quotient
            : throw new \InvalidArgumentException('Rounding is necessary: call multiply() or divide() with a mode');
    }
}
