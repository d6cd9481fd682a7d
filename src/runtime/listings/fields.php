<?php

namespace Howdah\V1;

use Howdah\HasHooks;

// Stand-ins for a lowered object, for built-in functions that go straight to what is stored and run no hook.

/** What `http_build_query` is to see in place of `$data`. */
function queryData(mixed $data): mixed
{
    return Export::isNeeded($data) ? withVisibleFields($data, Caller::scope(), []) : $data;
}

/** @param array<int|string, true> $open The objects and references that hold the value. PHP leaves out one that holds itself. */
function withVisibleFields(mixed $value, ?string $scope, array $open): mixed
{
    $members = $value;
    if (\is_object($value)) {
        $open[\spl_object_id($value)] = true;
        $stored = storedValues($value);
        $visible = Layout::of($value)->visibleFrom($scope);
        $members = [];
        foreach (Layout::of($value)->stored as $property) {
            if (\in_array($property, $visible, true) && isset($stored[$property->key()])) {
                $members[$property->name] = $stored[$property->key()];
            }
        }
        $members += dynamicFields($value);
    }
    $result = [];
    foreach ($members as $key => $member) {
        $id = \is_object($member) ? \spl_object_id($member) : \ReflectionReference::fromArrayElement($members, $key)?->getId();
        if (!isset($open[$id ?? ''])) {
            $result[$key] = Export::isNeeded($member) ? withVisibleFields($member, $scope, $id === null ? $open : $open + [$id => true]) : $member;
        }
    }

    return \is_object($value) ? (object) $result : $result;
}

/** What `array_walk` is to see in place of `$value`: references to the stored values, whatever their visibility. */
function &walkable(mixed &$value): mixed
{
    if (!$value instanceof HasHooks || $value instanceof \ArrayObject || $value instanceof \ArrayIterator) {
        return $value;
    }
    $fields = [];
    \array_walk($value, static function (mixed &$field) use (&$fields): void {
        $fields[] = &$field;
    });
    // Now that every field is a reference, the list keeps it as one.
    $references = storedValues($value);

    return $references;
}

function settype(mixed &$var, mixed $type): bool
{
    if ($var instanceof HasHooks && \is_string($type) && \strtolower($type) === 'array') {
        $var = toArray($var);

        return true;
    }
    try {
        return \settype($var, $type);
    } catch (\Error $error) {
        throw Errors::relocate($error);
    }
}
