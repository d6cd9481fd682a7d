<?php

declare(strict_types=1);

class Stock
{
    private int $count = 0;

    public function getCount(): int
    {
        return $this->count;
    }

    public function setCount(int $value): void
    {
        $this->count = max(0, $value);
    }
}

function restock(Stock $stock): int
{
    for ($i = 0; $i < 400_000; $i++) {
        $stock->setCount($stock->getCount() + ($i % 5 - 1));
    }

    return $stock->getCount();
}

return fn (): int => restock(new Stock());
