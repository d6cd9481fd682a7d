<?php

namespace Howdah\V3;

/** Copies an object property by property. */
final class Copies
{
    /** @var array<string, array{\ReflectionClass<object>, array<string, array{string, \Closure}>}> */
    private static array $layouts = [];

    /** @param array<\ReflectionProperty> $omitted Those to leave uninitialised. */
    public static function without(object $object, array $omitted): object
    {
        [$class, $slots] = self::$layouts[$object::class] ??= self::layout($object);
        $values = \get_mangled_object_vars($object);
        foreach ($omitted as $property) {
            unset($values[self::key($property)], $slots[self::key($property)]);
        }
        $copy = $class->newInstanceWithoutConstructor();
        foreach ($slots as $key => [$name, $fill]) {
            $fill($copy, $name, $values, $key);
        }
        foreach (\array_diff_key($values, $slots) as $name => $value) {
            // The original has raised the deprecation of a dynamic property already.
            @$copy->$name = $value;
        }

        return $copy;
    }

    public static function refuse(object $object, string $reason): never
    {
        throw new \Error(
            'Cannot clone ' . \get_debug_type($object) . " with a changed readonly property before PHP 8.5: $reason",
        );
    }

    private static function key(\ReflectionProperty $property): string
    {
        return ($property->isPublic() ? '' : ($property->isProtected() ? "\0*\0" : "\0$property->class\0")) .
            $property->name;
    }

    /** @return array{\ReflectionClass<object>, array<string, array{string, \Closure}>} */
    private static function layout(object $object): array
    {
        $slots = [];
        for ($class = new \ReflectionClass($object); $class; $class = $class->getParentClass()) {
            if ($class->isInternal() && $class->name !== \stdClass::class) {
                self::refuse($object, "it extends $class->name");
            }
            foreach ($class->getProperties() as $property) {
                $isCovered = !$property->isPrivate() && $class->name !== $object::class;
                if (!$property->isStatic() && !$isCovered && !(\PHP_VERSION_ID >= 80400 && $property->isVirtual())) {
                    $slots[self::key($property)] = [
                        $property->name,
                        self::filler($property, \method_exists($object, '__get')),
                    ];
                }
            }
        }

        return [new \ReflectionClass($object), $slots];
    }

    /** A closure that gives a property of a new object the state that it has among `$values`. */
    private static function filler(\ReflectionProperty $property, bool $hasGetter): \Closure
    {
        if (\PHP_VERSION_ID >= 80400 && $property->hasHooks()) {
            return static fn(object $copy, string $name, array $values, string $key): mixed => \array_key_exists(
                $key,
                $values,
            )
                ? $property->setRawValue($copy, $values[$key])
                : null;
        }
        // A property that was unset reaches __get(), and a default must not bring it back.
        $unsets = $hasGetter || $property->hasDefaultValue();

        return \Closure::bind(
            static function (object $copy, string $name, array $values, string $key) use ($unsets): void {
                if (!\array_key_exists($key, $values)) {
                    if ($unsets) {
                        unset($copy->$name);
                    }
                } elseif (\ReflectionReference::fromArrayElement($values, $key) === null) {
                    $copy->$name = $values[$key];
                } else {
                    $copy->$name = &$values[$key];
                }
            },
            null,
            $property->class,
        );
    }
}
