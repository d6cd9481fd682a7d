<?php

namespace Howdah\V3\Build_8ae3bd63;
use Howdah\V3\Errors;

use Howdah\Comparable;
use Howdah\Equatable;

if (\class_exists('Howdah\V3\Build_8ae3bd63\Structure', false)) {
    return;
}

/** Compares arrays and objects member by member as PHP does, but only where that leads to an overload. */
final class Structure
{
    /** Only this deep does a walk start to look out for arrays that contain themselves. */
    private const SHALLOW = 16;

    /** @var array<string, true> The containers whose comparison is under way. */
    private static array $open = [];

    /**
     * @var array<string, bool> Whether PHP compares two objects by their properties, for each class that has been met.
     */
    public static array $descends = [\stdClass::class => true];

    /** @var array<string, true> The classes that have been met and neither overload a comparison nor lead to one. */
    public static array $opaque = [];

    /**
     * @var array<string, array<string, true>> The keys of the fields, for each class that has been met, overloads no
     * comparison and declares only scalars. Such an object leads to no overload unless its last field is a dynamic one.
     */
    public static array $scalarFields = [];

    /** Whether comparing the value may call an overload of its own, or a static operator for its class. */
    public static function overloads(mixed $value, bool $forEquality): bool
    {
        return $value instanceof Comparable ||
            ($forEquality && $value instanceof Equatable) ||
            (StaticOperators::ORDERINGS && \is_object($value) && StaticOperators::serves('<=>', $value)) ||
            (StaticOperators::EQUALITIES &&
                $forEquality &&
                \is_object($value) &&
                StaticOperators::serves('==', $value));
    }

    /** Enums and PHP's own classes compare in their own ways. */
    private static function isComparedByProperties(string $class): bool
    {
        if (!isset(self::$descends[$class])) {
            $reflection = new \ReflectionClass($class);
            $parent = $reflection->getParentClass();
            self::$descends[$class] =
                $reflection->isUserDefined() &&
                !$reflection->isEnum() &&
                (!$parent || self::isComparedByProperties($parent->name));
            $isPlain =
                !\is_subclass_of($class, Comparable::class) &&
                !\is_subclass_of($class, Equatable::class) &&
                !StaticOperators::serves('<=>', $class) &&
                !StaticOperators::serves('==', $class);
            if ($isPlain && !self::$descends[$class]) {
                self::$opaque[$class] = true;
            } elseif ($isPlain && ($fields = self::scalarFieldsOf($reflection))) {
                self::$scalarFields[$class] = $fields;
            }
        }

        return self::$descends[$class];
    }

    /** @return array<string, true> None if any field may hold more than a scalar. */
    private static function scalarFieldsOf(\ReflectionClass $class): array
    {
        $keys = [];
        for ($level = $class; $level; $level = $level->getParentClass()) {
            foreach ($level->getProperties() as $field) {
                if ($field->isStatic()) {
                    continue;
                }
                if (
                    !\preg_match(
                        '/^(?:[?|]?(?:int|float|string|bool|false|true|null)\b)+$/',
                        (string) $field->getType(),
                    )
                ) {
                    return [];
                }
                $keys[
                    ($field->isPrivate() ? "\0$level->name\0" : ($field->isProtected() ? "\0*\0" : '')) . $field->name
                ] = true;
            }
        }

        return $keys;
    }

    public static function isOpaque(string $class): bool
    {
        return !self::isComparedByProperties($class) && isset(self::$opaque[$class]);
    }

    /** @param array<mixed> $members */
    private static function identity(array $members, int|string $key, int $depth): ?string
    {
        return $depth > self::SHALLOW && \is_array($members[$key])
            ? \ReflectionReference::fromArrayElement($members, $key)?->getId()
            : null;
    }

    /**
     * Whether PHP's comparison of the two would come to an overloading object. It runs no code of the program.
     *
     * @param array<string, true>|null $seen
     */
    public static function meetsOverload(
        mixed $left,
        mixed $right,
        bool $forEquality,
        ?array &$seen = null,
        int $depth = 0,
    ): bool {
        if (\is_object($left) && \is_object($right)) {
            if (
                !(self::$descends[$left::class] ?? self::isComparedByProperties($left::class)) ||
                $left === $right ||
                $left::class !== $right::class
            ) {
                return false;
            }
            // A cycle comes round again, so the outermost pair need not be noted.
            if ($depth > 0) {
                if (isset($seen[($pair = \spl_object_id($left) . ' ' . \spl_object_id($right))])) {
                    return false;
                }
                $seen[$pair] = true;
            }
            $left = (array) $left;
            $right = (array) $right;
        }
        if (!\is_array($left) || !\is_array($right) || \count($left) !== \count($right)) {
            return false;
        }
        foreach ($left as $key => $member) {
            $other = $right[$key] ?? null;
            if (\is_scalar($member) && \is_scalar($other)) {
                // An array is equal to itself even with NAN in it, so NAN does not end the search.
                if ($member !== $other && $member === $member && $other === $other && $member != $other) {
                    return false;
                }
                continue;
            }
            if ($other === null && !\array_key_exists($key, $right)) {
                return false;
            }
            if (
                (\is_object($member) && self::overloads($member, $forEquality)) ||
                (\is_object($other) && self::overloads($other, $forEquality))
            ) {
                return true;
            }
            if ($member === null) {
                continue;
            }
            if ($depth > self::SHALLOW && ($identity = self::identity($left, $key, $depth)) !== null) {
                if (isset($seen[$identity])) {
                    continue;
                }
                $seen[$identity] = true;
            }
            if (self::meetsOverload($member, $other, $forEquality, $seen, $depth + 1)) {
                return true;
            }
        }

        return false;
    }

    /**
     * Whether an overloading object is anywhere among the values.
     *
     * @param array<mixed> $values
     * @param array<int|string, true> $seen
     */
    public static function holdsOverload(array $values, bool $forEquality, array &$seen = [], int $depth = 0): bool
    {
        foreach ($values as $key => $value) {
            if (\is_scalar($value) || $value === null) {
                continue;
            }
            if (self::overloads($value, $forEquality)) {
                return true;
            }
            $identity = \is_object($value) ? \spl_object_id($value) : self::identity($values, $key, $depth);
            if (
                isset($seen[$identity ?? '']) ||
                !(\is_array($value) || (\is_object($value) && self::isComparedByProperties($value::class)))
            ) {
                continue;
            }
            if ($identity !== null) {
                $seen[$identity] = true;
            }
            if (self::holdsOverload((array) $value, $forEquality, $seen, $depth + 1)) {
                return true;
            }
        }

        return false;
    }

    public static function equal(array|object $left, array|object $right): bool
    {
        return self::walk($left, $right, static fn(mixed $a, mixed $b): int => Comparison::equal($a, $b) ? 0 : 1) === 0;
    }

    /** With `$asksRight`, the overloads of the right side's members come first. */
    public static function order(array|object $left, array|object $right, bool $asksRight): int
    {
        return self::walk(
            $left,
            $right,
            $asksRight
                ? static fn(mixed $a, mixed $b): int => Comparison::compareReversed($b, $a)
                : Comparison::compare(...),
        );
    }

    private static function walk(array|object $left, array|object $right, \Closure $compare): int
    {
        $members = (array) $left;
        $others = (array) $right;
        foreach ($members as $key => $member) {
            if (!\array_key_exists($key, $others)) {
                return 1;
            }
            $pair = \is_object($left) ? \spl_object_id($left) . ' ' . \spl_object_id($right) : null;
            $step = $pair ?? self::identity($members, $key, \PHP_INT_MAX);
            if ($step !== null && isset(self::$open[$step])) {
                Errors::raise('Nesting level too deep - recursive dependency?');
            }
            try {
                if ($step !== null) {
                    self::$open[$step] = true;
                }
                $order = $compare($member, $others[$key]);
            } finally {
                unset(self::$open[$step ?? '']);
            }
            if ($order !== 0) {
                return $order;
            }
        }

        return 0;
    }
}
