<?php

namespace Howdah\V2;

use Howdah;
use OperandPosition;

if (\class_exists('Howdah\V2\Overloads', false)) {
    return;
}

/** The methods that overload one operator in one class. */
final class Overloads
{
    /** The method and the marker of each operator. */
    public const TABLE = [
        '+' => ['__add', Howdah\Addable::class],
        '-' => ['__sub', Howdah\Subtractable::class],
        '*' => ['__mul', Howdah\Multipliable::class],
        '/' => ['__div', Howdah\Divisible::class],
        '%' => ['__mod', Howdah\Modulable::class],
        '**' => ['__pow', Howdah\Exponentiable::class],
        '.' => ['__concat', Howdah\Concatenable::class],
        '&' => ['__bitwiseAnd', Howdah\Andable::class],
        '|' => ['__bitwiseOr', Howdah\Orable::class],
        '^' => ['__bitwiseXor', Howdah\Xorable::class],
        '<<' => ['__shiftLeft', Howdah\LeftShiftable::class],
        '>>' => ['__shiftRight', Howdah\RightShiftable::class],
        '~' => ['__bitwiseNot', Howdah\Invertible::class],
        '==' => ['__equals', Howdah\Equatable::class],
        '<=>' => ['__compareTo', Howdah\Comparable::class],
        '~=' => ['__approxEquals', Howdah\Approximable::class],
    ];

    /** @var array<string, array<string, self>> By class, then by symbol. */
    public static array $known = [];

    public ?string $left = null;
    public ?string $right = null;
    /** A method that is bound to one side does not take the position. */
    public bool $leftIsBound = false;
    public bool $rightIsBound = false;

    public static function of(string $class, string $symbol): self
    {
        if (isset(self::$known[$class][$symbol])) {
            return self::$known[$class][$symbol];
        }
        $overloads = new self();
        if (\is_subclass_of($class, self::TABLE[$symbol][1]) || \trait_exists($class, false)) {
            $overloads->find(new \ReflectionClass($class), $symbol);
        }

        return self::$known[$class][$symbol] = $overloads;
    }

    /** The nearest declaration wins, and within a class an attribute wins over the table's name. */
    private function find(\ReflectionClass $class, string $symbol): void
    {
        $name = self::TABLE[$symbol][0];
        for ($level = $class; $level; $level = $level->getParentClass()) {
            $named = null;
            foreach ($level->getMethods(\ReflectionMethod::IS_PUBLIC) as $method) {
                if ($method->isStatic() || ($method->class !== $level->name && !$method->getDeclaringClass()->isInterface())) {
                    continue;
                }
                $named = \strcasecmp($method->name, $name) === 0 ? $method->name : $named;
                $this->offerAttributed($method, $symbol);
            }
            $this->offer($named, null);
        }
        foreach ($class->getInterfaces() as $interface) {
            foreach ($interface->isInternal() ? [] : $interface->getMethods() as $method) {
                $this->offerAttributed($method, $symbol);
            }
        }
    }

    private function offerAttributed(\ReflectionMethod $method, string $symbol): void
    {
        foreach ($method->getAttributes(Howdah\Operator::class) as $attribute) {
            $operator = $attribute->newInstance();
            if ($operator->symbol === $symbol) {
                $this->offer($method->name, $operator->side);
            }
        }
    }

    private function offer(?string $method, ?OperandPosition $side): void
    {
        if ($this->left === null && $side !== OperandPosition::RightSide) {
            [$this->left, $this->leftIsBound] = [$method, $side !== null];
        }
        if ($this->right === null && $side !== OperandPosition::LeftSide) {
            [$this->right, $this->rightIsBound] = [$method, $side !== null];
        }
    }

    /** The method of a comparison or of `~`, which have no sides. */
    public static function method(mixed $value, string $symbol): ?string
    {
        return \is_object($value) ? (self::$known[$value::class][$symbol] ?? self::of($value::class, $symbol))->left : null;
    }

    /** The name to call for a symbol. Where `__call` must choose by side, or fail, that is the symbol itself. */
    public static function methodFor(mixed $owner, mixed $symbol): mixed
    {
        if (!\is_string($symbol) || !isset(self::TABLE[$symbol]) || !(\is_object($owner) || \is_string($owner))) {
            return $symbol;
        }
        $overloads = self::of(\is_object($owner) ? $owner::class : $owner, $symbol);

        return $overloads->leftIsBound || $overloads->rightIsBound ? $symbol : $overloads->left ?? $symbol;
    }

    public static function answers(object $object, string $name): bool
    {
        $overloads = isset(self::TABLE[$name]) ? self::of($object::class, $name) : null;

        return ($overloads?->left ?? $overloads?->right) !== null;
    }

    /** @param array<mixed> $arguments */
    public static function call(object $object, string $name, array $arguments): mixed
    {
        if (self::answers($object, $name)) {
            $overloads = self::of($object::class, $name);
            $isRight = ($arguments[1] ?? null) === OperandPosition::RightSide;
            $method = $isRight ? $overloads->right : $overloads->left;
            $isBound = $isRight ? $overloads->rightIsBound : $overloads->leftIsBound;
            if ($method !== null) {
                return $object->$method(...($isBound ? \array_slice($arguments, 0, 1) : $arguments));
            }
        }
        $class = \explode("\0", $object::class)[0];
        if (!\method_exists($object, $name)) {
            Errors::raise("Call to undefined method $class::$name()");
        }
        $scope = \debug_backtrace(\DEBUG_BACKTRACE_IGNORE_ARGS, 3)[2]['class'] ?? null;
        $visibility = (new \ReflectionMethod($object, $name))->isPrivate() ? 'private' : 'protected';
        Errors::raise("Call to $visibility method $class::$name() from " . ($scope === null ? 'global scope' : "scope $scope"));
    }
}
