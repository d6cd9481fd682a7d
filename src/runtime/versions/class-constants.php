<?php

namespace Howdah\V3;

final class ClassConstants
{
    /** `Foo::{$name}`. `$fetch` calls constant() in the scope of the code. */
    public static function classConstant(object|string $class, mixed $name, \Closure $fetch): mixed
    {
        $class = \is_object($class) ? $class::class : $class;
        if (!\is_string($name)) {
            throw Errors::relocate(
                new \TypeError('Cannot use value of type ' . \get_debug_type($name) . ' as class constant name'),
            );
        }

        return \strcasecmp($name, 'class') === 0 ? $class : $fetch("$class::$name");
    }
}
