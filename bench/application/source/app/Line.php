<?php

namespace App;

final class Line
{
    public Money $total {
        get => $this->price * $this->quantity;
    }

    public function __construct(
        public readonly string $title,
        public readonly Money $price,
        public int $quantity {
            set => $value > 0 ? $value : throw new \DomainException('A quantity is positive');
        },
    ) {}

    public static function of(Product $product, int $quantity): self
    {
        return new self($product->title, new Money($product->cents), $quantity);
    }
}
