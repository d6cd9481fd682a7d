<?php

namespace Howdah\V3;

use Howdah\V3\Arithmetic;
use Howdah\V3\Comparison;
use Howdah\V3\Library;
use Howdah\V3\Structure;
use Howdah\V3\TwigCode;
use Twig\Environment;
use Twig\Extension\AbstractExtension;
use Twig\Extension\CoreExtension;
use Twig\Node\Expression\Binary;
use Twig\Node\Expression\ConstantExpression;
use Twig\Node\Expression\FilterExpression;
use Twig\Node\Expression\Unary;
use Twig\Node\Node;
use Twig\Node\Nodes;
use Twig\NodeVisitor\NodeVisitorInterface;
use Twig\TwigFunction;

// Preloading comes here on a host without Twig too.
if (!\class_exists(AbstractExtension::class)) {
    return;
}

/** Compiles Twig's operators as Howdah compiles PHP's: scalars meet the operator, and other values a helper. */
class TwigOperators extends AbstractExtension implements NodeVisitorInterface
{
    private const ARITHMETIC = [
        Binary\AddBinary::class => '+',
        Binary\SubBinary::class => '-',
        Binary\MulBinary::class => '*',
        Binary\DivBinary::class => '/',
        Binary\FloorDivBinary::class => '/',
        Binary\ModBinary::class => '%',
        Binary\PowerBinary::class => '**',
        Binary\BitwiseAndBinary::class => '&',
        Binary\BitwiseOrBinary::class => '|',
        Binary\BitwiseXorBinary::class => '^',
    ];
    private const COMPARISONS = [
        Binary\EqualBinary::class => ['==', 'equal'],
        Binary\NotEqualBinary::class => ['!=', 'notEqual'],
        Binary\LessBinary::class => ['<', 'less'],
        Binary\LessEqualBinary::class => ['<=', 'lessOrEqual'],
        Binary\GreaterBinary::class => ['>', 'greater'],
        Binary\GreaterEqualBinary::class => ['>=', 'greaterOrEqual'],
        Binary\SpaceshipBinary::class => ['<=>', 'compare'],
    ];
    private const SIGNS = [Unary\NegUnary::class => '-', Unary\PosUnary::class => '+'];
    private const SEARCHES = [Binary\InBinary::class => '', Binary\NotInBinary::class => '!'];

    /** @return list<TwigFunction> */
    public function getFunctions(): array
    {
        return [new TwigFunction('min', [Library::class, 'min']), new TwigFunction('max', [Library::class, 'max'])];
    }

    /** @return list<NodeVisitorInterface> */
    public function getNodeVisitors(): array
    {
        return [$this];
    }

    /** Last, so that the escaper and the sandbox see the nodes that they know. */
    public function getPriority(): int
    {
        return 256;
    }

    /** Twig writes `-a ** b` as it stands, and PHP then takes the power first. */
    public function enterNode(Node $node, Environment $env): Node
    {
        $sign = $node instanceof Binary\PowerBinary ? $node->getNode('left') : null;
        if ($sign === null || !isset(self::SIGNS[$sign::class])) {
            return $node;
        }
        if (\method_exists($sign, 'hasExplicitParentheses') && $sign->hasExplicitParentheses()) {
            return $node;
        }
        $power = new Binary\PowerBinary($sign->getNode('node'), $node->getNode('right'), $node->getTemplateLine());

        return new ($sign::class)($power, $node->getTemplateLine());
    }

    public function leaveNode(Node $node, Environment $env): ?Node
    {
        $class = $node::class;
        if ($node instanceof FilterExpression) {
            return self::withOrder($node, $env);
        }
        if (isset(self::SEARCHES[$class])) {
            return new TwigCode($node, '(' . self::SEARCHES[$class] . '\\' . self::class . '::isIn({left}, {right}))');
        }
        if (isset(self::SIGNS[$class]) && !self::isConstant($node)) {
            $call = '\\' . Arithmetic::class . "::sign('" . self::SIGNS[$class] . "', {a})";

            return new TwigCode($node, "(\\is_object({a} = {node}) ? $call : " . self::SIGNS[$class] . '{a})');
        }
        [$symbol, $method] = self::COMPARISONS[$class] ?? [self::ARITHMETIC[$class] ?? null, null];
        if ($symbol === null || self::isConstant($node)) {
            return $node;
        }
        $call = $method ? Comparison::class . "::$method(" : Arithmetic::class . "::operate('$symbol', ";
        $code = "(\\is_scalar({a} = {left}) & \\is_scalar({b} = {right}) ? {a} $symbol {b} : \\$call{a}, {b}))";

        return new TwigCode($node, $node instanceof Binary\FloorDivBinary ? "((int) floor$code)" : $code);
    }

    /** A macro's default value must stay a constant expression. */
    private static function isConstant(Node $node): bool
    {
        if (!($node instanceof Unary\AbstractUnary) && !($node instanceof Binary\AbstractBinary)) {
            return $node instanceof ConstantExpression;
        }
        foreach ($node as $operand) {
            if (!self::isConstant($operand)) {
                return false;
            }
        }

        return true;
    }

    /** `list|sort` is given the order as its arrow. */
    private static function withOrder(FilterExpression $node, Environment $env): Node
    {
        $name = $node->hasAttribute('name')
            ? $node->getAttribute('name')
            : $node->getNode('filter')->getAttribute('value');
        $filter = $name === 'sort' && \count($node->getNode('arguments')) === 0 ? $env->getFilter($name) : null;
        $callable = $filter?->getCallable();
        $isTwigs =
            $callable instanceof \Closure
                ? (new \ReflectionFunction($callable))->getClosureScopeClass()?->name === CoreExtension::class
                : \in_array($callable, ['twig_sort_filter', [CoreExtension::class, 'sort']], true);
        if ($isTwigs) {
            $arrow = [new TwigCode($node, '\\' . Comparison::class . '::compare(...)')];
            $node->setNode('arguments', \class_exists(Nodes::class) ? new Nodes($arrow) : new Node($arrow));
        }

        return $node;
    }

    /** Twig looks for an object by identity. That stays so for one that overloads no comparison. */
    public static function isIn(mixed $value, mixed $items): bool
    {
        static $isInByTwig = null;
        $isInByTwig ??= \method_exists(CoreExtension::class, 'inFilter')
            ? [CoreExtension::class, 'inFilter']
            : 'twig_in_filter';
        if (!\is_iterable($items) || (\is_array($items) && !Structure::holdsOverload([$value, $items], true))) {
            return $isInByTwig($value, $items);
        }
        foreach ($items as $item) {
            $isOurs =
                Structure::overloads($value, true) ||
                Structure::overloads($item, true) ||
                (\is_array($value) && \is_array($item));
            if ($isOurs ? Comparison::equal($value, $item) : $isInByTwig($value, [$item])) {
                return true;
            }
        }

        return false;
    }
}
