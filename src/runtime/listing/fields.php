<?php

namespace Howdah\V3;

use Howdah\HasHooks;

// Stand-ins for a lowered object, for built-in functions that go straight to what is stored and run no hook.

final class Fields
{
    /** What `http_build_query` is to see in place of `$data`. */
    public static function queryData(mixed $data): mixed
    {
        return Export::isNeeded($data) ? self::withVisibleFields($data, Caller::scope(), []) : $data;
    }

    /**
     * @param array<int|string, true> $open The objects and references that hold the value. PHP leaves out one that
     * holds itself.
     */
    public static function withVisibleFields(mixed $value, ?string $scope, array $open): mixed
    {
        $members = $value;
        if (\is_object($value)) {
            $open[\spl_object_id($value)] = true;
            $stored = StoredValues::of($value);
            $visible = Layout::of($value)->visibleFrom($scope);
            $members = [];
            foreach (Layout::of($value)->stored as $property) {
                if (\in_array($property, $visible, true) && isset($stored[$property->key()])) {
                    $members[$property->name] = $stored[$property->key()];
                }
            }
            $members += StoredValues::dynamic($value);
        }
        $result = [];
        foreach ($members as $key => $member) {
            $id = \is_object($member)
                ? \spl_object_id($member)
                : \ReflectionReference::fromArrayElement($members, $key)?->getId();
            if (!isset($open[$id ?? ''])) {
                $result[$key] = Export::isNeeded($member)
                    ? self::withVisibleFields($member, $scope, $id === null ? $open : $open + [$id => true])
                    : $member;
            }
        }

        return \is_object($value) ? (object) $result : $result;
    }

    /** What `array_walk` is to see in place of `$value`: references to the stored values, whatever their visibility. */
    public static function &walkable(mixed &$value): mixed
    {
        if (!($value instanceof HasHooks) || $value instanceof \ArrayObject || $value instanceof \ArrayIterator) {
            return $value;
        }
        $fields = [];
        \array_walk($value, static function (mixed &$field) use (&$fields): void {
            $fields[] = &$field;
        });
        // Now that every field is a reference, the list keeps it as one.
        $references = StoredValues::of($value);

        return $references;
    }

    public static function settype(mixed &$var, mixed $type): bool
    {
        if ($var instanceof HasHooks && \is_string($type) && \strtolower($type) === 'array') {
            $var = Members::toArray($var);

            return true;
        }
        try {
            return \settype($var, $type);
        } catch (\Error $error) {
            throw Errors::relocate($error);
        }
    }
}
