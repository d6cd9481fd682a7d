<?php

declare(strict_types=1);

namespace Howdah\PHPStan;

use PhpParser\Node;
use PhpParser\Node\Expr;
use PhpParser\Node\Stmt;
use PhpParser\NodeVisitorAbstract;

/** Notes on a view's nodes what the other parts of the extension need to know. */
final class Annotator extends NodeVisitorAbstract
{
    /** The node itself is the view's, as the `&&` between two tests is. */
    public const GENERATED = 'howdah.generated';
    /** The node is source text that the view has twice. */
    public const REPEAT = 'howdah.repeat';
    /** The node is the result of an arm of a `match` with patterns. */
    public const ARM_RESULT = 'howdah.armResult';
    /** On a call of `bind()`: the tests of its pattern. */
    public const TESTS = 'howdah.tests';
    /** On a `catch`: the first and the last line of its `try` block. */
    public const TRY_LINES = 'howdah.tryLines';

    /** @param ?string $origins For each byte of the view: `g` generated, `r` repeated, `s` source, `-` no matter. */
    public function __construct(private readonly ?string $origins) {}

    public function leaveNode(Node $node): ?Node
    {
        if ($node instanceof Stmt\TryCatch) {
            foreach ($node->catches as $catch) {
                $catch->setAttribute(self::TRY_LINES, [$node->getStartLine(), $node->catches[0]->getStartLine()]);
            }
        }
        if ($this->origins === null || !($node instanceof Expr)) {
            return null;
        }
        $origins = $this->originsOf($node);
        if (str_contains($origins, 'r') && strpbrk($origins, 'gs') === false) {
            $node->setAttribute(self::REPEAT, true);
        } elseif (str_contains($origins, 'g') && $this->isGenerated($node, $origins)) {
            $node->setAttribute(self::GENERATED, true);
            if ($node instanceof Expr\Ternary) {
                $node->if?->setAttribute(self::ARM_RESULT, true);
                $node->else->setAttribute(self::ARM_RESULT, true);
            } elseif ($node instanceof Expr\BinaryOp\BooleanAnd) {
                self::linkBindings($node);
            }
        }

        return null;
    }

    private function originsOf(Node $node): string
    {
        $start = $node->getStartFilePos();

        return substr((string) $this->origins, $start, $node->getEndFilePos() + 1 - $start);
    }

    /** Whether any of the node's text outside its operands and arguments is generated. */
    private function isGenerated(Expr $node, string $origins): bool
    {
        foreach ($node->getSubNodeNames() as $name) {
            foreach (is_array($node->$name) ? $node->$name : [$node->$name] as $child) {
                if ($child instanceof Node && !($child instanceof Node\Name)) {
                    $length = strlen($this->originsOf($child));
                    $offset = $child->getStartFilePos() - $node->getStartFilePos();
                    $origins = substr_replace($origins, str_repeat('-', $length), $offset, $length);
                }
            }
        }

        return str_contains($origins, 'g');
    }

    private static function linkBindings(Expr\BinaryOp\BooleanAnd $chain): void
    {
        $terms = [];
        for ($rest = $chain; $rest instanceof Expr\BinaryOp\BooleanAnd; $rest = $rest->left) {
            array_unshift($terms, $rest->right);
        }
        $terms = [$rest, ...$terms];
        $isBind = static fn(Expr $term): bool => self::isCallOf($term, 'bind') || self::isCallOf($term, 'shaped');
        $tests = array_values(array_filter($terms, static fn(Expr $term): bool => !$isBind($term)));
        foreach (array_filter($terms, $isBind) as $call) {
            $call->setAttribute(self::TESTS, $tests);
        }
    }

    /** @param string $helper A function in stubs/view.php. */
    public static function isCallOf(Expr $node, string $helper): bool
    {
        return $node instanceof Expr\FuncCall &&
            $node->name instanceof Node\Name &&
            $node->name->toString() === "Howdah\\View\\$helper";
    }
}
