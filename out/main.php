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
    if ($line->__get_packets() === 1) {
        return $line->tea->name;
    }
    $packets = $line->__get_packets();
    $name = $line->tea->name;
    return "$name x $packets";
}

function printReceipt(Order $order, array $voucher): void
{
    foreach ($order->__get_lines() as $line) {
        printf("%-14s %10s\n", label($line), $line->__get_total());
    }
    $discount = $order->discount($voucher);
    $due = $order->__get_subtotal()->__sub($discount, \OperandPosition::LeftSide);
    printf("%-14s %10s\n%-14s %10s\n", 'Discount', $discount, 'Due', $due);
    echo $due->__compareTo(new Money(2000)) >= 0 ? "Shipping is free.\n" : "Shipping is extra.\n";
}

$order = new Order();
$order->add(new Tea('Assam', new Money(650)), 3);
$order->add(new Tea('Sencha', new Money(890)), 1);
printReceipt($order, ['percent' => 10]);
