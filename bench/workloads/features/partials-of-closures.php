<?php

declare(strict_types=1);

/**
 * @param list<int> $values
 * @return list<int>
 */
function convert(Closure $scaled, array $values, int $factor): array
{
    for ($i = 0; $i < 10_000; $i++) {
        $result = array_map($scaled(?, $factor), $values);
    }

    return $result;
}

return fn (): array => convert(fn (int $value, int $factor): int => $value * $factor, range(1, 10), 3);
