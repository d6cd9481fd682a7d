<?php

declare(strict_types=1);

function scaled(int $value, int $factor, int $offset): int
{
    return $value * $factor + $offset;
}

/** @param list<int> $values */
function total(array $values, int $factor): int
{
    $total = 0;
    for ($i = 0; $i < 10_000; $i++) {
        $total += array_sum(array_map(static fn (int $value): int => scaled($value, $factor, 1), $values));
        $total += count(explode(' ', 'a b c'));
    }

    return $total;
}

return fn (): int => total(range(1, 10), 3);
