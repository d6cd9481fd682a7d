<?php

declare(strict_types=1);

namespace Howdah\PHPStan;

use PhpParser\Node;
use PhpParser\Node\Expr;
use PHPStan\Analyser\Scope;
use PHPStan\Node\Expr\TypeExpr;
use PHPStan\Reflection\ParametersAcceptorSelector;
use PHPStan\Type\BooleanType;
use PHPStan\Type\ErrorType;
use PHPStan\Type\ExpressionTypeResolverExtension;
use PHPStan\Type\IntegerRangeType;
use PHPStan\Type\MixedType;
use PHPStan\Type\NullType;
use PHPStan\Type\Type;
use PHPStan\Type\TypeCombinator;
use PHPStan\Type\UnionType;

/**
 * Types the operators that a view leaves, where only PHPStan knows the class, as for an element of a `list<Money>`.
 * An operand that the overload refuses gives an error type, which PHPStan's own rules report.
 */
final class OperatorTypes implements ExpressionTypeResolverExtension
{
    /** Marks an operation that no overload has taken, on its way to PHPStan's own rules. */
    private const NATIVE = 'howdahNative';

    /** @var array<string, array<int, true>> By file and line. */
    private array $linesThatCall = [];

    public function __construct(
        private readonly Overloads $overloads,
        private readonly OperatorSignatures $statics,
        private readonly ?Views $views = null,
    ) {}

    public function getType(Expr $expr, Scope $scope): ?Type
    {
        $operation = Operation::of($expr);
        if ($operation === null || $expr->hasAttribute(self::NATIVE) || !$this->isCompiled($scope)) {
            return null;
        }
        if (!$this->callsOverload($operation, $scope)) {
            return $this->unknownResult($operation, $scope);
        }
        $this->linesThatCall[$scope->getFile()][$expr->getStartLine()] = true;
        if ($expr instanceof Expr\PostInc || $expr instanceof Expr\PostDec) {
            return $scope->getType($expr->var);
        }
        $results = [];
        foreach (self::alternatives($operation->left, $scope) as $left) {
            foreach (self::alternatives($operation->right, $scope) as $right) {
                $results[] = $result = $this->resultOf($operation, $left, $right, $scope);
                if ($result instanceof ErrorType) {
                    return $result;
                }
            }
        }

        return TypeCombinator::union(...$results);
    }

    private function isCompiled(Scope $scope): bool
    {
        return $this->views?->compiles($scope->getTraitReflection()?->getFileName() ?? $scope->getFile()) ?? true;
    }

    public function callsOverload(Operation $operation, Scope $scope): bool
    {
        $operands = $this->isCompiled($scope) ? ['LeftSide' => $operation->left, 'RightSide' => $operation->right] : [];
        foreach ($operands as $side => $operand) {
            foreach (self::alternatives($operand, $scope) as $type) {
                foreach ($operation->symbols() as $symbol) {
                    if (
                        $this->overloads->methodOf($type, $symbol, $side) !== null ||
                        $this->statics->serves($symbol, $type)
                    ) {
                        return true;
                    }
                }
            }
        }

        return false;
    }

    /** Of the code that has been analysed so far. */
    public function callsOverloadWithin(Scope $scope, int $firstLine, int $lastLine): bool
    {
        $lines = array_keys($this->linesThatCall[$scope->getFile()] ?? []);

        return array_intersect($lines, range($firstLine, $lastLine)) !== [];
    }

    /** Where the project overloads `*`, `$mixed * 2` need not be a number. */
    private function unknownResult(Operation $operation, Scope $scope): ?Type
    {
        if ($operation->isComparison() || !$this->views?->overloads($operation->operator)) {
            return null;
        }
        foreach (array_filter([$operation->left, $operation->right]) as $operand) {
            $type = $scope->getType($operand);
            if ($type instanceof MixedType && !$type->isObject()->no()) {
                return new MixedType($type->isExplicitMixed());
            }
        }

        return null;
    }

    /** @return list<Type> */
    private static function alternatives(?Expr $operand, Scope $scope): array
    {
        $type = $operand === null ? new NullType() : $scope->getType($operand);

        return $type instanceof UnionType && !$type->isObject()->no() ? array_values($type->getTypes()) : [$type];
    }

    private function resultOf(Operation $operation, Type $left, Type $right, Scope $scope): Type
    {
        foreach ($operation->symbols() as $symbol) {
            $result = $this->staticResult($symbol, $left, $right, $scope);
            $result ??= $operation->isComparison() ? $this->staticResult($symbol, $right, $left, $scope) : null;
            if ($result !== null) {
                return self::asResult($operation, $result);
            }
            foreach (['LeftSide' => [$left, $right], 'RightSide' => [$right, $left]] as $side => [$receiver, $other]) {
                $method = $this->overloads->methodOf($receiver, $symbol, $side);
                if ($method === null) {
                    continue;
                }

                return self::asResult(
                    $operation,
                    self::call($receiver, $method, $operation->right === null ? null : $other, $scope),
                );
            }
        }

        $native = $operation->between(new TypeExpr($left), new TypeExpr($right));
        $native->setAttribute(self::NATIVE, true);

        return $scope->getType($native);
    }

    private static function asResult(Operation $operation, Type $returned): Type
    {
        if ($returned instanceof ErrorType || !$operation->isComparison()) {
            return $returned;
        }

        return $operation->operator === '<=>' ? IntegerRangeType::fromInterval(-1, 1) : new BooleanType();
    }

    private function staticResult(string $symbol, Type $left, Type $right, Scope $scope): ?Type
    {
        $results = [];
        foreach ($this->statics->fitting($symbol, $left, $right) as $found) {
            $operands = array_slice([$left, $right], 0, count($found['types']));
            $arguments = array_map(static fn(Type $type): Node\Arg => new Node\Arg(new TypeExpr($type)), $operands);
            $class = new Node\Name\FullyQualified($found['class']);
            $results[] = $scope->getType(new Expr\StaticCall($class, $found['method'], $arguments));
        }

        return $results === [] ? null : TypeCombinator::union(...$results);
    }

    private static function call(Type $receiver, string $method, ?Type $other, Scope $scope): Type
    {
        if (!$receiver->hasMethod($method)->yes()) {
            return new MixedType();
        }
        $arguments = $other === null ? [] : [new Node\Arg(new TypeExpr($other))];
        $variants = $receiver->getMethod($method, $scope)->getVariants();
        $parameter =
            ParametersAcceptorSelector::selectFromArgs($scope, $arguments, $variants)->getParameters()[0] ?? null;
        if ($other !== null && $parameter?->getType()->accepts($other, $scope->isDeclareStrictTypes())->no()) {
            return new ErrorType();
        }

        return $scope->getType(new Expr\MethodCall(new TypeExpr($receiver), $method, $arguments));
    }
}
