<?php

declare(strict_types=1);

namespace TeaShop\Billing;

use TeaShop\Catalogue\Tea;

final class Order
{
    public private(set) Money $subtotal;

    /** @var list<Line> */
    public private(set) array $lines = [];

    public function __construct()
    {
        $this->subtotal = new Money(0);
    }

    public function add(Tea $tea, int $packets): void
    {
        $line = new Line($tea, $packets);
        $this->lines[] = $line;
        $this->subtotal += $line->total;
    }

    /** @param array<string, mixed> $voucher As decoded from the customer's request. */
    public function discount(array $voucher): Money
    {
        return match ($voucher) is {
            ['percent' => int & 1..=100 & $percent] => $this->subtotal * ($percent / 100),
            ['cents' => int & >0 & $cents, ...] => min(new Money($cents), $this->subtotal),
            default => new Money(0),
        };
    }
}
