<?php

namespace App;

final class Line implements \JsonSerializable
{
    private int $quantity;

    public function __construct(public readonly string $title, public readonly Money $price, int $quantity)
    {
        $this->setQuantity($quantity);
    }

    public static function of(Product $product, int $quantity): self
    {
        return new self($product->title, new Money($product->cents), $quantity);
    }

    public function quantity(): int
    {
        return $this->quantity;
    }

    public function setQuantity(int $quantity): void
    {
        $this->quantity = $quantity > 0 ? $quantity : throw new \DomainException('A quantity is positive');
    }

    public function total(): Money
    {
        return $this->price->times($this->quantity);
    }

    public function jsonSerialize(): array
    {
        return ['total' => $this->total(), 'title' => $this->title, 'price' => $this->price, 'quantity' => $this->quantity];
    }
}
