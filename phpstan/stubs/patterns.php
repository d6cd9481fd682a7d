<?php

// What the views of patterns call. These functions exist only for analysers.

namespace Howdah\View;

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
