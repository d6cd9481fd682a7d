<?php

namespace Howdah\Twig;

use Howdah\V3\TwigOperators;

if (!\class_exists(TwigOperators::class)) {
    return;
}

/** Has templates honour overloads, for a Twig that "compileVendor" does not list. */
final class OperatorExtension extends TwigOperators {}
