<?php

namespace Howdah\V3;

use Howdah\V3\Arithmetic;
use Howdah\V3\Errors;

// Each takes any value, so that PHP's own function reports a wrong one.

/** `array_sum` and `array_product`, honouring `+` and `*`. */
final class Folds
{
    public static function meetsOverload(mixed $array, string $symbol): bool
    {
        foreach (\is_array($array) ? $array : [] as $value) {
            if (\is_object($value) && Arithmetic::hasOperator($value, $symbol)) {
                return true;
            }
        }

        return false;
    }

    private static function fold(string $function, string $symbol, mixed $array): mixed
    {
        if (!self::meetsOverload($array, $symbol)) {
            try {
                return $function($array);
            } catch (\Error $error) {
                throw Errors::relocate($error, isCall: true);
            }
        }
        $result = \array_shift($array);
        foreach ($array as $value) {
            $result = Arithmetic::operate($symbol, $result, $value);
        }

        return $result;
    }

    public static function array_sum(mixed $array): mixed
    {
        return self::fold('array_sum', '+', $array);
    }

    public static function array_product(mixed $array): mixed
    {
        return self::fold('array_product', '*', $array);
    }
}
