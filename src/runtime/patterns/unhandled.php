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
}
