<?php

// What views call. These functions exist only for analysers.

namespace Howdah\View;

/**
 * Evaluates its arguments, such as a pattern's bindings, and lets the match go on.
 *
 * @pure
 * @throws void
 */
function bind(mixed ...$values): bool
{
    return true;
}

/**
 * The condition of a `default` arm that stands above other arms.
 *
 * @pure
 * @throws void
 */
function otherwise(): bool
{
    return true;
}

/**
 * What a variable holds until one of an arm's patterns binds it.
 *
 * @pure
 * @throws void
 */
function unbound(): mixed
{
    return null;
}

/**
 * A branch that is never taken.
 *
 * @pure
 */
function never(): never
{
    exit();
}

/**
 * `$left ~= $right`
 *
 * @pure
 */
function approximately(mixed $left, mixed $right): bool
{
    return $left === $right;
}

/** An operator that may call an overload of a class that is not known. */
function operate(mixed $left, mixed $right = null): mixed
{
    return $left;
}

/**
 * PHP 8.5's `clone($object, $withProperties)`
 *
 * @template T of object
 * @param T $object
 * @param array<string, mixed> $withProperties
 * @return T
 */
function cloneWith(object $object, array $withProperties = []): object
{
    return clone $object;
}

/**
 * A named pattern, or `list<p>` and its like with a closure for each part. A value that passes is of the PHPDoc type.
 * If that is exact, one that fails is not.
 *
 * @pure
 * @throws void
 */
function fits(mixed $value, string $type, bool $isExact, \Closure ...$parts): bool
{
    return true;
}

/**
 * Gives an array that has passed its tests their outcome as one PHPDoc type, and lets the match go on.
 *
 * @pure
 * @throws void
 */
function shaped(mixed $value, string $type): bool
{
    return true;
}

/**
 * `>^$bound` and its like, where the bound may be an object.
 *
 * @pure
 */
function compares(mixed $value, mixed $bound): bool
{
    return true;
}

/**
 * What `as` does with a value that does not match.
 *
 * @pure
 * @throws \Howdah\PatternError
 */
function mismatch(): never
{
    exit();
}
