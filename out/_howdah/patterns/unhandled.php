<?php

namespace Howdah\V3;

if (\class_exists('Howdah\V3\Unhandled', false)) {
    return;
}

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
}
