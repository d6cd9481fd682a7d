<?php

// Ordinary operations in a build with hooked and overloading classes. This is valid PHP 8.4, which runs it natively.

namespace Shop;

final class Price
{
    public function __construct(public readonly int $cents)
    {
    }

    public function __add(Price $other): Price
    {
        return new Price($this->cents + $other->cents);
    }

    public function __compareTo(Price $other): int
    {
        return $this->cents <=> $other->cents;
    }
}

class Item
{
    public string $name {
        set => \trim($value);
    }

    public string $label {
        get => "#$this->id";
    }

    public function __construct(public private(set) int $id, string $name, public int $stock = 3)
    {
        $this->name = $name;
    }
}

#[\Howdah\Open]
class Invite
{
    public string $email {
        set => \strtolower($value);
    }
}

final class Plain
{
    public function __construct(public int $id = 1, public string $title = 'tea', public int $stock = 3)
    {
    }
}

$item = new Item(7, 'tea');
$items = array_map(static fn (int $id) => new Item($id, 'tea'), range(1, 10));
$rows = [['id' => 1, 'name' => 'a'], ['id' => 2, 'name' => 'b'], ['id' => 3, 'name' => 'c']];

// Each gets the number of rounds and its untyped operands.
return [
    '`isset($o->id)`' => [$item, static function (int $n, $o) {
        for ($i = 0; $i < $n; $i++) $result = isset($o->id);
        return $result;
    }],
    '`$o->$name`' => [$item, 'id', static function (int $n, $o, $name) {
        for ($i = 0; $i < $n; $i++) $result = $o->$name;
        return $result;
    }],
    '`json_encode($o)`' => [$item, static function (int $n, $o) {
        for ($i = 0; $i < $n; $i++) $result = json_encode($o);
        return $result;
    }],
    '`get_object_vars($o)`' => [$item, static function (int $n, $o) {
        for ($i = 0; $i < $n; $i++) $result = get_object_vars($o);
        return $result;
    }],
    '`serialize($o)` and back' => [$item, static function (int $n, $o) {
        for ($i = 0; $i < $n; $i++) $result = unserialize(serialize($o));
        return $result->label;
    }],
    "`\$o->label ?? ''`" => [$item, static function (int $n, $o) {
        for ($i = 0; $i < $n; $i++) $result = $o->label ?? '';
        return $result;
    }],
    '`$o->id`, which is `private(set)`' => [$item, static function (int $n, $o) {
        for ($i = 0; $i < $n; $i++) $result = $o->id;
        return $result;
    }],
    '`$date < $other`' => [new \DateTimeImmutable('2001-01-01'), new \DateTimeImmutable('2002-01-01'), static function (int $n, $date, $other) {
        for ($i = 0; $i < $n; $i++) $result = $date < $other;
        return $result;
    }],
    '`get_object_vars($plain)`' => [new Plain(), static function (int $n, $plain) {
        for ($i = 0; $i < $n; $i++) $result = get_object_vars($plain);
        return $result;
    }],
    '`max($a[0], $a[1])`' => [[3, 4], static function (int $n, $a) {
        for ($i = 0; $i < $n; $i++) $result = max($a[0], $a[1]);
        return $result;
    }],
    '`array_column` of arrays' => [$rows, static function (int $n, $rows) {
        for ($i = 0; $i < $n; $i++) $result = array_column($rows, 'name');
        return $result;
    }],
    '`$array == $other`' => [range(1, 5), range(1, 5), static function (int $n, $array, $other) {
        for ($i = 0; $i < $n; $i++) $result = $array == $other;
        return $result;
    }],
    '`in_array` of strings' => ['post', ['get', 'head', 'put', 'post', 'delete'], static function (int $n, $word, $words) {
        for ($i = 0; $i < $n; $i++) $result = in_array($word, $words);
        return $result;
    }],
    '`foreach` over three items' => [[1, 2, 3], static function (int $n, $items) {
        for ($i = 0; $i < $n; $i++) foreach ($items as $result);
        return $result;
    }],
    '`(array) $array`' => [[1, 2, 3], static function (int $n, $array) {
        for ($i = 0; $i < $n; $i++) $result = (array) $array;
        return $result;
    }],

    // Less common from here on.
    '`$o->id ?? 0`' => [$item, static function (int $n, $o) {
        for ($i = 0; $i < $n; $i++) $result = $o->id ?? 0;
        return $result;
    }],
    '`isset($o->name)`, which has a set hook' => [$item, static function (int $n, $o) {
        for ($i = 0; $i < $n; $i++) $result = isset($o->name);
        return $result;
    }],
    '`empty($o->name)`' => [$item, static function (int $n, $o) {
        for ($i = 0; $i < $n; $i++) $result = empty($o->name);
        return $result;
    }],
    '`$o->name = $value`' => [clone $item, 'rye', static function (int $n, $o, $value) {
        for ($i = 0; $i < $n; $i++) $o->name = $value;
        return $o->name;
    }],
    '`$o->email = $value`, which is open' => [new Invite(), 'ada', static function (int $n, $o, $value) {
        for ($i = 0; $i < $n; $i++) $o->email = $value;
        return $o->email;
    }],
    '`$callback($o->label)`' => [$item, static fn ($text) => $text, static function (int $n, $o, $callback) {
        for ($i = 0; $i < $n; $i++) $result = $callback($o->label);
        return $result;
    }],
    '`property_exists($o, $name)`' => [$item, 'name', static function (int $n, $o, $name) {
        for ($i = 0; $i < $n; $i++) $result = property_exists($o, $name);
        return $result;
    }],
    '`(array) $o`' => [$item, static function (int $n, $o) {
        for ($i = 0; $i < $n; $i++) $result = (array) $o;
        return $result;
    }],
    '`foreach` over `$o`' => [$item, static function (int $n, $o) {
        for ($i = 0; $i < $n; $i++) foreach ($o as $result);
        return $result;
    }],
    '`clone $o`' => [$item, static function (int $n, $o) {
        for ($i = 0; $i < $n; $i++) $result = clone $o;
        return $result->label;
    }],
    '`$plain == $other`, of scalar properties' => [new Plain(), new Plain(), static function (int $n, $plain, $other) {
        for ($i = 0; $i < $n; $i++) $result = $plain == $other;
        return $result;
    }],
    '`$rows == $other`' => [$rows, unserialize(serialize($rows)), static function (int $n, $rows, $other) {
        for ($i = 0; $i < $n; $i++) $result = $rows == $other;
        return $result;
    }],
    '`$plain == $same`, one object' => [$plain = new Plain(), $plain, static function (int $n, $plain, $same) {
        for ($i = 0; $i < $n; $i++) $result = $plain == $same;
        return $result;
    }],
    '`$plain == $null`' => [new Plain(), null, static function (int $n, $plain, $null) {
        for ($i = 0; $i < $n; $i++) $result = $plain == $null;
        return $result;
    }],
    '`in_array` in a hundred integers' => [70, range(1, 100), static function (int $n, $number, $numbers) {
        for ($i = 0; $i < $n; $i++) $result = in_array($number, $numbers);
        return $result;
    }],
    '`array_column` of ten objects with hooks' => [$items, static function (int $n, $items) {
        for ($i = 0; $i < $n; $i++) $result = array_column($items, 'name');
        return $result;
    }],
    '`$o->$name ?? 0`' => [$item, 'id', static function (int $n, $o, $name) {
        for ($i = 0; $i < $n; $i++) $result = $o->$name ?? 0;
        return $result;
    }],
    '`$items[$key]->id ?? 0`' => [$items, 3, static function (int $n, $items, $key) {
        for ($i = 0; $i < $n; $i++) $result = $items[$key]->id ?? 0;
        return $result;
    }],
    '`max` of a computed list' => [[3, 4, 9, 1], static function (int $n, $numbers) {
        for ($i = 0; $i < $n; $i++) $result = max(array_values($numbers));
        return $result;
    }],
    '`array_keys` with a value to find' => [[3, 4, 9, 1], 9, static function (int $n, $numbers, $number) {
        for ($i = 0; $i < $n; $i++) $result = array_keys($numbers, $number);
        return $result;
    }],
];
