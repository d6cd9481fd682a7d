<?php

declare(strict_types=1);

namespace Howdah\PHPStan;

use PhpParser\Node\Expr;
use PhpParser\Node\Expr\BinaryOp;
use PhpParser\Node\Name;
use PHPStan\Analyser\Scope;
use PHPStan\Node\Expr\TypeExpr;
use PHPStan\Reflection\ReflectionProvider;
use PHPStan\Type\Constant\ConstantIntegerType;
use PHPStan\Type\ExpressionTypeResolverExtension;
use PHPStan\Type\Type;
use PHPStan\Type\TypeCombinator;

/** `array_sum` and `array_product` fold objects that have the operator, starting with the first of them. */
final class FoldTypes implements ExpressionTypeResolverExtension
{
    /** The operator, and the result for an empty array. */
    private const FOLDS = ['array_sum' => [BinaryOp\Plus::class, 0], 'array_product' => [BinaryOp\Mul::class, 1]];

    public function __construct(
        private readonly OperatorTypes $operators,
        private readonly ReflectionProvider $reflection,
    ) {}

    public function getType(Expr $expr, Scope $scope): ?Type
    {
        if (!($expr instanceof Expr\FuncCall) || !($expr->name instanceof Name) || $expr->isFirstClassCallable()) {
            return null;
        }
        $fold = self::FOLDS[strtolower((string) $this->reflection->resolveFunctionName($expr->name, $scope))] ?? null;
        $argument = $expr->getArgs()[0] ?? null;
        if ($fold === null || $argument === null || $argument->unpack) {
            return null;
        }
        $array = $scope->getType($argument->value);
        $element = $array->getIterableValueType();
        $step = new ($fold[0])(new TypeExpr($element), new TypeExpr($element));
        $operation = Operation::of($step);
        if ($operation === null || !$this->operators->callsOverload($operation, $scope)) {
            return null;
        }
        $ofEmpty = $array->isIterableAtLeastOnce()->yes() ? [] : [new ConstantIntegerType($fold[1])];

        return TypeCombinator::union($element, $scope->getType($step), ...$ofEmpty);
    }
}
