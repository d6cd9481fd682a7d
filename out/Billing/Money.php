<?php

declare(strict_types=1);

namespace TeaShop\Billing;

use OperandPosition;

require_once __DIR__ . '/../_howdah/autoload.php';

final class Money implements \Howdah\Addable, \Howdah\Subtractable, \Howdah\Multipliable, \Howdah\Comparable
{
    public function __construct(public readonly int $cents) {}

    public function __add(Money $other, OperandPosition $side): Money
    {
        return new Money($this->cents + $other->cents);
    }

    public function __sub(Money $other, OperandPosition $side): Money
    {
        return new Money($this->cents - $other->cents);
    }

    public function __mul(int|float $factor, OperandPosition $side): Money
    {
        return new Money((int) round($this->cents * $factor));
    }

    public function __compareTo(Money $other): int
    {
        return $this->cents <=> $other->cents;
    }

    public function __toString(): string
    {
        return sprintf('%.2f EUR', $this->cents / 100);
    }
}
