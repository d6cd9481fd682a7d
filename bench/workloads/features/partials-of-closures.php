<?php

declare(strict_types=1);

/** @param list<int> $values */
function total(Closure $scaled, array $values, int $factor): int
{
    $total = 0;
    for ($i = 0; $i < 10_000; $i++) {
        $total += array_sum(array_map($scaled(?, $factor), $values));
    }

    return $total;
}

return fn (): int => total(fn (int $value, int $factor): int => $value * $factor, range(1, 10), 3);
