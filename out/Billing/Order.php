<?php

declare(strict_types=1);

namespace TeaShop\Billing;

use TeaShop\Catalogue\Tea;

require_once __DIR__ . '/../_howdah/autoload.php';

/**
 * @property-read \TeaShop\Billing\Money $subtotal
 * @property-read array $lines
 */
final class Order implements \Howdah\HasHooks, \JsonSerializable
{
    use \Howdah\V2\EncodesAsJson, \Howdah\V2\Serializes, \Howdah\V2\Unserializes, \Howdah\V2\Dumps;

    #[\Howdah\Hooked('public', write: 'private')]
    private Money $subtotal;

    /** @var list<Line> */
    #[\Howdah\Hooked('public', write: 'private')]
    private array $lines = [];

    public function __construct()
    {
        $this->subtotal = new Money(0);
    }

    public function add(Tea $tea, int $packets): void
    {
        $line = new Line($tea, $packets);
        $this->lines[] = $line;
        $__t1 = $line->__get_total();
        $this->subtotal = $this->subtotal->__add($__t1, \OperandPosition::LeftSide);
        unset($__t1);
    }

    /** @param array<string, mixed> $voucher As decoded from the customer's request. */
    public function discount(array $voucher): Money
    {
        if (
            \count($voucher) === 1 &&
            \array_key_exists('percent', $voucher) &&
            \is_int($voucher['percent']) &&
            $voucher['percent'] >= 1 &&
            $voucher['percent'] <= 100
        ) {
            $percent = $voucher['percent'];
            return $this->subtotal->__mul($percent / 100, \OperandPosition::LeftSide);
        } elseif (\array_key_exists('cents', $voucher) && \is_int($voucher['cents']) && $voucher['cents'] > 0) {
            $cents = $voucher['cents'];
            return (\function_exists('TeaShop\Billing\min')
                ? \TeaShop\Billing\min(...)
                : \Howdah\V2\Strict\Library::min(...))(new Money($cents), $this->subtotal);
        } else {
            return new Money(0);
        }
    }

    public function __get_subtotal(): \TeaShop\Billing\Money
    {
        return $this->subtotal;
    }

    public function __get_lines(): array
    {
        return $this->lines;
    }

    public function __get(string $name)
    {
        return match ($name) {
            'subtotal' => $this->__get_subtotal(),
            'lines' => $this->__get_lines(),
            default => \Howdah\V2\Magic::get($this, self::class, $name),
        };
    }

    public function __set(string $name, mixed $value)
    {
        \Howdah\V2\Magic::set($this, self::class, $name, $value);
    }

    public function __isset(string $name)
    {
        return \Howdah\V2\Magic::isset($this, self::class, $name);
    }

    public function __unset(string $name)
    {
        \Howdah\V2\Magic::unset($this, self::class, $name);
    }
}
