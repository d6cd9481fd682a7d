<?php

declare(strict_types=1);

function scaled(int $value, int $factor, int $offset): int
{
    return $value * $factor + $offset;
}

/**
 * @param list<int> $values
 * @return array{list<int>, string}
 */
function convert(array $values, int $factor, string $text): array
{
    for ($i = 0; $i < 10_000; $i++) {
        $result = [array_map(scaled(?, $factor, 1), $values), $text |> explode(' ', ?) |> implode('-', ?)];
    }

    return $result;
}

return fn (): array => convert(range(1, 10), 3, 'a b c');
