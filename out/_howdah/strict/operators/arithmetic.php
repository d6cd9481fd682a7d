<?php

declare(strict_types=1);

namespace Howdah\V3\Strict;

use Howdah\V3\Errors;
use Howdah\V3\Overloads;
use OperandPosition;

if (\class_exists('Howdah\V3\Strict\Arithmetic', false)) {
    return;
}

// The compiler writes a second copy of this file under strict_types, for the files that declare it.
// A helper ignores $released: evaluating that argument empties the caller's temporaries.

/** @strict-twin */
final class Arithmetic
{
    public static function operate(string $symbol, mixed $left, mixed $right): mixed
    {
        if (\is_object($left)) {
            $overloads = Overloads::$known[$left::class][$symbol] ?? Overloads::of($left::class, $symbol);
            if ($method = $overloads->left) {
                return $overloads->leftIsBound
                    ? $left->$method($right)
                    : $left->$method($right, OperandPosition::LeftSide);
            }
        }
        if (\is_object($right)) {
            $overloads = Overloads::$known[$right::class][$symbol] ?? Overloads::of($right::class, $symbol);
            if ($method = $overloads->right) {
                return $overloads->rightIsBound
                    ? $right->$method($left)
                    : $right->$method($left, OperandPosition::RightSide);
            }
        }

        return self::native($symbol, $left, $right);
    }

    private static function native(string $symbol, mixed $left, mixed $right = null): mixed
    {
        try {
            return match ($symbol) {
                '+' => $left + $right,
                '-' => $left - $right,
                '*' => $left * $right,
                '/' => $left / $right,
                '%' => $left % $right,
                '**' => $left ** $right,
                '.' => $left . $right,
                '&' => $left & $right,
                '|' => $left | $right,
                '^' => $left ^ $right,
                '<<' => $left << $right,
                '>>' => $left >> $right,
                '~' => ~$left,
                '++' => ++$left,
                '--' => --$left,
            };
        } catch (\Error $error) {
            $refusesObject =
                $error instanceof \TypeError && (\is_object($left) || \is_object($right)) && Errors::aroseHere($error);

            throw Errors::relocate($refusesObject ? new \InvalidOperatorError($error->getMessage()) : $error);
        }
    }

    public static function add(mixed $left, mixed $right, mixed $released = null): mixed
    {
        return self::operate('+', $left, $right);
    }

    public static function subtract(mixed $left, mixed $right, mixed $released = null): mixed
    {
        return self::operate('-', $left, $right);
    }

    public static function multiply(mixed $left, mixed $right, mixed $released = null): mixed
    {
        return self::operate('*', $left, $right);
    }

    public static function divide(mixed $left, mixed $right, mixed $released = null): mixed
    {
        return self::operate('/', $left, $right);
    }

    public static function modulo(mixed $left, mixed $right, mixed $released = null): mixed
    {
        return self::operate('%', $left, $right);
    }

    public static function power(mixed $left, mixed $right, mixed $released = null): mixed
    {
        return self::operate('**', $left, $right);
    }

    public static function concat(mixed $left, mixed $right, mixed $released = null): mixed
    {
        return self::operate('.', $left, $right);
    }

    public static function bitwiseAnd(mixed $left, mixed $right, mixed $released = null): mixed
    {
        return self::operate('&', $left, $right);
    }

    public static function bitwiseOr(mixed $left, mixed $right, mixed $released = null): mixed
    {
        return self::operate('|', $left, $right);
    }

    public static function bitwiseXor(mixed $left, mixed $right, mixed $released = null): mixed
    {
        return self::operate('^', $left, $right);
    }

    public static function shiftLeft(mixed $left, mixed $right, mixed $released = null): mixed
    {
        return self::operate('<<', $left, $right);
    }

    public static function shiftRight(mixed $left, mixed $right, mixed $released = null): mixed
    {
        return self::operate('>>', $left, $right);
    }

    public static function bitwiseNot(mixed $operand, mixed $released = null): mixed
    {
        $method = Overloads::method($operand, '~');

        return $method ? $operand->$method() : self::native('~', $operand);
    }

    public static function increment(mixed $operand): mixed
    {
        return Overloads::method($operand, '+') ? self::operate('+', $operand, 1) : self::native('++', $operand);
    }

    public static function decrement(mixed $operand): mixed
    {
        return Overloads::method($operand, '-') ? self::operate('-', $operand, 1) : self::native('--', $operand);
    }
}
