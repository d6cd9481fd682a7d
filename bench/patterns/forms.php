<?php

declare(strict_types=1);

enum Door
{
    case Open;
    case Shut;
}

final class Order
{
    public function __construct(private int $total) {}

    public function total(): int
    {
        return $this->total;
    }
}

pattern Port = int & 1..=65535;

function form(array $inputs, Closure $pattern, Closure $byHand): array
{
    return ['inputs' => $inputs, 'pattern' => $pattern, 'rivals' => ['written by hand' => $byHand]];
}

function isListOfInts(mixed $value): bool
{
    if (!\is_array($value) || !\array_is_list($value)) {
        return false;
    }
    foreach ($value as $item) {
        if (!\is_int($item)) {
            return false;
        }
    }

    return true;
}

$lists = [range(1, 20), [1, 2, 3], [1, 'two'], 'none'];

return [
    'guard' => form(
        [[1, 1], [2, 1], [1, 2], 5],
        function (mixed $pair) {
            return match ($pair) is { [$a, $b] if $a === $b => 0, [$a, $b] if $a > $b => 1, default => 2 };
        },
        function (mixed $pair) {
            if (\is_array($pair) && \count($pair) === 2 && \array_key_exists(0, $pair) && \array_key_exists(1, $pair)) {
                [$a, $b] = $pair;
                if ($a === $b) {
                    return 0;
                }
                if ($a > $b) {
                    return 1;
                }
            }

            return 2;
        },
    ),
    'negation' => form(
        ['a', '', null, 5],
        fn(mixed $name) => $name is string & !('' | '-'),
        fn(mixed $name) => \is_string($name) && $name !== '' && $name !== '-',
    ),
    'alternatives that bind' => form(
        [['ok', 5], ['value' => 6], ['no'], 7],
        function (mixed $reply) {
            if ($reply is ['ok', $n] | ['value' => $n]) {
                return $n;
            }

            return 0;
        },
        function (mixed $reply) {
            if (\is_array($reply)) {
                if (\count($reply) === 2 && ($reply[0] ?? null) === 'ok' && \array_key_exists(1, $reply)) {
                    return $reply[1];
                }
                if (\count($reply) === 1 && \array_key_exists('value', $reply)) {
                    return $reply['value'];
                }
            }

            return 0;
        },
    ),
    'rest' => form(
        [[1, 2, 3, 4], [1], []],
        function (array $list) {
            return match ($list) is { [$head, ...$tail] => [$tail, $head], default => null };
        },
        function (array $list) {
            if (\array_is_list($list) && \count($list) >= 1) {
                $head = $list[0];
                $tail = \array_slice($list, 1);

                return [$tail, $head];
            }

            return null;
        },
    ),
    'optional key' => form(
        [['id' => 1], ['id' => 1, 'note' => 'hi'], ['id' => 1, 'note' => 5], ['id' => 1, 'other' => 1]],
        fn(array $row) => $row is ['id' => int, ?'note' => string],
        fn(array $row) => \is_int($row['id'] ?? null) &&
            (\array_key_exists('note', $row) ? \count($row) === 2 && \is_string($row['note']) : \count($row) === 1),
    ),
    'list<>' => form(
        $lists,
        function (mixed $value) {
            return $value is list<int>;
        },
        isListOfInts(...),
    ),
    'list<> inside an expression' => form($lists, fn(mixed $value) => $value is list<int>, fn(mixed $value) => isListOfInts($value)),
    'array<>' => form(
        [['a' => 1, 'b' => 2, 'c' => 3, 'd' => 4, 'e' => 5], ['a' => 1, 2]],
        function (array $map) {
            return $map is array<string, int>;
        },
        function (array $map) {
            foreach ($map as $key => $value) {
                if (!\is_string($key) || !\is_int($value)) {
                    return false;
                }
            }

            return true;
        },
    ),
    'getter' => form(
        [new Order(150), new Order(50), null],
        fn(mixed $order) => $order is Order(total(): >100),
        fn(mixed $order) => $order instanceof Order && $order->total() > 100,
    ),
    'regex' => form(
        ['GET /users/42', 'GET /', 42],
        function (mixed $line) {
            if ($line is regex('~^GET /users/(?<id>\d+)$~', :$id)) {
                return $id;
            }

            return null;
        },
        function (mixed $line) {
            if (\is_string($line) && \preg_match('~^GET /users/(?<id>\d+)$~', $line, $groups)) {
                return $groups['id'];
            }

            return null;
        },
    ),
    'pinned bounds' => form(
        [5, 50, 500, 'x'],
        fn(mixed $value, int $low = 10, int $high = 100) => $value is int & ^$low..=^$high,
        fn(mixed $value, int $low = 10, int $high = 100) => \is_int($value) && $value >= $low && $value <= $high,
    ),
    'pinned expression' => form(
        ['kim', 'lee'],
        fn(mixed $name, array $user = ['name' => 'kim']) => $name is ^$user['name'],
        fn(mixed $name, array $user = ['name' => 'kim']) => $name === $user['name'],
    ),
    'named pattern' => form(
        [80, 0, '80'],
        fn(mixed $port) => $port is Port,
        fn(mixed $port) => \is_int($port) && $port >= 1 && $port <= 65535,
    ),
    '? is' => form(
        [[1, 'x', 2, -3, 4, null, 5, 6]],
        fn(array $values) => \array_filter($values, ? is int & >0),
        fn(array $values) => \array_filter($values, fn($value) => \is_int($value) && $value > 0),
    ),
    'match on an array literal' => form(
        [Door::Open, Door::Shut],
        function (Door $door, bool $locked = false) {
            return match ([$door, $locked]) is { [Door::Open, mixed] => 1, [Door::Shut, true] => 2, [Door::Shut, false] => 3 };
        },
        function (Door $door, bool $locked = false) {
            if ($door === Door::Open) {
                return 1;
            }
            if ($door === Door::Shut) {
                return $locked ? 2 : 3;
            }
        },
    ),
    'match on literals' => form(
        ['GET', 'DELETE', 'PATCH', 7],
        fn(mixed $verb) => match ($verb) is { 'GET' | 'HEAD' => 1, 'POST' | 'PUT' => 2, 'DELETE' => 3, string => 4, default => 5 },
        fn(mixed $verb) => match ($verb) { 'GET', 'HEAD' => 1, 'POST', 'PUT' => 2, 'DELETE' => 3, default => \is_string($verb) ? 4 : 5 },
    ),
];
