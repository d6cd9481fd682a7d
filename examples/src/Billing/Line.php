<?php

declare(strict_types=1);

namespace TeaShop\Billing;

use InvalidArgumentException;
use TeaShop\Catalogue\Tea;

final class Line
{
    public Money $total {
        get => $this->tea->price * $this->packets;
    }

    public function __construct(
        public readonly Tea $tea,
        public int $packets {
            set => $value > 0 ? $value : throw new InvalidArgumentException('A line needs at least one packet');
        },
    ) {
    }
}
