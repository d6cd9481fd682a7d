<?php

namespace Howdah\V3;

// A lowered class uses these where it has no such method of its own. They declare no return types,
// so that a subclass may override them with or without one.

/** A class that is JsonSerializable only so that json_encode() sees its lowered properties. */
interface ListsAsJson extends \JsonSerializable {}

trait EncodesAsJson
{
    /** @return array<mixed>|object An array, unless that would be encoded as a list. */
    #[\ReturnTypeWillChange]
    public function jsonSerialize()
    {
        $values = Listing::of($this);

        return \array_is_list($values) ? (object) $values : $values;
    }
}

trait Serializes
{
    /** @return array<mixed> */
    #[\ReturnTypeWillChange]
    public function __serialize()
    {
        return Payload::of($this);
    }
}

trait Unserializes
{
    /** @param array<mixed> $data */
    #[\ReturnTypeWillChange]
    public function __unserialize(array $data)
    {
        Payload::restore($this, $data);
    }
}

trait Dumps
{
    /** @return array<mixed> */
    #[\ReturnTypeWillChange]
    public function __debugInfo()
    {
        return Dump::valuesOf($this);
    }
}
