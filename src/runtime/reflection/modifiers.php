<?php

namespace Howdah;

/** Records, on a class, what its source says and the target's syntax cannot. Only reflection reads it. */
#[\Attribute(\Attribute::TARGET_CLASS)]
final class Modifiers
{
    /**
     * @param list<string> $final Properties by name, and hooks as `name::get`.
     * @param list<string> $promoted Properties whose promotion has become an assignment.
     */
    public function __construct(
        public readonly bool $readonly = false,
        public readonly array $final = [],
        public readonly array $promoted = [],
    ) {}
}
