<?php

namespace Howdah\V1;

use Howdah\V1\Append;
use Howdah\V1\Errors;
use Howdah\V1\Overloads;
use OperandPosition;

// The compiler writes a second copy of this file under strict_types, for the files that declare it.
// A helper ignores $released: evaluating that argument empties the caller's temporaries.

function operate(string $symbol, mixed $left, mixed $right): mixed
{
    if (\is_object($left)) {
        $overloads = Overloads::$known[$left::class][$symbol] ?? Overloads::of($left::class, $symbol);
        if ($method = $overloads->left) {
            return $overloads->leftIsBound ? $left->$method($right) : $left->$method($right, OperandPosition::LeftSide);
        }
    }
    if (\is_object($right)) {
        $overloads = Overloads::$known[$right::class][$symbol] ?? Overloads::of($right::class, $symbol);
        if ($method = $overloads->right) {
            return $overloads->rightIsBound ? $right->$method($left) : $right->$method($left, OperandPosition::RightSide);
        }
    }

    return native($symbol, $left, $right);
}

function native(string $symbol, mixed $left, mixed $right = null): mixed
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
        $refusesObject = $error instanceof \TypeError && (\is_object($left) || \is_object($right)) && Errors::aroseHere($error);

        throw Errors::relocate($refusesObject ? new \InvalidOperatorError($error->getMessage()) : $error);
    }
}

function add(mixed $left, mixed $right, mixed $released = null): mixed
{
    return operate('+', $left, $right);
}

function subtract(mixed $left, mixed $right, mixed $released = null): mixed
{
    return operate('-', $left, $right);
}

function multiply(mixed $left, mixed $right, mixed $released = null): mixed
{
    return operate('*', $left, $right);
}

function divide(mixed $left, mixed $right, mixed $released = null): mixed
{
    return operate('/', $left, $right);
}

function modulo(mixed $left, mixed $right, mixed $released = null): mixed
{
    return operate('%', $left, $right);
}

function power(mixed $left, mixed $right, mixed $released = null): mixed
{
    return operate('**', $left, $right);
}

function concat(mixed $left, mixed $right, mixed $released = null): mixed
{
    return operate('.', $left, $right);
}

function bitwiseAnd(mixed $left, mixed $right, mixed $released = null): mixed
{
    return operate('&', $left, $right);
}

function bitwiseOr(mixed $left, mixed $right, mixed $released = null): mixed
{
    return operate('|', $left, $right);
}

function bitwiseXor(mixed $left, mixed $right, mixed $released = null): mixed
{
    return operate('^', $left, $right);
}

function shiftLeft(mixed $left, mixed $right, mixed $released = null): mixed
{
    return operate('<<', $left, $right);
}

function shiftRight(mixed $left, mixed $right, mixed $released = null): mixed
{
    return operate('>>', $left, $right);
}

function bitwiseNot(mixed $operand, mixed $released = null): mixed
{
    $method = Overloads::method($operand, '~');

    return $method ? $operand->$method() : native('~', $operand);
}

function increment(mixed $operand): mixed
{
    return Overloads::method($operand, '+') ? operate('+', $operand, 1) : native('++', $operand);
}

function decrement(mixed $operand): mixed
{
    return Overloads::method($operand, '-') ? operate('-', $operand, 1) : native('--', $operand);
}

/**
 * `$container[k1][k2] += $operand`
 *
 * @param non-empty-list<mixed> $keys
 */
function updateOffset(mixed &$container, array $keys, string $symbol, mixed $operand): mixed
{
    try {
        $key = \array_pop($keys);
        $holder = &\Howdah\V1\containerAt($container, $keys);
        if ($holder instanceof \ArrayAccess || $holder instanceof \SimpleXMLElement) {
            $key = $key === Append::Element ? null : $key;

            return $holder[$key] = operate($symbol, $holder[$key], $operand);
        }
        if (!\is_array($holder ?? []) && $holder !== false) {
            // PHP refuses this, each kind of value in its own words.
            $key === Append::Element ? $holder[] += 0 : $holder[$key] += 0;
        }
        $element = &\Howdah\V1\elementAt($holder, $key);

        return $element = operate($symbol, $element, $operand);
    } catch (\Error $error) {
        throw Errors::relocate($error);
    }
}

/**
 * `++$container[k1][k2]`, or its postfix form.
 *
 * @param non-empty-list<mixed> $keys
 */
function stepOffset(mixed &$container, array $keys, string $symbol, bool $postfix = false): mixed
{
    try {
        $key = \array_pop($keys);
        $holder = &\Howdah\V1\containerAt($container, $keys);
        if (\is_string($holder) && $key !== Append::Element) {
            // PHP refuses this.
            $holder[$key]++;
        }
        $element = &\Howdah\V1\elementAt($holder, $key);
        $before = $element;
        $after = $symbol === '+' ? increment($before) : decrement($before);
        // PHP steps a plain value where offsetGet left it, and never calls offsetSet.
        if (\is_object($holder) && \is_object($before)) {
            $holder[$key === Append::Element ? null : $key] = $after;
        } else {
            $element = $after;
        }

        return $postfix ? $before : $after;
    } catch (\Error $error) {
        throw Errors::relocate($error);
    }
}
