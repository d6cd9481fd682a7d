<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\Dump', false)) {
    return;
}

/**
 * `var_dump` lists properties that have no value yet. `__debugInfo` cannot, so they go in as marks that are then
 * replaced.
 */
final class Dump
{
    private const MARK = "\0howdah uninitialized ";

    public static bool $marksBlanks = false;

    /** @return array<mixed> */
    public static function valuesOf(object $object): array
    {
        $values = StoredValues::of($object);
        $listed = [];
        foreach (self::$marksBlanks ? Layout::of($object)->stored : [] as $property) {
            $type = $property->declaration->getType();
            if ($type !== null || \array_key_exists($property->key(), $values)) {
                $listed[$property->key()] = self::MARK . $type;
            }
        }

        return \array_replace($listed, $values);
    }
}
