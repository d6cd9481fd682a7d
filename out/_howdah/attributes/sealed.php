<?php

namespace Howdah;

if (\class_exists('Howdah\Sealed', false)) {
    return;
}

/** Lists the subtypes that a `match` must handle. PHP does not enforce the list. */
#[\Attribute(\Attribute::TARGET_CLASS)]
final class Sealed
{
    /** @var list<class-string> */
    public readonly array $subtypes;

    /** @param class-string ...$subtypes */
    public function __construct(string ...$subtypes)
    {
        $this->subtypes = array_values($subtypes);
    }
}
