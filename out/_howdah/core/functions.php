<?php

namespace Howdah\V1;

/**
 * @param array<string, mixed> $variables
 * @return array<string, mixed>
 */
function withoutTemporaries(array $variables, string $prefix): array
{
    foreach (\preg_grep("/^$prefix\\d/", \array_keys($variables)) as $name) {
        unset($variables[$name]);
    }

    return $variables;
}

/** `Foo::{$name}`. `$fetch` calls constant() in the scope of the code. */
function classConstant(object|string $class, mixed $name, \Closure $fetch): mixed
{
    $class = \is_object($class) ? $class::class : $class;
    if (!\is_string($name)) {
        throw Errors::relocate(new \TypeError('Cannot use value of type ' . \get_debug_type($name) . ' as class constant name'));
    }

    return \strcasecmp($name, 'class') === 0 ? $class : $fetch("$class::$name");
}
