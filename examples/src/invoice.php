<?php

declare(strict_types=1);

namespace TeaShop;

use DateTimeImmutable;
use TeaShop\Billing\Money;
use TeaShop\Billing\Rate;
use TeaShop\Billing\Terms;

require_once __DIR__ . '/Billing/Money.php';
require_once __DIR__ . '/Billing/Rate.php';
require_once __DIR__ . '/Billing/Terms.php';

/** @param non-empty-array<string, Money> $items */
function printInvoice(array $items, Rate $rate, DateTimeImmutable $issued, Terms $terms): void
{
    uasort($items, <=>(...));
    $net = array_reduce($items, +(...), new Money(0));
    $tax = $net * $rate;
    foreach ([...$items, "Tax, $rate->value%" => $tax, 'Total' => $net + $tax] as $label => $amount) {
        printf("%-14s %10s\n", $label, $amount);
    }
    echo 'Pay by ', ($issued + $terms)->format('j F Y'), ".\n";
}

$items = ['Assam, 5 kg' => new Money(14500), 'Sencha, 1 kg' => new Money(4200)];
printInvoice($items, Rate::Reduced, new DateTimeImmutable('2025-01-31'), new Terms(30));
