<?php

namespace Howdah\V3;

final class ReadonlyClasses
{
    /** Throws as unserialize() does for a readonly class, if the payload had a property that the class lacks. */
    public static function refuseDynamic(object $object): void
    {
        foreach (\array_keys(\get_object_vars($object)) as $name) {
            if (!\property_exists($object::class, (string) $name)) {
                self::refuse($object, (string) $name);
            }
        }
    }

    /** Gives the name of a property that is about to be written, unless the readonly `$class` lacks it. */
    public static function declared(mixed $object, string $class, mixed $name): mixed
    {
        if (!($object instanceof $class) || !\is_scalar($name) || \method_exists($object, '__set')) {
            return $name;
        }
        // A private property shows only in the class that declares it.
        for ($level = $object::class; $level !== false; $level = \get_parent_class($level)) {
            if (\property_exists($level, (string) $name)) {
                return $name;
            }
        }
        self::refuse($object, (string) $name);
    }

    private static function refuse(object $object, string $name): never
    {
        Errors::raise('Cannot create dynamic property ' . $object::class . "::\$$name");
    }
}
