<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\Listing', false)) {
    return;
}

/**
 * A lowered object's public properties, by the method that the compiler has written for its class where that applies.
 */
final class Listing
{
    /** @var array<string, self|false> */
    private static array $known = [];

    /** @param array<string, true> $fields The keys of all declared fields. */
    private function __construct(private \Closure $list, private array $fields, private int $count) {}

    /** @return array<mixed> What get_object_vars() gives outside any class on PHP 8.4. */
    public static function of(object $object): array
    {
        if ($listing = self::$known[$object::class] ??= self::find($object::class)) {
            $fields = (array) $object;
            // The method expects every field to have a value, and no dynamic one, which would come last.
            if (
                \count($fields) === $listing->count &&
                ($fields === [] || isset($listing->fields[\array_key_last($fields)]))
            ) {
                return ($listing->list)($object);
            }
        }

        $holder = Layout::of($object)->isLazy ? Lazy::loaded($object) : $object;

        return VisibleProperties::of($holder, null)->values($holder);
    }

    private static function find(string $class): self|false
    {
        // Mockery declares even a private method again.
        $isMock = \is_a($class, 'Mockery\LegacyMockInterface', true);
        if (
            $isMock ||
            !\method_exists($class, '__listed') ||
            ($method = new \ReflectionMethod($class, '__listed'))->class !== $class
        ) {
            return false;
        }
        $keys = [];
        foreach (\array_reverse([$class, ...\array_values(\class_parents($class))]) as $level) {
            foreach ((new \ReflectionClass($level))->getProperties() as $field) {
                $prefix = $field->isPrivate() ? "\0$level\0" : ($field->isProtected() ? "\0*\0" : '');
                $keys += $field->isStatic() ? [] : [$prefix . $field->name => true];
            }
        }

        return new self($method->getClosure(), $keys, \count($keys));
    }
}
