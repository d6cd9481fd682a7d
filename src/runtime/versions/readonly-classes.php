<?php

namespace Howdah\V3;

final class ReadonlyClasses
{
    /** Throws as unserialize() does for a readonly class, if the payload had a property that the class lacks. */
    public static function refuseDynamic(object $object): void
    {
        foreach (\array_keys(\get_object_vars($object)) as $name) {
            if (!\property_exists($object::class, (string) $name)) {
                Errors::raise('Cannot create dynamic property ' . $object::class . "::\$$name");
            }
        }
    }
}
