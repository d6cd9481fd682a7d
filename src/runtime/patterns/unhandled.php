<?php

namespace Howdah\V3;

final class Unhandled
{
    /**
     * The error of a `match` that has no arm for the value. Its message differs between versions and settings, so PHP
     * writes it.
     */
    public static function match(mixed $value): \Throwable
    {
        try {
            match ($value) { };
        } catch (\UnhandledMatchError $error) {
            return Errors::relocate($error);
        }
    }

    /** The error of a comparison in a pattern whose bound cannot be compared with. */
    public static function bound(mixed $bound): \Throwable
    {
        $type = \is_string($bound) ? 'a non-numeric string' : \get_debug_type($bound);

        return Errors::relocate(new \TypeError("A bound in a pattern must be numeric or an object, $type given"));
    }
}
