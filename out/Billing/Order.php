<?php

declare(strict_types=1);

namespace TeaShop\Billing;

use TeaShop\Catalogue\Tea;

require_once __DIR__ . '/../_howdah/autoload.php';

/**
 * @property-read \TeaShop\Billing\Money $subtotal
 * @property-read array $lines
 */
final class Order implements \Howdah\HasHooks, \Howdah\V3\ListsAsJson
{
    use \Howdah\V3\EncodesAsJson;
    use \Howdah\V3\Serializes, \Howdah\V3\Unserializes, \Howdah\V3\Dumps;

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
        $__t_total = $line->__get_total();
        $this->subtotal = $this->subtotal->__add($__t_total, \OperandPosition::LeftSide);
        unset($__t_total);
    }

    /** @param array<string, mixed> $voucher As decoded from the customer's request. */
    public function discount(array $voucher): Money
    {
        if (
            \count($voucher) === 1 &&
            \is_int($voucher['percent'] ?? null) &&
            $voucher['percent'] >= 1 &&
            $voucher['percent'] <= 100
        ) {
            $percent = $voucher['percent'];
            return $this->subtotal->__mul($percent / 100, \OperandPosition::LeftSide);
        }
        if (\is_int($voucher['cents'] ?? null) && $voucher['cents'] > 0) {
            $cents = $voucher['cents'];
            return \Howdah\V3\Callee::of('TeaShop\Billing\min', \Howdah\V3\Build_8ae3bd63\Strict\Library::class)(
                new Money($cents),
                $this->subtotal,
            );
        }
        return new Money(0);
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
            'subtotal' => $this->subtotal ?? self::__get_subtotal(),
            'lines' => $this->lines ?? self::__get_lines(),
            default => \Howdah\V3\Magic::get($this, self::class, $name),
        };
    }

    public function __set(string $name, mixed $value)
    {
        \Howdah\V3\Magic::set($this, self::class, $name, $value);
    }

    public function __isset(string $name)
    {
        return match ($name) {
            'subtotal' => isset($this->subtotal),
            'lines' => isset($this->lines),
            default => \Howdah\V3\Magic::isset($this, self::class, $name),
        };
    }

    public function __unset(string $name)
    {
        \Howdah\V3\Magic::unset($this, self::class, $name);
    }

    private static function __listed(self $object): array
    {
        return ['subtotal' => $object->subtotal, 'lines' => $object->lines];
    }
}
