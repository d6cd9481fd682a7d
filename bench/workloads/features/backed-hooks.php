<?php

declare(strict_types=1);

class Stock
{
    public int $count = 0 {
        set => max(0, $value);
    }
}

function restock(Stock $stock): int
{
    for ($i = 0; $i < 400_000; $i++) {
        $stock->count += $i % 5 - 1;
    }

    return $stock->count;
}

return fn (): int => restock(new Stock());
