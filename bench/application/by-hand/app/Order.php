<?php

namespace App;

final class Order implements \JsonSerializable
{
    private array $lines = [];
    private Money $subtotal;
    private string $email;

    public function __construct(string $email)
    {
        $this->setEmail($email);
        $this->subtotal = new Money(0);
    }

    public function email(): string
    {
        return $this->email;
    }

    public function setEmail(string $email): void
    {
        $this->email = strtolower(trim($email));
    }

    public function lines(): array
    {
        return $this->lines;
    }

    public function shipping(): Money
    {
        return new Money($this->subtotal->isAtLeast(new Money(5000)) ? 0 : 490);
    }

    public function total(): Money
    {
        return $this->subtotal->plus($this->shipping());
    }

    public function add(Line $line): void
    {
        $this->lines[] = $line;
        $this->subtotal = $this->subtotal->plus($line->total());
    }

    public function jsonSerialize(): array
    {
        return [
            'lines' => $this->lines,
            'subtotal' => $this->subtotal,
            'shipping' => $this->shipping(),
            'total' => $this->total(),
            'email' => $this->email,
        ];
    }
}
