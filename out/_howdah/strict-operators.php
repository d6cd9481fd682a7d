<?php

// Written by Howdah. Another package may have loaded its own copy of these files.

require_once __DIR__ . '/operators.php';
\function_exists('Howdah\V1\Strict\operate') || require __DIR__ . '/strict/operators/arithmetic.php';
\function_exists('Howdah\V1\Strict\equal') || require __DIR__ . '/strict/operators/comparison.php';
\function_exists('Howdah\V1\Strict\builtin') || require __DIR__ . '/strict/operators/library.php';
