<?php

namespace Howdah\V3;

/** The subject of a `switch` that is lowered to a chain of comparisons. */
final class Subject
{
    private function __construct(public readonly mixed $value) {}

    public static function box(mixed $value, mixed &$handle, mixed $released = null): self
    {
        $handle = \WeakReference::create($box = new self($value));

        return $box;
    }
}
