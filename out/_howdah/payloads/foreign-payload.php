<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\ForeignPayload', false)) {
    return;
}

/** Translates between PHP 8.4's payload and that of a library's `__serialize`, which lists the fields that it finds. */
final class ForeignPayload
{
    /**
     * Gives each backing field's value the name of its property.
     *
     * @param array<mixed> $payload
     * @return array<mixed>
     */
    public static function renamed(object $object, array $payload): array
    {
        $keys = \array_keys($payload);
        foreach ($keys as $position => $key) {
            $property = \str_contains((string) $key, '__hooked') ? self::propertyFor($object, $key) : null;
            $keys[$position] = $property === null ? $key : ($key[0] === "\0" ? $property->key() : $property->name);
        }

        return \array_combine($keys, $payload);
    }

    /**
     * @param array<mixed> $payload
     * @return array<mixed>
     */
    public static function readied(object $object, array $payload): array
    {
        Activation::activate($object);

        return self::renamed($object, $payload);
    }

    /**
     * For a payload that was made with ReflectionProperty::getValue(), which on PHP 8.4 runs a get hook.
     *
     * @param array<mixed> $payload
     * @return array<mixed>
     */
    public static function reflected(object $object, array $payload): array
    {
        $result = [];
        foreach ($payload as $key => $value) {
            $property = self::propertyFor($object, $key);
            // The library may have put something else in the value's place, such as a model's identifier.
            $runsHook = $property?->getter !== null && $value === $property->readRaw($object);
            $result[$property ? self::keyFor($object, $property->visibility, $property->name) : $key] = $runsHook
                ? $property->read($object)
                : $value;
        }
        foreach (Layout::of($object)->named as $name => $property) {
            if (self::isOutOfSight($object, $property) && $property->isInitialized($object)) {
                $result[self::keyFor($object, $property->visibility, $name)] = self::converted(
                    $object,
                    'getSerializedPropertyValue',
                    $property->read($object),
                );
            }
        }

        return $result;
    }

    /**
     * The way back, where ReflectionProperty::setValue() runs a set hook. A value under a field's name is a stored one.
     *
     * @param array<mixed> $payload
     */
    public static function restore(object $object, array $payload, \Closure $unserialize): void
    {
        Activation::activate($object);
        $fields = [];
        $ours = [];
        foreach ($payload as $key => $value) {
            $property = self::propertyFor($object, $key);
            if ($property === null) {
                $fields[$key] = $value;
            } elseif ($property->setter !== null || self::isOutOfSight($object, $property)) {
                $ours[$key] = $property;
            } else {
                $fields[
                    self::keyFor($object, Property::visibilityOf($property->storage), $property->storage->name)
                ] = $value;
            }
        }
        $unserialize($fields);
        foreach ($ours as $key => $property) {
            $value = self::converted($object, 'getRestoredPropertyValue', $payload[$key]);
            \str_contains($key, '__hooked')
                ? $property->writeRaw($object, $value, false)
                : $property->assign($object, $value, false);
        }
    }

    private static function propertyFor(object $object, int|string $key): ?Property
    {
        $layout = Layout::of($object);
        $property = $layout->named[$layout->declaredName(\preg_replace('/^\0.+\0/s', '', (string) $key))] ?? null;

        return $property?->isLowered && $property->storage !== null ? $property : null;
    }

    private static function keyFor(object $object, string $visibility, string $name): string
    {
        return Property::mangle($visibility, $object::class, $name);
    }

    /** Reflection does not list an ancestor's private field, though on PHP 8.4 it lists the property. */
    private static function isOutOfSight(object $object, Property $property): bool
    {
        return $property->isLowered && $property->storage?->isPrivate() && $property->storage->class !== $object::class;
    }

    /** Laravel stores a model as its identifier. */
    private static function converted(object $object, string $method, mixed $value): mixed
    {
        return \method_exists($object, $method)
            ? (new \ReflectionMethod($object, $method))->invoke($object, $value)
            : $value;
    }
}
