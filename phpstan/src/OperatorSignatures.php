<?php

declare(strict_types=1);

namespace Howdah\PHPStan;

use PHPStan\Reflection\ExtendedParameterReflection;
use PHPStan\Reflection\ReflectionProvider;
use PHPStan\Type\Type;

/**
 * Chooses among the static operators that the compiler has listed for the project.
 *
 * @phpstan-type Signature array{class: string, method: string, types: list<Type>}
 */
final class OperatorSignatures
{
    /** @var array<string, list<Signature>> By symbol. */
    private array $signatures = [];

    public function __construct(private readonly ReflectionProvider $classes, private readonly ?Views $views = null) {}

    /** Whether a parameter of classes alone takes every value of the type. */
    public function serves(string $symbol, Type $operand): bool
    {
        foreach ($operand->isObject()->yes() ? $this->of($symbol) : [] as ['types' => $types]) {
            foreach ($types as $type) {
                if ($type->isObject()->yes() && $type->getObjectClassNames() !== [] && self::takes($type, $operand)) {
                    return true;
                }
            }
        }

        return false;
    }

    /**
     * The operator that applies to the declared types. Where an operand may be of many, as `mixed` is, all that may.
     *
     * @return list<Signature>
     */
    public function fitting(string $symbol, Type ...$operands): array
    {
        $sure = [];
        $possible = [];
        foreach ($this->of($symbol) as $signature) {
            $refusals = array_filter(
                $signature['types'],
                static fn(Type $type, int $at): bool => $type->accepts($operands[$at], true)->no(),
                ARRAY_FILTER_USE_BOTH,
            );
            if (self::areWithin(array_values($operands), $signature['types'])) {
                $sure[] = $signature;
            } elseif ($refusals === []) {
                $possible[] = $signature;
            }
        }
        foreach ($sure as $signature) {
            $narrower = array_filter(
                $sure,
                static fn(array $other): bool => self::areWithin($other['types'], $signature['types']) &&
                    !self::areWithin($signature['types'], $other['types']),
            );
            if ($narrower === []) {
                return [$signature];
            }
        }

        return $possible;
    }

    /**
     * @param list<Type> $narrow
     * @param list<Type> $wide
     */
    private static function areWithin(array $narrow, array $wide): bool
    {
        return !in_array(false, array_map(self::takes(...), $wide, array_slice($narrow, 0, count($wide))), true);
    }

    private static function takes(Type $parameter, Type $operand): bool
    {
        return $parameter->isSuperTypeOf($operand)->yes() ||
            ($operand->isInteger()->yes() && $parameter->isSuperTypeOf($operand->toFloat())->yes());
    }

    /** @return list<Signature> */
    private function of(string $symbol): array
    {
        if (isset($this->signatures[$symbol])) {
            return $this->signatures[$symbol];
        }
        $signatures = [];
        foreach ($this->views?->staticOperators($symbol) ?? [] as [$callable]) {
            [$class, $method] = explode('::', $callable);
            if ($this->classes->hasClass($class) && $this->classes->getClass($class)->hasNativeMethod($method)) {
                $types = array_map(
                    static fn(ExtendedParameterReflection $parameter): Type => $parameter->getNativeType(),
                    $this->classes->getClass($class)->getNativeMethod($method)->getOnlyVariant()->getParameters(),
                );
                $signatures[] = ['class' => $class, 'method' => $method, 'types' => $types];
            }
        }

        return $this->signatures[$symbol] = $signatures;
    }
}
