<?php

declare(strict_types=1);

function describe(mixed $event): string
{
    return match ($event) is {
        null => 'nothing',
        int & <0 => 'error code',
        ['type' => 'key', 'key' => string, ...] => 'key press',
        [int, int] => 'position',
        default => 'unknown',
    };
}

return function (): int {
    $events = [null, -4, ['type' => 'key', 'key' => 'q', 'shift' => false], [3, 4], 'text'];
    for ($length = $i = 0; $i < 600_000; $i++) {
        $length += strlen(describe($events[$i % 5]));
    }

    return $length;
};
