<?php

namespace Howdah\V3;

use Howdah\V3\Comparison;
use Howdah\V3\Errors;
use Howdah\V3\Structure;

/**
 * clamp(), honouring overloads. Other values go to the function itself, which before PHP 8.6 is a polyfill.
 *
 * @strict-twin
 */
final class Clamping
{
    public static function clamp(mixed $value, mixed $min, mixed $max): mixed
    {
        if (!Structure::holdsOverload([$value, $min, $max], false)) {
            try {
                return \clamp($value, $min, $max);
            } catch (\Error $error) {
                throw Errors::relocate($error, isCall: true);
            }
        }
        $fault = match (true) {
            \is_float($min) && \is_nan($min) => '#2 ($min) must not be NAN',
            \is_float($max) && \is_nan($max) => '#3 ($max) must not be NAN',
            Comparison::less($max, $min) => '#2 ($min) must be smaller than or equal to argument #3 ($max)',
            default => null,
        };
        if ($fault !== null) {
            throw Errors::relocate(new \ValueError("clamp(): Argument $fault"), isCall: true);
        }

        return Comparison::less($max, $value) ? $max : (Comparison::less($value, $min) ? $min : $value);
    }
}
