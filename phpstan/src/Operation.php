<?php

declare(strict_types=1);

namespace Howdah\PHPStan;

use PhpParser\Node;
use PhpParser\Node\Expr;
use PhpParser\Node\Expr\AssignOp;
use PhpParser\Node\Expr\BinaryOp;
use PhpParser\Node\Scalar\Int_;

/** An expression as the operation that may call an overload: `-$a` is `$a * -1`, and `$a++` is `$a + 1`. */
final class Operation
{
    private const COMPARISONS = [
        '==' => ['==', '<=>'],
        '!=' => ['==', '<=>'],
        '<' => ['<=>'],
        '<=' => ['<=>'],
        '>' => ['<=>'],
        '>=' => ['<=>'],
        '<=>' => ['<=>'],
    ];

    /** @param BinaryOp|Expr\BitwiseNot $node */
    private function __construct(
        private readonly Expr $node,
        public readonly string $operator,
        public readonly Expr $left,
        public readonly ?Expr $right,
        private readonly ?string $sign = null,
    ) {}

    public static function of(Node $node): ?self
    {
        if ($node instanceof BinaryOp) {
            $operator = $node->getOperatorSigil();
            $isKnown = isset(Overloads::OPERATORS[$operator]) || isset(self::COMPARISONS[$operator]);

            return $isKnown ? new self($node, $operator, $node->left, $node->right) : null;
        }

        return match (true) {
            $node instanceof AssignOp => self::of(self::binaryOf($node)),
            $node instanceof Expr\UnaryMinus => self::ofSign('-x', $node->expr, -1),
            $node instanceof Expr\UnaryPlus => self::ofSign('+x', $node->expr, 1),
            $node instanceof Expr\PreInc, $node instanceof Expr\PostInc => self::of(
                new BinaryOp\Plus($node->var, new Int_(1)),
            ),
            $node instanceof Expr\PreDec, $node instanceof Expr\PostDec => self::of(
                new BinaryOp\Minus($node->var, new Int_(1)),
            ),
            $node instanceof Expr\BitwiseNot => new self($node, '~', $node->expr, null),
            default => null,
        };
    }

    private static function ofSign(string $sign, Expr $operand, int $factor): self
    {
        $product = new BinaryOp\Mul($operand, new Int_($factor));

        return new self($product, '*', $operand, $product->right, $sign);
    }

    /** @return list<string> The overloads that it may call, in order. */
    public function symbols(): array
    {
        return self::COMPARISONS[$this->operator] ?? [...$this->sign === null ? [] : [$this->sign], $this->operator];
    }

    public function isComparison(): bool
    {
        return isset(self::COMPARISONS[$this->operator]);
    }

    /** The same operator between other operands. */
    public function between(Expr $left, Expr $right): Expr
    {
        return $this->node instanceof BinaryOp ? new ($this->node::class)($left, $right) : new Expr\BitwiseNot($left);
    }

    /** php-parser names each compound assignment after its operator. */
    private static function binaryOf(AssignOp $node): BinaryOp
    {
        /** @var class-string<BinaryOp> $class */
        $class = str_replace('\AssignOp\\', '\BinaryOp\\', $node::class);

        return new $class($node->var, $node->expr);
    }
}
