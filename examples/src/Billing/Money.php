<?php

declare(strict_types=1);

namespace TeaShop\Billing;

use OperandPosition;

final class Money
{
    public function __construct(public readonly int $cents)
    {
    }

    public operator +(Money $other, OperandPosition $side): Money
    {
        return new Money($this->cents + $other->cents);
    }

    public operator -(Money $other, OperandPosition $side): Money
    {
        return new Money($this->cents - $other->cents);
    }

    public operator *(int|float $factor, OperandPosition $side): Money
    {
        return new Money((int) round($this->cents * $factor));
    }

    public operator <=>(Money $other): int
    {
        return $this->cents <=> $other->cents;
    }

    public function __toString(): string
    {
        return sprintf('%.2f EUR', $this->cents / 100);
    }
}
