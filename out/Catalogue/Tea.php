<?php

declare(strict_types=1);

namespace TeaShop\Catalogue;

use TeaShop\Billing\Money;

final class Tea
{
    public function __construct(public readonly string $name, public readonly Money $price)
    {
    }
}
