<?php

namespace Howdah;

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
