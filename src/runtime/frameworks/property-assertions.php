<?php

namespace Howdah\V3;

use Howdah\HasHooks;

/** PHPUnit's `assertObjectHasProperty` and its like ask by reflection, which misses a lowered property. */
final class PropertyAssertions
{
    /**
     * The assertion's arguments, with something that reflection does find in the property's place.
     *
     * @return array<mixed>
     */
    public static function arguments(mixed ...$arguments): array
    {
        $find = static fn(int|string ...$keys): int|string|null => \array_values(
            \array_intersect($keys, \array_keys($arguments)),
        )[0] ?? null;
        $nameKey = $find(0, 'propertyName', 'attributeName');
        $ownerKey = $find(1, 'object', 'className');
        $name = $arguments[$nameKey ?? ''] ?? null;
        $owner = $arguments[$ownerKey ?? ''] ?? null;
        $isLowered =
            \is_string($name) && (\is_object($owner) || \is_string($owner)) && \is_subclass_of($owner, HasHooks::class);
        $field = $isLowered ? (Layout::of($owner)->named[$name] ?? null)?->declaration : null;
        if ($field === null || (new \ReflectionClass($owner))->hasProperty($name)) {
            return $arguments;
        }

        return \array_replace(
            $arguments,
            \is_object($owner)
                ? [$ownerKey => (object) [$name => null]]
                : [$nameKey => $field->name, $ownerKey => $field->class],
        );
    }
}
