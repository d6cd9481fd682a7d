<?php

namespace Howdah\V3;

use Howdah\V3\Likeness;
use Howdah\V3\Overloads;
use Howdah\V3\StaticOperators;

/**
 * `$left ~= $right`
 *
 * @strict-twin
 */
final class Approximation
{
    public static function holds(
        mixed $left,
        mixed $right,
        string|int|float $numbers = 'round',
        string $arrays = 'count',
        int|float $strings = 0.5,
    ): bool {
        if (StaticOperators::ANY && ($static = StaticOperators::find('~=', $left, $right))) {
            return (bool) $static($left, $right);
        }
        if ($method = Overloads::method($left, '~=')) {
            return (bool) $left->$method($right);
        }
        if ($method = Overloads::method($right, '~=')) {
            return (bool) $right->$method($left);
        }

        return Comparison::equal($left, $right) || Likeness::holds($left, $right, $numbers, $arrays, $strings);
    }
}
