<?php

namespace Howdah;

if (\class_exists('Howdah\AbstractProperty', false)) {
    return;
}

/** Records, on its class, a property with an abstract hook. Such a property may leave no field to reflect on. */
#[\Attribute(\Attribute::TARGET_CLASS | \Attribute::IS_REPEATABLE)]
final class AbstractProperty
{
    /**
     * @param list<'get'|'&get'|'set'> $hooks The abstract ones.
     * @param string|null $accepts The type of the set hook's parameter, if it is written out.
     * @param list<array{class-string, array<mixed>}> $attributes Each with its arguments.
     */
    public function __construct(
        public readonly string $name,
        public readonly array $hooks,
        public readonly ?string $type = null,
        public readonly string $visibility = 'public',
        public readonly ?string $write = null,
        public readonly ?string $accepts = null,
        public readonly ?string $doc = null,
        public readonly array $attributes = [],
    ) {}
}
