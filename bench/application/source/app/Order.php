<?php

namespace App;

final class Order
{
    public private(set) array $lines = [];
    public private(set) Money $subtotal;

    public Money $shipping {
        get => new Money($this->subtotal >= new Money(5000) ? 0 : 490);
    }

    public Money $total {
        get => $this->subtotal + $this->shipping;
    }

    public function __construct(
        public string $email {
            set => strtolower(trim($value));
        },
    ) {
        $this->subtotal = new Money(0);
    }

    public function add(Line $line): void
    {
        $this->lines[] = $line;
        $this->subtotal += $line->total;
    }
}
