<?php

declare(strict_types=1);

function escapeTime(float $x, float $y, int $limit): int
{
    [$re, $im] = [0.0, 0.0];
    for ($step = 0; $step < $limit && $re * $re + $im * $im <= 4; $step++) {
        $next = $re * $re - $im * $im + $x;
        $im = 2 * $re * $im + $y;
        $re = $next;
    }

    return $step;
}

function countPrimes(int $below): int
{
    $isComposite = array_fill(0, $below, false);
    $count = 0;
    for ($n = 2; $n < count($isComposite); $n++) {
        $count += $isComposite[$n] ? 0 : 1;
        for ($multiple = $n * $n; $multiple < $below; $multiple += $n) {
            $isComposite[$multiple] = true;
        }
    }

    return $count;
}

return static fn (): int => escapeTime(-0.5, 0.1, 100_000) + countPrimes(100_000) + max(1, strlen('a' . PHP_EOL) << 2);
