<?php

function entry($i, $j)
{
    return 1.0 / (($i + $j) * ($i + $j + 1) / 2 + $i + 1);
}

function times($vector, $size, $transposed)
{
    $result = [];
    for ($i = 0; $i < $size; $i++) {
        $sum = 0.0;
        for ($j = 0; $j < $size; $j++) {
            $sum += ($transposed ? entry($j, $i) : entry($i, $j)) * $vector[$j];
        }
        $result[$i] = $sum;
    }

    return $result;
}

function spectralNorm($size)
{
    $u = array_fill(0, $size, 1.0);
    for ($round = 0; $round < 10; $round++) {
        $v = times(times($u, $size, false), $size, true);
        $u = times(times($v, $size, false), $size, true);
    }
    [$across, $along] = [0.0, 0.0];
    for ($i = 0; $i < $size; $i++) {
        $across += $u[$i] * $v[$i];
        $along += $v[$i] * $v[$i];
    }

    return sqrt($across / $along);
}

return fn () => spectralNorm(130);
