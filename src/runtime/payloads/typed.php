<?php

namespace Howdah\V3;

// For a class below a built-in one, such as DateTime, whose methods have return types that an override must repeat.

trait SerializesTyped
{
    /** @return array<mixed> */
    public function __serialize(): array
    {
        return Serialization::payloadOf($this);
    }
}

trait UnserializesTyped
{
    /** @param array<mixed> $data */
    public function __unserialize(array $data): void
    {
        Serialization::restore($this, $data);
    }
}
