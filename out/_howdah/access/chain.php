<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\Chain', false)) {
    return;
}

/**
 * Carries a nullsafe chain across a call of the runtime: `?->link` skips the rest of it, or hands on the value, even
 * null.
 */
final class Chain
{
    private function __construct(public mixed $link) {}

    /**
     * @param array{mixed}|null $result Null if the chain was skipped.
     * @param mixed $released A place for the caller to clear its temporary.
     */
    public static function resume(?array $result, mixed $released = null): ?self
    {
        return $result === null ? null : new self($result[0]);
    }
}
