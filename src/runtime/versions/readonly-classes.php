<?php

namespace Howdah\V3;

/** Refuses a dynamic property, as a readonly class does since PHP 8.2. */
final class ReadonlyClasses
{
    /** Throws as unserialize() does, if the payload had a property that the class lacks. */
    public static function refuseDynamic(object $object): void
    {
        foreach (\array_keys(\get_object_vars($object)) as $name) {
            if (!\property_exists($object::class, (string) $name)) {
                self::refuse($object, (string) $name);
            }
        }
    }

    /** The class's `__set`, which also gets the properties that are hidden from the caller or were unset. */
    public static function write(object $object, string $name, #[\SensitiveParameter] mixed $value): void
    {
        $scope = self::writer();
        // Symfony ignores or reports a field that the class lacks, but takes one with __set to have them all.
        if ($scope === 'Symfony\Component\PropertyAccess\PropertyAccessor') {
            $exception = 'Symfony\Component\PropertyAccess\Exception\NoSuchPropertyException';
            $class = \get_debug_type($object);

            throw new $exception("Could not determine access type for property \"$name\" in class \"$class\".");
        }
        $isPrivateToScope = $scope !== null && $object instanceof $scope && \property_exists($scope, $name);
        if (!$isPrivateToScope && !\property_exists($object::class, $name)) {
            self::refuse($object, $name);
        }
        try {
            (Scope::of($scope)->write)($object, $name, $value);
        } catch (\Error $error) {
            throw Errors::relocate($error);
        }
    }

    /**
     * Gives the name of a property that is about to be written, unless the readonly `$class` lacks it.
     *
     * @param string $magic The method that PHP would hand the name to.
     */
    public static function declared(mixed $object, string $class, mixed $name, string $magic): mixed
    {
        if (!($object instanceof $class) || !\is_scalar($name) || \method_exists($object, $magic)) {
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

    /** The scope of the code whose write has reached `__set`. */
    private static function writer(): ?string
    {
        foreach (\array_slice(\debug_backtrace(\DEBUG_BACKTRACE_PROVIDE_OBJECT, 6), 2) as $frame) {
            if ($frame['function'] !== '__set') {
                $scope = $frame['class'] ?? null;

                return $scope === \ReflectionProperty::class ? $frame['object']->class : $scope;
            }
        }

        return null;
    }

    private static function refuse(object $object, string $name): never
    {
        Errors::raise('Cannot create dynamic property ' . \get_debug_type($object) . "::\$$name");
    }
}
