<?php

// Written by Howdah. Another package may have loaded its own copy of these files.

require_once __DIR__ . '/core.php';
\class_exists('PropertyHookType', false) || require __DIR__ . '/hooks/hook-type.php';
\interface_exists('Howdah\HasHooks', false) || require __DIR__ . '/hooks/declarations.php';
\class_exists('Howdah\V1\Scope', false) || require __DIR__ . '/hooks/scope.php';
\class_exists('Howdah\V1\Caller', false) || require __DIR__ . '/hooks/caller.php';
\class_exists('Howdah\V1\Property', false) || require __DIR__ . '/hooks/property.php';
\class_exists('Howdah\V1\Layout', false) || require __DIR__ . '/hooks/layout.php';
\class_exists('Howdah\V1\Magic', false) || require __DIR__ . '/hooks/magic.php';
\class_exists('Howdah\V1\ValueProxy', false) || require __DIR__ . '/hooks/proxy.php';
\function_exists('Howdah\V1\dynamicFields') || require __DIR__ . '/hooks/members.php';
\class_exists('Howdah\V1\Serialization', false) || require __DIR__ . '/hooks/serialization.php';
\trait_exists('Howdah\V1\EncodesAsJson', false) || require __DIR__ . '/hooks/support.php';
\class_exists('Howdah\V1\Export', false) || require __DIR__ . '/hooks/export.php';
\class_exists('Howdah\V1\Dump', false) || require __DIR__ . '/hooks/dump.php';
\class_exists('Howdah\V1\PropertyReflection', false) || require __DIR__ . '/hooks/reflection.php';
\class_exists('Howdah\V1\Strict\Scope', false) || require __DIR__ . '/strict/hooks/scope.php';
