<?php

function product($a, $b, $size)
{
    $result = [];
    for ($i = 0; $i < $size; $i++) {
        for ($j = 0; $j < $size; $j++) {
            $sum = 0;
            for ($k = 0; $k < $size; $k++) {
                $sum += $a[$i][$k] * $b[$k][$j];
            }
            $result[$i][$j] = $sum;
        }
    }

    return $result;
}

$matrix = array_map(fn ($row) => array_map(fn ($column) => sin($row * $column), range(1, 120)), range(1, 120));

return fn () => product($matrix, $matrix, 120);
