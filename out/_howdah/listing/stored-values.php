<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\StoredValues', false)) {
    return;
}

/** What a lowered object holds, with no hook run. */
final class StoredValues
{
    /** @var array<string, array{list<string>, list<string>}> By class: the keys of its fields and of its properties. */
    private static array $keys = [];

    /**
     * Fields that no class declares.
     *
     * @return array<mixed>
     */
    public static function dynamic(object $object): array
    {
        $fields = Layout::fields($object);
        foreach (Layout::of($object)->properties as $property) {
            foreach (\array_filter([$property->storage, ...$property->spares]) as $field) {
                unset($fields[Property::keyOf($field)]);
            }
        }

        return $fields;
    }

    /**
     * The stored values under their declared names.
     *
     * @return array<mixed>
     */
    public static function of(object $object): array
    {
        $fields = Layout::fields($object);
        [$fieldKeys, $keys] = self::keysOf($object);
        if (\array_keys($fields) === $fieldKeys) {
            return \array_combine($keys, $fields);
        }
        $values = [];
        foreach (Layout::of($object)->stored as $property) {
            $key = Property::keyOf($property->storage);
            if (\array_key_exists($key, $fields) && \ReflectionReference::fromArrayElement($fields, $key)) {
                $values[$property->key()] = &$fields[$key];
            } elseif (\array_key_exists($key, $fields)) {
                $values[$property->key()] = $fields[$key];
            }
        }

        return $values + self::dynamic($object);
    }

    /** @return array{list<string>, list<string>} */
    public static function keysOf(object $object): array
    {
        $layout = Layout::of($object);

        return self::$keys[$object::class] ??= [
            \array_map(static fn(Property $property): string => Property::keyOf($property->storage), $layout->stored),
            \array_map(static fn(Property $property): string => $property->key(), $layout->stored),
        ];
    }
}
