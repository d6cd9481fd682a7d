<?php

declare(strict_types=1);

namespace Howdah\PHPStan;

use PhpParser\Node\Expr;
use PhpParser\Node\Scalar;
use PHPStan\Analyser\Scope;
use PHPStan\Analyser\SpecifiedTypes;
use PHPStan\Analyser\TypeSpecifier;
use PHPStan\Analyser\TypeSpecifierAwareExtension;
use PHPStan\Analyser\TypeSpecifierContext;
use PHPStan\PhpDoc\TypeStringResolver;
use PHPStan\Reflection\FunctionReflection;
use PHPStan\Type\ExpressionTypeResolverExtension;
use PHPStan\Type\FunctionTypeSpecifyingExtension;
use PHPStan\Type\NeverType;
use PHPStan\Type\Type;

/**
 * What the helpers in the view of a pattern show. `fits()`, `shaped()` and `compares()` give their value a type.
 *
 * A binding cannot fail, nor can `shaped()`. So where `$a instanceof Circle && bind($r = $a->radius)` is false, the
 * test has failed, and `$a` is no Circle. `unbound()` adds nothing to the type of a variable that is bound later.
 */
final class BindingNarrowing implements
    ExpressionTypeResolverExtension,
    FunctionTypeSpecifyingExtension,
    TypeSpecifierAwareExtension
{
    private TypeSpecifier $specifier;

    public function __construct(private readonly TypeStringResolver $types) {}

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
        return preg_match('/^Howdah.View.(bind|shaped|fits|compares)$/', $functionReflection->getName()) === 1;
    }

    public function specifyTypes(
        FunctionReflection $functionReflection,
        Expr\FuncCall $node,
        Scope $scope,
        TypeSpecifierContext $context,
    ): SpecifiedTypes {
        if ($context->null()) {
            return new SpecifiedTypes();
        }
        $values = array_column($node->getArgs(), 'value');
        $isExact = Annotator::isCallOf($node, 'fits') && $scope->getType($values[2])->isTrue()->yes();
        if (!Annotator::isCallOf($node, 'bind') && ($isExact || $context->truthy())) {
            $shown = $this->specifier->create($values[0], $this->typeShown($node, $scope), $context, $scope);

            // A value of the type may still fail, so the call must not count as always true.
            return $isExact ? $shown : $shown->setRootExpr($node);
        }
        /** @var list<Expr> $tests */
        $tests = $node->getAttribute(Annotator::TESTS, []);
        if ($tests === [] || $context->truthy()) {
            return new SpecifiedTypes();
        }
        $both = static fn(Expr $left, Expr $right): Expr => new Expr\BinaryOp\BooleanAnd($left, $right);

        return $this->specifier->specifyTypesInCondition(
            $scope,
            array_reduce(array_slice($tests, 1), $both, $tests[0]),
            $context,
        );
    }

    private function typeShown(Expr\FuncCall $call, Scope $scope): Type
    {
        $second = $call->getArgs()[1]->value;
        if (!Annotator::isCallOf($call, 'compares') && $second instanceof Scalar\String_) {
            return $this->types->resolve($second->value);
        }
        $isObject = $scope->getType($second)->isObject();

        return $this->types->resolve($isObject->yes() ? 'object' : ($isObject->no() ? 'numeric' : 'numeric|object'));
    }
}
