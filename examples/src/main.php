<?php

declare(strict_types=1);

namespace TeaShop;

use TeaShop\Billing\Line;
use TeaShop\Billing\Money;
use TeaShop\Billing\Order;
use TeaShop\Catalogue\Tea;

// The same mapping as in composer.json, so that the example also runs without Composer.
spl_autoload_register(static function (string $class): void {
    if (str_starts_with($class, 'TeaShop\\')) {
        require __DIR__ . strtr(substr($class, strlen('TeaShop')), '\\', '/') . '.php';
    }
});

function label(Line $line): string
{
    return match ($line) is {
        Line(packets: 1, tea: Tea(:$name)) => $name,
        Line(:$packets, tea: Tea(:$name)) => "$name x $packets",
    };
}

function printReceipt(Order $order, array $voucher): void
{
    foreach ($order->lines as $line) {
        printf("%-14s %10s\n", label($line), $line->total);
    }
    $discount = $order->discount($voucher);
    $due = $order->subtotal - $discount;
    printf("%-14s %10s\n%-14s %10s\n", 'Discount', $discount, 'Due', $due);
    echo $due >= new Money(2000) ? "Shipping is free.\n" : "Shipping is extra.\n";
}

$order = new Order();
$order->add(new Tea('Assam', new Money(650)), 3);
$order->add(new Tea('Sencha', new Money(890)), 1);
printReceipt($order, ['percent' => 10]);
