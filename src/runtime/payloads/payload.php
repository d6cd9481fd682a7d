<?php

declare(strict_types=1);

namespace Howdah\V3;

/** The short way to and from the payload of an object whose every field has a value. Serialization does the rest. */
final class Payload
{
    /** @var array<string, self> */
    private static array $known = [];
    /** The file whose call of unserialize() has met a payload that PHP 8.4 refuses. */
    private static ?string $refusedIn = null;

    /**
     * @var list<string>|null The keys of the fields, and below those that PHP 8.4 gives them. Null if there is no short
     * way.
     */
    private ?array $fields = null;
    /** @var list<string>|null */
    private ?array $keys = null;
    /** @var list<\Closure> One for each class that declares fields. */
    private array $fillers = [];

    private function __construct(object $object)
    {
        $layout = Layout::of($object);
        $isBuiltin = static fn(string $class): bool => (new \ReflectionClass($class))->isInternal();
        if (
            $layout->shadowed ||
            $layout->isLazy ||
            \method_exists($object, '__sleep') ||
            \method_exists($object, '__wakeup') ||
            \array_filter(\class_parents($object), $isBuiltin)
        ) {
            return;
        }
        $this->fields = $this->keys = $byClass = [];
        foreach ($layout->stored as $property) {
            $this->fields[] = Property::keyOf($property->storage);
            $this->keys[] = $property->key();
            $byClass[$property->storage->class][$property->key()] = $property->storage->name;
        }
        foreach ($byClass as $class => $names) {
            $this->fillers[] = \Closure::bind(
                static function (object $object, array $payload) use ($names): void {
                    foreach ($names as $key => $name) {
                        \ReflectionReference::fromArrayElement($payload, $key) &&
                        !(new \ReflectionProperty(self::class, $name))->isReadOnly()
                            ? $object->$name = &$payload[$key]
                            : ($object->$name = $payload[$key]);
                    }
                },
                null,
                $class,
            );
        }
    }

    /** @return array<mixed> */
    public static function of(object $object): array
    {
        $plan = self::$known[$object::class] ??= new self($object);
        $fields = (array) $object;

        return \array_keys($fields) === $plan->fields
            ? \array_combine($plan->keys, $fields)
            : Serialization::payloadOf($object);
    }

    /** @param array<mixed> $payload */
    public static function restore(object $object, array $payload): void
    {
        $plan = self::$known[$object::class] ??= new self($object);
        if (\array_keys($payload) !== $plan->keys) {
            Serialization::restore($object, $payload);

            return;
        }
        try {
            foreach ($plan->fillers as $fill) {
                $fill($object, $payload);
            }
        } catch (\Error $error) {
            throw Errors::relocate(Errors::restate($error));
        }
    }

    /** __unserialize() cannot make unserialize() fail. It warns, and compiled code asks `accepted` for the rest. */
    public static function refuse(string $warning): void
    {
        $isCall = static fn(array $frame): bool => $frame['function'] === 'unserialize' && !isset($frame['class']);
        $calls = \array_filter(\debug_backtrace(\DEBUG_BACKTRACE_IGNORE_ARGS), $isCall);
        \trigger_error($warning, \E_USER_WARNING);
        self::$refusedIn = \reset($calls)['file'] ?? null;
    }

    public static function accepted(mixed $result): mixed
    {
        if (self::$refusedIn === null) {
            return $result;
        }
        $isRefused = self::$refusedIn === \debug_backtrace(\DEBUG_BACKTRACE_IGNORE_ARGS, 1)[0]['file'];
        self::$refusedIn = null;

        return $isRefused ? false : $result;
    }
}
