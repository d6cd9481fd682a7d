<?php

declare(strict_types=1);

namespace TeaShop;

use DateTimeImmutable;
use TeaShop\Billing\Money;
use TeaShop\Billing\Rate;
use TeaShop\Billing\Terms;

require_once __DIR__ . '/_howdah/autoload.php';

require_once __DIR__ . '/Billing/Money.php';
require_once __DIR__ . '/Billing/Rate.php';
require_once __DIR__ . '/Billing/Terms.php';

/** @param non-empty-array<string, Money> $items */
function printInvoice(array $items, Rate $rate, DateTimeImmutable $issued, Terms $terms): void
{
    uasort(
        $items,
        (static fn(mixed $left, mixed $right) => !\is_scalar($left) || !\is_scalar($right)
            ? \Howdah\V3\Build_8ae3bd63\Strict\Comparison::compare($left, $right)
            : $left <=> $right),
    );
    $net = array_reduce(
        $items,
        (static fn(mixed $left, mixed $right) => \is_object($left) || \is_object($right)
            ? \Howdah\V3\Build_8ae3bd63\Strict\Arithmetic::operate('+', $left, $right)
            : $left + $right),
        new Money(0),
    );
    $tax = \Howdah\V3\Build_8ae3bd63\Strict\Arithmetic::operate('*', $net, $rate);
    foreach (
        [
            ...$items,
            "Tax, $rate->value%" => $tax,
            'Total' =>
                \is_object($net) || \is_object($tax)
                    ? \Howdah\V3\Build_8ae3bd63\Strict\Arithmetic::operate('+', $net, $tax)
                    : $net + $tax,
        ]
        as $label => $amount
    ) {
        printf("%-14s %10s\n", $label, $amount);
    }
    echo 'Pay by ', \TeaShop\Billing\Terms::__add_DateTimeImmutable_Terms($issued, $terms)->format('j F Y'), ".\n";
}

$items = ['Assam, 5 kg' => new Money(14500), 'Sencha, 1 kg' => new Money(4200)];
printInvoice($items, Rate::Reduced, new DateTimeImmutable('2025-01-31'), new Terms(30));
