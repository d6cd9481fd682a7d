<?php

// Written by Howdah. Another package may have loaded its own copy of these files.

require_once __DIR__ . '/core.php';
\class_exists('Howdah\V1\Overloads', false) || require __DIR__ . '/operators/overloads.php';
\class_exists('Howdah\V1\Structure', false) || require __DIR__ . '/operators/structure.php';
\class_exists('Howdah\V1\Approximation', false) || require __DIR__ . '/operators/approximation.php';
\class_exists('Howdah\V1\Append', false) || require __DIR__ . '/operators/places.php';
\function_exists('Howdah\V1\ordersOverloads') || require __DIR__ . '/operators/scanning.php';
\class_exists('Howdah\V1\OperatorReflection', false) || require __DIR__ . '/operators/reflection.php';
\function_exists('Howdah\V1\operate') || require __DIR__ . '/operators/arithmetic.php';
\function_exists('Howdah\V1\equal') || require __DIR__ . '/operators/comparison.php';
\function_exists('Howdah\V1\builtin') || require __DIR__ . '/operators/library.php';
