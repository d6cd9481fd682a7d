<?php

function advance($bodies, $steps, $dt)
{
    $count = count($bodies);
    for ($step = 0; $step < $steps; $step++) {
        for ($i = 0; $i < $count; $i++) {
            for ($j = $i + 1; $j < $count; $j++) {
                $dx = $bodies[$i][0] - $bodies[$j][0];
                $dy = $bodies[$i][1] - $bodies[$j][1];
                $dz = $bodies[$i][2] - $bodies[$j][2];
                $squared = $dx * $dx + $dy * $dy + $dz * $dz;
                $magnitude = $dt / ($squared * sqrt($squared));
                $pull = $bodies[$j][6] * $magnitude;
                $push = $bodies[$i][6] * $magnitude;
                $bodies[$i][3] -= $dx * $pull;
                $bodies[$i][4] -= $dy * $pull;
                $bodies[$i][5] -= $dz * $pull;
                $bodies[$j][3] += $dx * $push;
                $bodies[$j][4] += $dy * $push;
                $bodies[$j][5] += $dz * $push;
            }
        }
        for ($i = 0; $i < $count; $i++) {
            $bodies[$i][0] += $dt * $bodies[$i][3];
            $bodies[$i][1] += $dt * $bodies[$i][4];
            $bodies[$i][2] += $dt * $bodies[$i][5];
        }
    }

    return $bodies;
}

return fn () => advance([
    [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 39.47],
    [4.84, -1.16, -0.10, 0.60, 2.81, -0.02, 0.037],
    [8.34, 4.12, -0.40, -1.01, 1.82, 0.008, 0.011],
    [12.89, -15.11, -0.22, 1.08, 0.86, -0.01, 0.0017],
    [15.37, -25.91, 0.17, 0.97, 0.59, -0.03, 0.002],
], 12000, 0.01);
