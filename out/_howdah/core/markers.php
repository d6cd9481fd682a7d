<?php

namespace Howdah;

if (\interface_exists('Howdah\Addable', false)
    && \interface_exists('Howdah\Subtractable', false)
    && \interface_exists('Howdah\Multipliable', false)
    && \interface_exists('Howdah\Divisible', false)
    && \interface_exists('Howdah\Modulable', false)
    && \interface_exists('Howdah\Exponentiable', false)
    && \interface_exists('Howdah\Concatenable', false)
    && \interface_exists('Howdah\Andable', false)
    && \interface_exists('Howdah\Orable', false)
    && \interface_exists('Howdah\Xorable', false)
    && \interface_exists('Howdah\LeftShiftable', false)
    && \interface_exists('Howdah\RightShiftable', false)
    && \interface_exists('Howdah\Invertible', false)
    && \interface_exists('Howdah\Equatable', false)
    && \interface_exists('Howdah\Comparable', false)
    && \interface_exists('Howdah\Approximable', false)
    && \class_exists('Howdah\Operator', false)) {
    return;
}

// A class that overloads an operator implements its marker. Markers declare no methods,
// so that each class chooses its own parameter types.

interface Addable {}
interface Subtractable {}
interface Multipliable {}
interface Divisible {}
interface Modulable {}
interface Exponentiable {}
interface Concatenable {}
interface Andable {}
interface Orable {}
interface Xorable {}
interface LeftShiftable {}
interface RightShiftable {}
interface Invertible {}
interface Equatable {}
interface Comparable {}
interface Approximable {}

/** Makes a method the overload of an operator, on both sides or on one. */
#[\Attribute(\Attribute::TARGET_METHOD | \Attribute::IS_REPEATABLE)]
final class Operator
{
    public function __construct(public readonly string $symbol, public readonly ?\OperandPosition $side = null) {}
}
