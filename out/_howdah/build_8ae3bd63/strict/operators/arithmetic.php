<?php

declare(strict_types=1);

namespace Howdah\V3\Build_8ae3bd63\Strict;

use Howdah\V3\Errors;
use Howdah\V3\Overloads;
use Howdah\V3\Build_8ae3bd63\StaticOperators;
use OperandPosition;

if (\class_exists('Howdah\V3\Build_8ae3bd63\Strict\Arithmetic', false)) {
    return;
}

// The compiler writes a second copy of this file under strict_types, for the files that declare it.
// A helper ignores $released: evaluating that argument empties the caller's temporaries.

/** @strict-twin */
final class Arithmetic
{
    public static function operate(string $symbol, mixed $left, mixed $right, mixed $released = null): mixed
    {
        if (StaticOperators::ANY) {
            $static =
                StaticOperators::$known[$symbol][\is_object($left) ? $left::class : \gettype($left)][
                    \is_object($right) ? $right::class : \gettype($right)
                ] ?? StaticOperators::find($symbol, $left, $right);
            if ($static) {
                return $static($left, $right);
            }
        }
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

    /** `-$operand` or `+$operand` */
    public static function sign(string $sign, mixed $operand, mixed $released = null): mixed
    {
        $static = StaticOperators::find("{$sign}x", $operand);

        return $static ? $static($operand) : self::operate('*', $operand, $sign === '-' ? -1 : 1);
    }

    public static function bitwiseNot(mixed $operand, mixed $released = null): mixed
    {
        if ($static = StaticOperators::find('~', $operand)) {
            return $static($operand);
        }
        $method = Overloads::method($operand, '~');

        return $method ? $operand->$method() : self::native('~', $operand);
    }

    /** `++$operand` for `+`, and `--$operand` for `-`. */
    public static function step(string $symbol, mixed $operand): mixed
    {
        return Overloads::method($operand, $symbol) || StaticOperators::find($symbol, $operand, 1)
            ? self::operate($symbol, $operand, 1)
            : self::native($symbol . $symbol, $operand);
    }

    /** Whether the object overloads the operator on some side, or a static one is declared for its class. */
    public static function hasOperator(object $object, string $symbol): bool
    {
        $overloads = Overloads::of($object::class, $symbol);

        return $overloads->left !== null || $overloads->right !== null || StaticOperators::serves($symbol, $object);
    }
}
