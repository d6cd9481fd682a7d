<?php

namespace Howdah\V3;

use OperandPosition;

/** Calls of an operator by its symbol. An instance stands in for an object that has no `__call` to answer them. */
final class Symbols
{
    private function __construct(private object $object) {}

    /** What to call the method `$name` on. */
    public static function on(mixed $receiver, mixed $name): mixed
    {
        $isSymbol = \is_string($name) && isset(Overloads::TABLE[$name]);

        return $isSymbol && \is_object($receiver) && self::answers($receiver, $name) ? new self($receiver) : $receiver;
    }

    /** For `[$object, $name]`, or a value that may be such a pair, on its way to being called. */
    public static function callable(mixed $value): mixed
    {
        if (
            \is_array($value) &&
            isset($value[0], $value[1]) &&
            ($receiver = self::on($value[0], $value[1])) instanceof self
        ) {
            return [$receiver, $value[1]] + $value;
        }

        return $value;
    }

    /** @param array<mixed> $arguments */
    public function __call(string $name, array $arguments): mixed
    {
        return self::call($this->object, $name, $arguments);
    }

    /** The name to call for a symbol. Where `__call` must choose by side, or fail, that is the symbol itself. */
    public static function methodFor(mixed $owner, mixed $symbol): mixed
    {
        if (!\is_string($symbol) || !isset(Overloads::TABLE[$symbol]) || !(\is_object($owner) || \is_string($owner))) {
            return $symbol;
        }
        $overloads = Overloads::of(\is_object($owner) ? $owner::class : $owner, $symbol);

        return $overloads->leftIsBound || $overloads->rightIsBound ? $symbol : $overloads->left ?? $symbol;
    }

    public static function answers(object $object, string $name): bool
    {
        $overloads = isset(Overloads::TABLE[$name]) ? Overloads::of($object::class, $name) : null;

        return ($overloads?->left ?? $overloads?->right) !== null;
    }

    /** @param array<mixed> $arguments */
    public static function call(object $object, string $name, array $arguments): mixed
    {
        if (self::answers($object, $name)) {
            $overloads = Overloads::of($object::class, $name);
            $isRight = ($arguments[1] ?? null) === OperandPosition::RightSide;
            $method = $isRight ? $overloads->right : $overloads->left;
            $isBound = $isRight ? $overloads->rightIsBound : $overloads->leftIsBound;
            if ($method !== null) {
                return $object->$method(...$isBound ? \array_slice($arguments, 0, 1) : $arguments);
            }
        }
        $class = \explode("\0", $object::class)[0];
        // In a method, PHP sends `static::name()` to `__call` if there is one, and a subclass may expect it elsewhere.
        if (\method_exists($object, '__callStatic')) {
            return $object::__callStatic($name, $arguments);
        }
        if (!\method_exists($object, $name)) {
            Errors::raise("Call to undefined method $class::$name()");
        }
        $scope = \debug_backtrace(\DEBUG_BACKTRACE_IGNORE_ARGS, 3)[2]['class'] ?? null;
        $visibility = (new \ReflectionMethod($object, $name))->isPrivate() ? 'private' : 'protected';
        Errors::raise(
            "Call to $visibility method $class::$name() from " . ($scope === null ? 'global scope' : "scope $scope"),
        );
    }
}
