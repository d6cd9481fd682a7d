<?php

declare(strict_types=1);

namespace Howdah\PHPStan;

use PhpParser\ErrorHandler;
use PhpParser\NodeTraverser;
use PhpParser\Parser;

/** Parses a source's view in its place. The lines are the same, so errors need no mapping. */
final class ViewParser implements Parser
{
    public function __construct(private readonly Parser $parser, private readonly Views $views) {}

    public function parse(string $code, ?ErrorHandler $errorHandler = null): ?array
    {
        $view = $this->views->of($code);
        $nodes = $this->parser->parse($view[0] ?? $code, $errorHandler);
        if ($nodes !== null) {
            (new NodeTraverser(new Annotator($view[1] ?? null)))->traverse($nodes);
        }

        return $nodes;
    }

    public function getTokens(): array
    {
        return $this->parser->getTokens();
    }
}
