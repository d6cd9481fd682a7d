<?php

namespace Howdah;

if (\interface_exists('Howdah\HasHooks', false)
    && \class_exists('Howdah\Hooked', false)) {
    return;
}

/** A class with hooks or set visibility that was compiled for PHP before 8.4. */
interface HasHooks {}

/**
 * Marks the field that stands for such a property: `$__hooked_name` stores a hooked one's value,
 * the static `$__virtual_name` stores nothing, and one that only has set visibility keeps its name.
 */
#[\Attribute(\Attribute::TARGET_PROPERTY | \Attribute::TARGET_PARAMETER)]
final class Hooked
{
    /** @param bool $backed False if the property has a value only where it inherits one. */
    public function __construct(
        public readonly string $visibility,
        public readonly ?string $write = null,
        public readonly bool $get = false,
        public readonly bool $set = false,
        public readonly bool $final = false,
        public readonly bool $backed = true,
    ) {}
}
