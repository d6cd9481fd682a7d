<?php

namespace App;

final class Money implements \JsonSerializable
{
    public function __construct(public readonly int $cents) {}

    public function label(): string
    {
        return sprintf('$%.2f', $this->cents / 100);
    }

    public function plus(Money $other): Money
    {
        return new Money($this->cents + $other->cents);
    }

    public function times(int $factor): Money
    {
        return new Money($this->cents * $factor);
    }

    public function isAtLeast(Money $other): bool
    {
        return $this->cents >= $other->cents;
    }

    public function jsonSerialize(): array
    {
        return ['label' => $this->label(), 'cents' => $this->cents];
    }
}
