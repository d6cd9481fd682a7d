<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\Serialization', false)) {
    return;
}

/** Writes and reads the payload that PHP 8.4 does, so that stored data crosses targets. */
final class Serialization
{
    /** A built-in ancestor's method, which keeps state of its own in the payload. */
    private static function builtin(object $object, string $method): ?\ReflectionMethod
    {
        foreach (\class_parents($object) as $ancestor) {
            if (
                \method_exists($ancestor, $method) &&
                ($found = new \ReflectionMethod($ancestor, $method))->isInternal()
            ) {
                return $found;
            }
        }

        return null;
    }

    /** @return array<mixed> */
    public static function payloadOf(object $object): array
    {
        if ($builtin = self::builtin($object, '__serialize')) {
            return self::withDeclaredNames($object, $builtin->invoke($object));
        }
        $values = StoredValues::of(Layout::of($object)->isLazy ? Lazy::loaded($object) : $object);
        if ($object instanceof \SplFixedArray) {
            $values = self::elementsIn($values) + $values;
        }

        return \method_exists($object, '__sleep') ? self::chosenBySleep($object, $values) : $values;
    }

    /**
     * The date classes put the fields beside their own state; the others put them in a list of their own.
     *
     * @param array<mixed> $payload
     * @return array<mixed>
     */
    private static function withDeclaredNames(object $object, array $payload): array
    {
        $fields = \get_mangled_object_vars($object);
        if ($object instanceof \SplFixedArray) {
            return self::elementsIn($payload) + StoredValues::of($object);
        }
        if (!\array_is_list($payload)) {
            return \array_diff_key($payload, $fields) + StoredValues::of($object);
        }
        $payload[self::fieldsPosition($object, $payload)] = StoredValues::of($object);

        return $payload;
    }

    /** @param list<mixed> $payload */
    private static function fieldsPosition(object $object, array $payload): int
    {
        return $object instanceof \ArrayObject || $object instanceof \ArrayIterator ? 2 : \count($payload) - 1;
    }

    /**
     * @param array<mixed> $values
     * @return array<mixed>
     */
    private static function chosenBySleep(object $object, array $values): array
    {
        $chosen = [];
        foreach (Sleep::namesOf($object) as $name) {
            $keys = \array_filter(
                [$name, "\0" . $object::class . "\0$name", "\0*\0$name"],
                static fn(mixed $key): bool => \array_key_exists($key, $values),
            );
            $key = \reset($keys);
            if ($key !== false && \ReflectionReference::fromArrayElement($values, $key)) {
                $chosen[$key] = &$values[$key];
            } elseif ($key !== false) {
                $chosen[$key] = $values[$key];
            } elseif (!(Layout::of($object)->named[$name] ?? null)?->storage?->hasType()) {
                \trigger_error(
                    "serialize(): \"$name\" returned as member variable from __sleep() but does not exist",
                    \E_USER_WARNING,
                );
            }
        }

        return $chosen;
    }

    /** @param array<mixed> $payload */
    public static function restore(object $object, array $payload): void
    {
        Activation::activate($object);
        if ($builtin = self::builtin($object, '__unserialize')) {
            $payload = self::restoreBuiltin($object, $builtin, $payload);
        } elseif ($object instanceof \SplFixedArray) {
            $payload = self::restoreElements($object, $payload);
        }
        foreach (\array_keys($payload) as $key) {
            $property = self::propertyFor($object, $key);
            if ($property !== null && $property->storage === null) {
                Payload::refuse(
                    "unserialize(): Cannot unserialize value for virtual property {$property->label($object)}",
                );
            } else {
                self::restoreField($object, $property, $payload, $key);
            }
        }
        if (!$builtin && \method_exists($object, '__wakeup')) {
            (new \ReflectionMethod($object, '__wakeup'))->invoke($object);
        }
    }

    /**
     * @param array<mixed> $payload
     * @return array<mixed> The fields, which are left to restore.
     */
    private static function restoreBuiltin(object $object, \ReflectionMethod $builtin, array $payload): array
    {
        if (\array_is_list($payload)) {
            $position = self::fieldsPosition($object, $payload);
            $fields = $payload[$position];
            $payload[$position] = [];
        } else {
            $fields = \array_filter(
                $payload,
                static fn(int|string $key): bool => self::propertyFor($object, $key) !== null,
                \ARRAY_FILTER_USE_KEY,
            );
            $payload = \array_diff_key($payload, $fields);
        }
        $builtin->invoke($object, $payload);

        return $fields;
    }

    /**
     * @param array<mixed> $payload
     * @return array<int, mixed>
     */
    private static function elementsIn(array $payload): array
    {
        return \array_filter($payload, 'is_int', \ARRAY_FILTER_USE_KEY);
    }

    /**
     * On 8.1 this class has no __unserialize(), and takes its elements from among the properties.
     *
     * @param array<mixed> $payload
     * @return array<mixed> The fields, which are left to restore.
     */
    private static function restoreElements(\SplFixedArray $object, array $payload): array
    {
        $elements = self::elementsIn($payload);
        (new \ReflectionMethod(\SplFixedArray::class, 'setSize'))->invoke($object, \count($elements));
        foreach ($elements as $index => $element) {
            (new \ReflectionMethod(\SplFixedArray::class, 'offsetSet'))->invoke($object, $index, $element);
        }

        return \array_diff_key($payload, $elements);
    }

    /** As in PHP, a key still finds its property after the property's visibility has changed. */
    private static function propertyFor(object $object, int|string $key): ?Property
    {
        $layout = Layout::of($object);
        $isMangled = \preg_match('/^\0(.+)\0(.*)$/s', (string) $key, $parts);
        $class = $isMangled ? $parts[1] : '*';
        $name = $layout->declaredName($isMangled ? $parts[2] : (string) $key);
        $named = $layout->named[$name] ?? null;
        // A payload that names the field has the class that declares it, whatever the property's visibility.
        $isOurs =
            $class === '*' ||
            \strcasecmp($class, $object::class) === 0 ||
            ($named?->isLowered && $class === $named->storage?->class);

        return $layout->hidden[$name][$class] ?? ($isOurs ? $named : null);
    }

    /** @param array<mixed> $payload */
    private static function restoreField(object $object, ?Property $property, array &$payload, int|string $key): void
    {
        $storage = $property?->storage;
        if ($property === null) {
            Magic::defineDynamic($object, \preg_replace('/^\0.+\0/s', '', (string) $key), $payload[$key]);
        } elseif ($storage->getDeclaringClass()->isInternal()) {
            $storage->setValue($object, $payload[$key]);
        } elseif (!$storage->isReadOnly() && \ReflectionReference::fromArrayElement($payload, $key)) {
            (Strict\Scope::of($storage->class)->bind)($object, $storage->name, $payload[$key]);
        } else {
            $property->writeRaw($object, $payload[$key], true);
        }
    }
}
