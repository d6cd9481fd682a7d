<?php

declare(strict_types=1);

namespace TeaShop\Billing;

use InvalidArgumentException;
use TeaShop\Catalogue\Tea;

require_once __DIR__ . '/../_howdah/autoload.php';

/**
 * @property-read \TeaShop\Billing\Money $total
 * @property int $packets
 */
#[\Howdah\Modifiers(promoted: ['tea', 'packets'])]
final class Line implements \Howdah\HasHooks, \Howdah\V3\ListsAsJson
{
    use \Howdah\V3\EncodesAsJson;
    use \Howdah\V3\Serializes, \Howdah\V3\Unserializes, \Howdah\V3\Dumps;

    #[\Howdah\Hooked('public', get: true)]
    private static Money $__virtual_total;

    public function __get_total(): Money
    {
        return $this->tea->price->__mul($this->__get_packets(), \OperandPosition::LeftSide);
    }

    public readonly Tea $tea;
    #[\Howdah\Hooked('public', set: true)]
    private int $__hooked_packets;

    public function __set_packets(int $value): void
    {
        $this->__hooked_packets =
            $value > 0 ? $value : throw new InvalidArgumentException('A line needs at least one packet');
    }

    public function __construct(Tea $tea, int $packets)
    {
        $this->tea = $tea;
        $this->__set_packets($packets);
    }

    public function __get_packets(): int
    {
        return $this->__hooked_packets ?? \Howdah\V3\Errors::blank($this, self::class, '__hooked_packets');
    }

    public function __get(string $name)
    {
        return match ($name) {
            'total' => self::__get_total(),
            'packets' => $this->__hooked_packets ?? self::__get_packets(),
            default => \Howdah\V3\Magic::get($this, self::class, $name),
        };
    }

    public function __set(string $name, mixed $value)
    {
        match (true) {
            $name === 'packets' && \is_int($value) => self::__set_packets($value),
            default => \Howdah\V3\Magic::set($this, self::class, $name, $value),
        };
    }

    public function __isset(string $name)
    {
        return match ($name) {
            'total' => self::__get_total() !== null,
            'packets' => isset($this->__hooked_packets),
            default => \Howdah\V3\Magic::isset($this, self::class, $name),
        };
    }

    public function __unset(string $name)
    {
        \Howdah\V3\Magic::unset($this, self::class, $name);
    }

    private static function __listed(self $object): array
    {
        return ['total' => $object->__get_total(), 'tea' => $object->tea, 'packets' => $object->__hooked_packets];
    }
}
