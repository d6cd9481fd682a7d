<?php

namespace Howdah\V3;

use Howdah;
use OperandPosition;

if (\class_exists('Howdah\V3\Overloads', false)) {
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
    /** A method does not take the position if it is bound to one side, or has a second parameter of its own. */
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

    /**
     * The nearest declaration wins. Within a class its own attributes come first, then its traits', then the table's
     * name.
     */
    private function find(\ReflectionClass $class, string $symbol): void
    {
        $name = self::TABLE[$symbol][0];
        for ($level = $class; $level; $level = $level->getParentClass()) {
            $own = [];
            foreach ($level->getMethods(\ReflectionMethod::IS_PUBLIC) as $method) {
                if (
                    !$method->isStatic() &&
                    ($method->class === $level->name || $method->getDeclaringClass()->isInterface())
                ) {
                    $own[\strtolower($method->name)] = $method;
                }
            }
            foreach (self::declarationsOf($level, $own) as $method) {
                $this->offerAttributed($class, $method, $symbol);
            }
            $this->offer($own[\strtolower($name)]->name ?? null, null, false);
        }
        foreach ($class->getInterfaces() as $interface) {
            foreach ($interface->isInternal() ? [] : $interface->getMethods() as $method) {
                $this->offerAttributed($class, $method, $symbol);
            }
        }
    }

    /**
     * Where the attributes of a class's own methods stand. A trait's holds for the method that overrides it.
     * An alias has a copy, which comes last: subclasses override the method under its first name.
     *
     * @param array<string, \ReflectionMethod> $own By name in lower case.
     * @return list<\ReflectionMethod>
     */
    private static function declarationsOf(\ReflectionClass $class, array $own): array
    {
        $users = [$class];
        $aliases = [];
        $inTraits = [];
        for ($next = 0; isset($users[$next]); $next++) {
            $aliases += \array_change_key_case($users[$next]->getTraitAliases());
            \array_push($users, ...\array_values($users[$next]->getTraits()));
        }
        $originals = \array_diff_key($own, $aliases);
        foreach (\array_slice($users, 1) as $trait) {
            foreach ($trait->getMethods() as $method) {
                if (isset($originals[\strtolower($method->name)])) {
                    $inTraits[] = $method;
                }
            }
        }

        return [...\array_values($originals), ...$inTraits, ...\array_values(\array_intersect_key($own, $aliases))];
    }

    private function offerAttributed(\ReflectionClass $class, \ReflectionMethod $method, string $symbol): void
    {
        foreach ($method->getAttributes(Howdah\Operator::class) as $attribute) {
            $operator = $attribute->newInstance();
            if ($operator->symbol === $symbol && !$method->isStatic()) {
                $second = $class->getMethod($method->name)->getParameters()[1] ?? null;
                $this->offer($method->name, $operator->side, $operator->side !== null || self::isOwnParameter($second));
            }
        }
    }

    /** Whether a second parameter is for something other than the position, such as a rounding mode. */
    private static function isOwnParameter(?\ReflectionParameter $parameter): bool
    {
        if (
            !$parameter?->isOptional() ||
            \preg_match('/(?:^|[?|])OperandPosition\b/i', (string) $parameter->getType())
        ) {
            return false;
        }
        if (!$parameter->isDefaultValueAvailable()) {
            return true;
        }

        // Any other default is left unread, since it may be a `new`.
        return $parameter->isDefaultValueConstant()
            ? !(($default = $parameter->getDefaultValue()) instanceof OperandPosition) &&
                    ($default !== null || $parameter->hasType())
            : $parameter->hasType() || !\preg_match('/= NULL \]$/i', (string) $parameter);
    }

    private function offer(?string $method, ?OperandPosition $side, bool $isBound): void
    {
        if ($this->left === null && $side !== OperandPosition::RightSide) {
            $this->left = $method;
            $this->leftIsBound = $isBound;
        }
        if ($this->right === null && $side !== OperandPosition::LeftSide) {
            $this->right = $method;
            $this->rightIsBound = $isBound;
        }
    }

    /** The method of a comparison or of `~`, which have no sides. */
    public static function method(mixed $value, string $symbol): ?string
    {
        return \is_object($value)
            ? (self::$known[$value::class][$symbol] ?? self::of($value::class, $symbol))->left
            : null;
    }
}
