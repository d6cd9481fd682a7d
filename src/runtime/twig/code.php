<?php

namespace Howdah\V3;

use Twig\Compiler;
use Twig\Node\Expression\AbstractExpression;
use Twig\Node\Node;

if (!\class_exists(AbstractExpression::class)) {
    return;
}

/** PHP in place of a node. In it `{left}` stands for the child of that name, and `{a}` and `{b}` for variables. */
final class TwigCode extends AbstractExpression
{
    public function __construct(Node $replaced, string $code)
    {
        $isUsed = static fn(string|int $name): bool => \str_contains($code, '{' . $name . '}');
        $children = \array_filter(\iterator_to_array($replaced), $isUsed, \ARRAY_FILTER_USE_KEY);
        parent::__construct($children, ['code' => $code], $replaced->getTemplateLine());
    }

    public function compile(Compiler $compiler): void
    {
        $variables = [];
        $parts = \preg_split('/\{(\w+)\}/', $this->getAttribute('code'), flags: \PREG_SPLIT_DELIM_CAPTURE);
        foreach ($parts as $position => $part) {
            if ($position % 2 === 0) {
                $compiler->raw($part);
            } elseif ($this->hasNode($part)) {
                $compiler->raw('(')->subcompile($this->getNode($part))->raw(')');
            } else {
                $compiler->raw('$' . ($variables[$part] ??= $compiler->getVarName()));
            }
        }
    }
}
