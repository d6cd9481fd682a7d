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

/** What compiled code calls where it may be reflecting on operators. */
final class OperatorReflectors
{
    /** The object on which to call `$method`: any other value comes back as it is. */
    public static function withOperators(mixed $receiver, string $method): mixed
    {
        $reflector = \strcasecmp($method, 'isOperator') === 0 ? \ReflectionMethod::class : \ReflectionClass::class;

        return $receiver instanceof $reflector && !\method_exists($receiver, $method)
            ? new OperatorReflection($receiver)
            : $receiver;
    }

    /** `new ReflectionMethod(...)`, where the method may be named by a symbol. */
    public static function reflectMethod(mixed $objectOrMethod, mixed $method = null): \ReflectionMethod
    {
        $arguments = \func_get_args();
        [$owner, $symbol] =
            $method === null && \is_string($objectOrMethod)
                ? \explode('::', $objectOrMethod, 2) + [1 => '']
                : [$objectOrMethod, $method];
        if (\is_string($symbol) && isset(Overloads::TABLE[$symbol]) && (\is_object($owner) || \is_string($owner))) {
            $arguments = [
                $owner,
                OperatorReflection::methodFor((new \ReflectionClass($owner))->name, $symbol) ?? $symbol,
            ];
        }
        try {
            return new \ReflectionMethod(...$arguments);
        } catch (\Throwable $error) {
            throw Errors::relocate($error);
        }
    }
}
