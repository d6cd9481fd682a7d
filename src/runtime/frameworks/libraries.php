<?php

namespace Howdah\V3;

/**
 * Some libraries draw a conclusion from magic methods that would be wrong for a lowered class. They get another answer.
 */
final class Libraries
{
    private const ACCESSOR = 'Symfony\Component\PropertyAccess\PropertyAccessor';

    /** @var array<string, bool> */
    private static array $lazy = [];

    /** For a public property whose field has failed isset(): it may not be loaded yet, or Twig may be asking. */
    public static function isSetAnyway(object $object, string $name): bool
    {
        return ((self::$lazy[$object::class] ??= Layout::isLazy($object::class)) &&
            Layout::of($object)->named[$name]->isSet($object)) ||
            (\class_exists('Twig\Environment', false) && self::countsNull($object, $name));
    }

    /** Twig finds a property that is null by casting the object, where it misses a lowered one. To Twig, it is set. */
    public static function countsNull(object $object, string $name): bool
    {
        $frames = \debug_backtrace(\DEBUG_BACKTRACE_IGNORE_ARGS, 6);
        $isOnTheWay = static fn(array $frame): bool => $frame['function'] === '__isset' ||
            Errors::isRuntimeFrame($frame);
        $caller =
            \array_values(\array_filter($frames, static fn(array $frame): bool => !$isOnTheWay($frame)))[0] ?? null;
        $isTwig =
            $caller !== null &&
            \in_array(
                ($caller['class'] ?? '') . "::$caller[function]",
                ['::twig_get_attribute', 'Twig\Extension\CoreExtension::getAttribute'],
                true,
            );
        $property = $isTwig ? Layout::of($object)->named[$name] ?? null : null;

        return $property?->storage !== null && $property->isInitialized($object);
    }

    /** Symfony's forms take a class with __get and __set to have every property, and would accept a misspelt field. */
    public static function refuseUnknown(object $object, string $name, ?string $scope, bool $isWrite): void
    {
        if ($scope !== self::ACCESSOR || (Layout::of($object)->named[$name] ?? null)?->visibility === 'public') {
            return;
        }
        $failure = $isWrite ? 'Could not determine access type for' : "Can't get a way to read the";
        $exception = 'Symfony\Component\PropertyAccess\Exception\NoSuchPropertyException';

        throw new $exception(\sprintf('%s property "%s" in class "%s".', $failure, $name, \get_debug_type($object)));
    }
}
