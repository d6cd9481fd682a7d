<?php

namespace App;

use OperandPosition;

final class Money
{
    public string $label {
        get => sprintf('$%.2f', $this->cents / 100);
    }

    public function __construct(public readonly int $cents) {}

    public operator +(Money $other, OperandPosition $side): Money
    {
        return new Money($this->cents + $other->cents);
    }

    public operator *(int $factor, OperandPosition $side): Money
    {
        return new Money($this->cents * $factor);
    }

    public operator <=>(mixed $other): int
    {
        return $this->cents <=> $other->cents;
    }
}
