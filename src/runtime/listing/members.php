<?php

namespace Howdah\V3;

use Howdah\HasHooks;

// PHP's ways to list an object's properties, as they work on 8.4. Each leaves other values to PHP.

final class Members
{
    /** @var array<string, array{list<string>, string}> By class: the keys of a cast, and that of the last field. */
    private static array $casts = [];

    /**
     * Whatever their visibility, and so perhaps with one name twice. A hooked property with no value yet is null.
     *
     * @param list<Property> $properties
     * @return \Generator<string, mixed>
     */
    public static function valuesOf(object $object, array $properties): \Generator
    {
        foreach ($properties as $property) {
            if ($property->isListed($object)) {
                yield $property->name => $property->isLowered
                    ? $property->read($object)
                    : Layout::fields($object)[Property::keyOf($property->storage)];
            } elseif ($property->isHooked && $property->storage !== null) {
                yield $property->name => null;
            }
        }
        foreach (
            \array_diff_key(StoredValues::dynamic($object), \array_column($properties, 'name', 'name'))
            as $name => $value
        ) {
            yield (string) $name => $value;
        }
    }

    /**
     * `return $this` in jsonSerialize() tells json_encode() to list the object's properties. Other callers get the
     * object.
     */
    public static function jsonSelf(object $object): object
    {
        $isEncoding = (\debug_backtrace(\DEBUG_BACKTRACE_IGNORE_ARGS, 3)[2]['function'] ?? '') === 'json_encode';

        return $isEncoding && $object instanceof HasHooks
            ? (object) VisibleProperties::of($object, null)->values($object)
            : $object;
    }

    /** @return \Generator<string, mixed> */
    public static function &visibleReferences(object $object, ?string $scope): \Generator
    {
        foreach (Layout::of($object)->visibleFrom($scope) as $property) {
            if (!$property->isListed($object)) {
                continue;
            }
            if ($property->isHooked && !$property->getsReference) {
                Errors::raise("Cannot create reference to property {$property->label($object)}");
            }
            if ($property->declaration->isReadOnly()) {
                Errors::raise(
                    "Cannot acquire reference to readonly property {$property->label($property->declaration->class)}",
                );
            }
            if ($property->isHooked) {
                yield $property->name => $property->modify($object);
            } else {
                yield $property->name => $property->referenceRaw($object);
            }
        }
        foreach (\array_keys(StoredValues::dynamic($object)) as $name) {
            yield (string) $name => $object->$name;
        }
    }

    public static function iterable(mixed $value): mixed
    {
        if (!($value instanceof HasHooks) || $value instanceof \Traversable) {
            return $value;
        }

        return (VisibleProperties::$public[$value::class] ?? false ?: VisibleProperties::forCaller($value))->each(
            $value,
        );
    }

    /** For a loop by reference over a value that is in no variable. */
    public static function references(mixed $value): mixed
    {
        return self::iterableByReference($value);
    }

    public static function &iterableByReference(mixed &$value): mixed
    {
        if (!($value instanceof HasHooks) || $value instanceof \Traversable) {
            return $value;
        }
        $references = self::visibleReferences($value, Caller::scope());

        return $references;
    }

    /** @return array<mixed> */
    public static function toArray(mixed $value): array
    {
        if (!($value instanceof HasHooks)) {
            return (array) $value;
        }
        $fields = (array) $value;
        $cast = self::$casts[$value::class] ?? null;
        // Every field has a value, and there is no dynamic one, which would come last.
        if ($cast && \count($fields) === \count($cast[0]) && \array_key_last($fields) === $cast[1]) {
            return \array_combine($cast[0], $fields);
        }
        if ($value instanceof \ArrayObject || $value instanceof \ArrayIterator) {
            return $fields;
        }
        $layout = Layout::of($value);
        [$fieldKeys, $keys] = StoredValues::keysOf($value);
        if ($fields !== [] && $layout->shadowed === [] && \array_keys($fields) === $fieldKeys) {
            self::$casts[$value::class] = [$keys, \array_key_last($fields)];
        }

        return StoredValues::of($value);
    }

    /** @return array<mixed> */
    public static function get_mangled_object_vars(mixed $object): array
    {
        return $object instanceof HasHooks
            ? StoredValues::of($object)
            : Property::run(\get_mangled_object_vars(...), $object);
    }

    /** @return array<mixed> */
    public static function get_object_vars(mixed $object): array
    {
        if ($object instanceof HasHooks) {
            if (VisibleProperties::$public[$object::class] ?? false) {
                return Listing::of($object);
            }
            $visible = VisibleProperties::forCaller($object);

            return $visible->isPublic ? Listing::of($object) : $visible->values($object);
        }

        return Property::run(Scope::of(Caller::scope())->variables, $object);
    }

    /** What `get_object_vars` is to see in place of `$value`. */
    public static function visible(mixed $value): mixed
    {
        return $value instanceof HasHooks ? (object) self::get_object_vars($value) : $value;
    }
}
