<?php

namespace Howdah\V3;

/** The methods that Howdah adds to ReflectionClass and ReflectionMethod. */
final class OperatorReflection
{
    public function __construct(private \ReflectionClass|\ReflectionMethod $subject) {}

    /** @return list<\ReflectionMethod> */
    public function getOperators(): array
    {
        $names = self::methodsOf($this->subject->name);

        return \array_values(
            \array_filter(
                $this->subject->getMethods(),
                static fn(\ReflectionMethod $method): bool => isset($names[\strtolower($method->name)]),
            ),
        );
    }

    public function hasOperator(string $symbol): bool
    {
        return self::methodFor($this->subject->name, $symbol) !== null;
    }

    public function getOperator(string $symbol): \ReflectionMethod
    {
        $class = $this->subject->name;
        $method =
            self::methodFor($class, $symbol) ??
            throw Errors::relocate(new \ReflectionException("Operator $class::$symbol does not exist"));

        return $this->subject->getMethod($method);
    }

    public function isOperator(): bool
    {
        return isset(self::methodsOf($this->subject->class)[\strtolower($this->subject->name)]);
    }

    public static function methodFor(string $class, string $symbol): ?string
    {
        $overloads = isset(Overloads::TABLE[$symbol]) ? Overloads::of($class, $symbol) : null;

        return $overloads?->left ?? $overloads?->right;
    }

    /** @return array<string, true> By name in lower case. */
    private static function methodsOf(string $class): array
    {
        $names = [];
        foreach (\array_keys(Overloads::TABLE) as $symbol) {
            $overloads = Overloads::of($class, $symbol);
            $names[\strtolower($overloads->left ?? '')] = $names[\strtolower($overloads->right ?? '')] = true;
        }

        return $names;
    }
}
