<?php

declare(strict_types=1);

namespace Howdah\PHPStan;

use PhpParser\Node\Expr;
use PHPStan\Analyser\Scope;
use PHPStan\Analyser\SpecifiedTypes;
use PHPStan\Analyser\TypeSpecifier;
use PHPStan\Analyser\TypeSpecifierAwareExtension;
use PHPStan\Analyser\TypeSpecifierContext;
use PHPStan\Reflection\FunctionReflection;
use PHPStan\Type\ExpressionTypeResolverExtension;
use PHPStan\Type\FunctionTypeSpecifyingExtension;
use PHPStan\Type\NeverType;
use PHPStan\Type\Type;

/**
 * A binding cannot fail. So where `$a instanceof Circle && bind($r = $a->radius)` is false, the test has failed,
 * and `$a` is no Circle. And `unbound()` adds nothing to the type of a variable that is bound later.
 */
final class BindingNarrowing implements
    ExpressionTypeResolverExtension,
    FunctionTypeSpecifyingExtension,
    TypeSpecifierAwareExtension
{
    private TypeSpecifier $specifier;

    public function setTypeSpecifier(TypeSpecifier $typeSpecifier): void
    {
        $this->specifier = $typeSpecifier;
    }

    public function getType(Expr $expr, Scope $scope): ?Type
    {
        return Annotator::isCallOf($expr, 'unbound') ? new NeverType() : null;
    }

    public function isFunctionSupported(
        FunctionReflection $functionReflection,
        Expr\FuncCall $node,
        TypeSpecifierContext $context,
    ): bool {
        return Annotator::isCallOf($node, 'bind');
    }

    public function specifyTypes(
        FunctionReflection $functionReflection,
        Expr\FuncCall $node,
        Scope $scope,
        TypeSpecifierContext $context,
    ): SpecifiedTypes {
        /** @var list<Expr> $tests */
        $tests = $node->getAttribute(Annotator::TESTS, []);
        if ($tests === [] || $context->null() || $context->truthy()) {
            return new SpecifiedTypes();
        }
        $both = static fn(Expr $left, Expr $right): Expr => new Expr\BinaryOp\BooleanAnd($left, $right);

        return $this->specifier->specifyTypesInCondition(
            $scope,
            array_reduce(array_slice($tests, 1), $both, $tests[0]),
            $context,
        );
    }
}
