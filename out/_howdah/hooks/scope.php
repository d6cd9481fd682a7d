<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\Scope', false)) {
    return;
}

/**
 * Property operations as the code of one class, or of none, would do them.
 *
 * @strict-twin
 */
final class Scope
{
    /** @var array<string, self> */
    private static array $known = [];

    public readonly \Closure $read;
    public readonly \Closure $reference;
    public readonly \Closure $write;
    public readonly \Closure $bind;
    public readonly \Closure $isset;
    public readonly \Closure $unset;
    public readonly \Closure $call;
    /** Calls the class's own method, and not a test double's. */
    public readonly \Closure $callOwn;
    public readonly \Closure $callForReference;
    /** These call the built-in functions that look at their caller's scope. */
    public readonly \Closure $variables;
    public readonly \Closure $column;
    public readonly \Closure $exists;

    public static function of(?string $class): self
    {
        return self::$known[$class ?? ''] ??= new self(
            $class !== null && (new \ReflectionClass($class))->isUserDefined() ? $class : null,
        );
    }

    private function __construct(?string $class)
    {
        $scoped = static fn(\Closure $operation): \Closure => \Closure::bind($operation, null, $class);
        $this->read = $scoped(static fn(object $object, string $name): mixed => $object->$name);
        $this->reference = $scoped(static fn &(object $object, string $name): mixed => $object->$name);
        $this->write = $scoped(
            static fn(
                object $object,
                string $name,
                #[\SensitiveParameter] mixed $value,
            ): mixed => ($object->$name = $value),
        );
        $this->bind = $scoped(
            static fn(object $object, string $name, mixed &$value): mixed => $object->$name = &$value,
        );
        $this->isset = $scoped(static fn(object $object, string $name): bool => isset($object->$name));
        $this->unset = $scoped(static function (object $object, string $name): void {
            unset($object->$name);
        });
        $this->call = $scoped(
            static fn(
                object $object,
                string $method,
                #[\SensitiveParameter] mixed ...$arguments,
            ): mixed => $object->$method(...$arguments),
        );
        $this->callOwn = $scoped(
            static fn(
                object $object,
                string $method,
                #[\SensitiveParameter] mixed ...$arguments,
            ): mixed => (new \ReflectionMethod(self::class, $method))->getClosure($object)(...$arguments),
        );
        $this->callForReference = $scoped(static fn &(object $object, string $method): mixed => $object->$method());
        $this->variables = $scoped(static fn(mixed $object): array => \get_object_vars($object));
        $this->column = $scoped(static fn(mixed ...$arguments): array => \array_column(...$arguments));
        $this->exists = $scoped(static fn(mixed $owner, mixed $name): bool => \property_exists($owner, $name));
    }
}
