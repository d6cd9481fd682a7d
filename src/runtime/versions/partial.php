<?php

namespace Howdah\V3;

/**
 * PHP 8.6's partial application, for a callee that the build does not know. It writes the closure that the build
 * would have, once for each signature, so that names, types, references and defaults are PHP's own work.
 */
final class Partial
{
    private const SEE_THEIR_CALLER = '/^(?:compact|extract|get_defined_vars|func_(?:get_args?|num_args))$/';

    /** @var array<string, \Closure> By shape and callee. */
    private static array $factories = [];

    /** @var ?\WeakMap<\Closure, array<string, \Closure>> By shape, for the callees that have no name of their own. */
    private static ?\WeakMap $ofClosures = null;

    /** @var list<string> The parameters of the closure that takes the bound arguments. */
    private array $bound = [];

    /** @var list<string> */
    private array $captures = ['$__callee'];

    /** @var list<string> The parameters of the closure that the program gets. */
    private array $open = [];

    /** @var array<int|string, string> The code of each argument by position, or by name where it is left over. */
    private array $arguments = [];

    /** @var array<string, int> */
    private array $positions = [];

    /** @var list<\ReflectionParameter> */
    private array $parameters;

    private ?\ReflectionParameter $variadic = null;

    /** The statements that supply omitted defaults. */
    private string $prologue = '';

    /**
     * @param string $shape The arguments, with `_` for each bound one: `?, _, unit: ?, ...`
     * @return \Closure Takes the bound arguments, and gives the partial application.
     */
    public static function of(\Closure $callee, string $shape): \Closure
    {
        $factory = (self::$ofClosures ??= new \WeakMap())[$callee][$shape] ?? null;
        if ($factory !== null) {
            return $factory($callee);
        }
        $function = new \ReflectionFunction($callee);
        $scope = $function->getClosureScopeClass();
        $name = $scope === null ? $function->name : "$scope->name::$function->name";
        // A magic method may have the name of a private one.
        $isMagic = self::isMagic($function, $scope);
        $factory = $isMagic ? null : self::$factories["$shape/$name"] ?? null;
        if ($factory !== null) {
            return $factory($callee);
        }
        if (\preg_match(self::SEE_THEIR_CALLER, $name) === 1) {
            Errors::raise("Cannot call $name() dynamically");
        }
        try {
            $code = (new self($function, $name, $isMagic))->write(\explode(', ', $shape));
        } catch (\Error $error) {
            // PHP evaluates the arguments first.
            return static fn(mixed ...$bound) => throw Errors::relocate($error);
        }
        // In the callee's class, `self` and `callable` mean what they do in its signature.
        $owner = $scope?->isUserDefined() ? $scope->name : null;
        $factory = self::$factories["$code/$owner"] ??= \Closure::bind(eval("return $code;"), null, $owner);
        if (\str_contains($name, '{closure')) {
            self::$ofClosures[$callee] = [$shape => $factory] + (self::$ofClosures[$callee] ?? []);
        } elseif (!$isMagic) {
            self::$factories["$shape/$name"] = $factory;
        }

        return $factory($callee);
    }

    /** @param ?\ReflectionClass<object> $scope */
    private static function isMagic(\ReflectionFunction $function, ?\ReflectionClass $scope): bool
    {
        return $scope !== null &&
            $function->isInternal() &&
            !($scope->hasMethod($function->name) && $scope->getMethod($function->name)->isInternal());
    }

    private function __construct(private \ReflectionFunction $function, private string $name, bool $isMagic)
    {
        $this->parameters = ($isMagic
            ? new \ReflectionFunction(static fn(mixed ...$arguments) => 0)
            : $function
        )->getParameters();
        if ($this->parameters !== [] && \end($this->parameters)->isVariadic()) {
            $this->variadic = \array_pop($this->parameters);
        }
        $this->positions = \array_flip(\array_column($this->parameters, 'name'));
    }

    /** @param list<string> $shape */
    private function write(array $shape): string
    {
        $hasRest = \end($shape) === '...' && \array_pop($shape);
        foreach ($shape as $position => $argument) {
            $this->take($position, \strstr($argument, ':', true), \str_ends_with($argument, '?'), \count($shape));
        }
        if ($hasRest) {
            \array_map($this->leaveOpen(...), \array_diff_key($this->parameters, $this->arguments));
        }
        $call = $this->call($hasRest);
        $type = (string) ($this->function->getReturnType() ?? $this->function->getTentativeReturnType());
        $attribute = $this->function->getAttributes('NoDiscard') === [] ? '' : '#[\NoDiscard] ';
        $head = ($this->function->returnsReference() ? '&(' : '(') . \implode(', ', $this->open) . ')';
        $returns = $type === '' || \preg_match('/(?:^|[?|])static\b/', $type) === 1 ? '' : ": $type";
        $body = \str_replace('return ', $type === 'void' || $type === 'never' ? '' : 'return ', $call);
        $closure = "{$attribute}static function $head use (" . \implode(', ', $this->captures) . ")$returns { $body }";

        return 'static fn ($__callee) => static fn (' . \implode(', ', $this->bound) . ") => $closure";
    }

    private function take(int $position, string|false $name, bool $isOpen, int $count): void
    {
        $key = $name === false ? $position : $this->positions[$name] ?? $name;
        $parameter = $this->parameters[$key] ?? $this->variadic;
        if (isset($this->arguments[$key])) {
            $previous = \str_starts_with($this->arguments[$key], '$__bound') ? 'argument' : 'placeholder';
            throw new \Error("Named parameter \$$name overwrites previous $previous");
        }
        if ($parameter === null) {
            $limit = \count($this->parameters);
            throw $name === false
                ? new \ArgumentCountError(
                    "Partial application of $this->name() expects at most $limit arguments, $count given",
                )
                : new \Error("Unknown named parameter \$$name");
        }
        if ($isOpen && \is_string($key)) {
            throw new \Error("Cannot use named placeholder for unknown or variadic parameter \$$name");
        }
        $variable = $this->arguments[$key] = $isOpen ? $this->variableFor($parameter) : "\$__bound$position";
        if ($isOpen) {
            $this->open[] = self::declaration($parameter, $variable);
        } else {
            $this->bound[] = self::declaration($parameter, $variable);
            $this->captures[] = ($parameter->canBePassedByValue() ? '' : '&') . $variable;
        }
    }

    /** Those that a variadic parameter takes are numbered. */
    private function variableFor(\ReflectionParameter $parameter): string
    {
        $name = $parameter->name;
        for ($number = 0; $parameter->isVariadic(); $number++) {
            $name = $parameter->name . $number;
            if (!isset($this->positions[$name]) && !\in_array("\$$name", $this->arguments, true)) {
                break;
            }
        }

        return "\$$name";
    }

    private function leaveOpen(\ReflectionParameter $parameter): void
    {
        $position = $parameter->getPosition();
        $variable = $this->arguments[$position] = "\$$parameter->name";
        if (!$parameter->isOptional()) {
            $this->open[] = self::declaration($parameter, $variable);

            return;
        }
        $this->requireDefault($parameter);
        // Each call needs an object of its own, and asking for the value would run a constructor now.
        $isMade = \preg_match('/ = .*\bnew /s', (string) $parameter) === 1;
        $value = $isMade ? null : $parameter->getDefaultValue();
        if (!$isMade && self::canBeWritten($value)) {
            $this->open[] = self::declaration($parameter, $variable) . ' = ' . \var_export($value, true);

            return;
        }
        $this->open[] = self::declaration($parameter, $variable, false) . ' = \\' . Omitted::class . '::Argument';
        $default = "(new \\ReflectionParameter(\$__callee, $position))->getDefaultValue()";
        $this->prologue .= "if ($variable instanceof \\" . Omitted::class . ") { $variable = $default; } ";
    }

    private function requireDefault(\ReflectionParameter $parameter): void
    {
        if (!$parameter->isOptional() || !$parameter->isDefaultValueAvailable()) {
            $fault = $parameter->isOptional()
                ? 'must be passed explicitly, because the default value is not known'
                : 'not passed';
            $number = $parameter->getPosition() + 1;
            throw new \ArgumentCountError("$this->name(): Argument #$number (\$$parameter->name) $fault");
        }
    }

    private static function canBeWritten(mixed $value): bool
    {
        return \is_array($value)
            ? \array_filter($value, self::canBeWritten(...)) === $value
            : \is_scalar($value) || $value === null || $value instanceof \UnitEnum;
    }

    private static function declaration(\ReflectionParameter $parameter, string $variable, bool $isTyped = true): string
    {
        return ($parameter->getAttributes('SensitiveParameter') === [] ? '' : '#[\SensitiveParameter] ') .
            ($isTyped ? $parameter->getType() : '') .
            ($parameter->canBePassedByValue() ? ' ' : ' &') .
            $variable;
    }

    private function call(bool $hasRest): string
    {
        $last = \max([-1, ...\array_filter(\array_keys($this->arguments), \is_int(...))]);
        $named = \array_filter($this->arguments, \is_string(...), \ARRAY_FILTER_USE_KEY);
        $positional = [];
        $hasGap = false;
        for ($position = 0; $position <= $last || $position < \count($this->parameters); $position++) {
            $parameter = $this->parameters[$position] ?? null;
            if (!isset($this->arguments[$position])) {
                $hasGap = true;
                if ($position < $last || !$parameter->isOptional()) {
                    $this->requireDefault($parameter);
                }
            } elseif ($hasGap) {
                $named[$parameter->name] = $this->arguments[$position];
            } else {
                $positional[] = $this->arguments[$position];
            }
        }
        $labelled = \array_map(static fn(string $name): string => "$name: $named[$name]", \array_keys($named));
        $with = static fn(string ...$more): string => 'return $__callee(' .
            \implode(', ', [...$positional, ...$more, ...$labelled]) .
            ');';
        if (!$hasRest) {
            return $with();
        }
        if ($this->variadic !== null) {
            $this->open[] = self::declaration($this->variadic, "...\${$this->variadic->name}");

            return $this->prologue . $with("...\${$this->variadic->name}");
        }
        $count = \count($this->open);
        $surplus = $with("...\\array_slice(\\func_get_args(), $count)");

        return "$this->prologue if (\\func_num_args() > $count) { $surplus } else { {$with()} }";
    }
}

/** Stands for a default that cannot be written into a signature. */
enum Omitted
{
    case Argument;
}
