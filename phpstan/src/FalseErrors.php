<?php

declare(strict_types=1);

namespace Howdah\PHPStan;

use PhpParser\Node;
use PHPStan\Analyser\Error;
use PHPStan\Analyser\IgnoreErrorExtension;
use PHPStan\Analyser\Scope;
use PHPStan\Node\NoopExpressionNode;

/** Drops the errors that hold for a view but not for its source. */
final class FalseErrors implements IgnoreErrorExtension
{
    /**
     * A pattern has tests that the types may settle, and a `match` becomes a ternary. A test that can never pass is
     * still reported, once, and not again for each `&&` around it.
     */
    private const IN_GENERATED_CODE = '/lwaysTrue$|alreadyNarrowed|resultUnused$|^(boolean(And|Or)|ternary)\./';
    /** These rules take an operator's meaning for granted. */
    private const ON_OVERLOADS =
        '/^((pre|post)(Inc|Dec)\.type|expr\.resultUnused' .
        '|(equal|notEqual|smaller|greater|spaceship)\w*\.invalid)$/';

    public function __construct(private readonly OperatorTypes $operators) {}

    public function shouldIgnore(Error $error, Node $node, Scope $scope): bool
    {
        $identifier = (string) $error->getIdentifier();
        // An overload may throw or have an effect, which PHPStan expects of no operator.
        if ($identifier === 'catch.neverThrown' || $identifier === 'void.pure') {
            /** @var array{int, int} $lines */
            $lines = $node->getAttribute(Annotator::TRY_LINES, [$node->getStartLine(), $node->getEndLine()]);

            return $this->operators->callsOverloadWithin($scope, ...$lines);
        }
        if (preg_match(self::ON_OVERLOADS, $identifier) === 1) {
            $operation = Operation::of($node instanceof NoopExpressionNode ? $node->getOriginalExpr() : $node);
            if ($operation !== null && $this->operators->callsOverload($operation, $scope)) {
                return true;
            }
        }

        return $node->hasAttribute(Annotator::REPEAT) ||
            ($node->hasAttribute(Annotator::ARM_RESULT) && str_ends_with($identifier, '.void')) ||
            ($node->hasAttribute(Annotator::GENERATED) && preg_match(self::IN_GENERATED_CODE, $identifier) === 1);
    }
}
