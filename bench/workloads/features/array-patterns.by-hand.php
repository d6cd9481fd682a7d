<?php

declare(strict_types=1);

function describe(mixed $event): string
{
    if ($event === null) {
        return 'nothing';
    }
    if (is_int($event) && $event < 0) {
        return 'error code';
    }
    if (is_array($event) && ($event['type'] ?? null) === 'key' && is_string($event['key'] ?? null)) {
        return 'key press';
    }
    if (is_array($event) && count($event) === 2 && is_int($event[0] ?? null) && is_int($event[1] ?? null)) {
        return 'position';
    }

    return 'unknown';
}

return function (): int {
    $events = [null, -4, ['type' => 'key', 'key' => 'q', 'shift' => false], [3, 4], 'text'];
    for ($length = $i = 0; $i < 600_000; $i++) {
        $length += strlen(describe($events[$i % 5]));
    }

    return $length;
};
