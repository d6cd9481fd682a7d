<?php

declare(strict_types=1);

final class Money
{
    public function __construct(public readonly int $cents)
    {
    }

    public operator +(Money $other, OperandPosition $side): Money
    {
        return new Money($this->cents + $other->cents);
    }

    public operator *(int $times, OperandPosition $side): Money
    {
        return new Money($this->cents * $times);
    }
}

function total(Money $price, Money $fee): int
{
    $sum = new Money(0);
    for ($i = 0; $i < 150_000; $i++) {
        $sum += $price * $i + $fee;
    }

    return $sum->cents;
}

return fn (): int => total(new Money(250), new Money(30));
