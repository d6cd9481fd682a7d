<?php

// Written by Howdah. Another package may have loaded its own copy of these files.

\class_exists('OperandPosition', false) || require __DIR__ . '/core/operand-position.php';
\class_exists('InvalidOperatorError', false) || require __DIR__ . '/core/invalid-operator-error.php';
\interface_exists('Howdah\Addable', false) || require __DIR__ . '/core/markers.php';
\class_exists('Howdah\V1\Errors', false) || require __DIR__ . '/core/errors.php';
\class_exists('Howdah\V1\LateMembers', false) || require __DIR__ . '/core/late-members.php';
\function_exists('Howdah\V1\withoutTemporaries') || require __DIR__ . '/core/functions.php';
