<?php

namespace Howdah\V3;

final class ReadonlyDefaults
{
    /** @var array<string, array<\ReflectionMethod>> By class, with its own first. */
    private static array $assigners = [];

    /** Gives an object that was made without its constructor the defaults of its readonly properties. */
    public static function assign(mixed $object): mixed
    {
        if (\is_object($object)) {
            self::$assigners[$object::class] ??= \array_filter(
                (new \ReflectionClass($object))->getMethods(),
                static fn(\ReflectionMethod $method): bool => \str_starts_with($method->name, '__defaults_'),
            );
            foreach (self::$assigners[$object::class] as $assigner) {
                $assigner->invoke($object);
            }
        }

        return $object;
    }
}
