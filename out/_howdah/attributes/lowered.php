<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\Lowered', false)) {
    return;
}

/** Stands beside `#[Hooked]` where that and the field's name do not tell all, and on a method that was added. */
#[\Attribute(\Attribute::TARGET_PROPERTY | \Attribute::TARGET_PARAMETER | \Attribute::TARGET_METHOD)]
final class Lowered
{
    /**
     * @param string|null $name The property's, if the field's does not show it.
     * @param bool $open Whether the field is the property itself, which uncompiled code writes unchecked.
     * @param string|null $get The method of the get hook, if the usual name was taken.
     * @param string|null $set The same for the set hook.
     */
    public function __construct(
        public readonly ?string $name = null,
        public readonly bool $open = false,
        public readonly ?string $get = null,
        public readonly ?string $set = null,
    ) {}
}
