<?php

declare(strict_types=1);

if (!(opcache_get_status(false)['opcache_enabled'] ?? false)) {
    exit("OPcache is off\n");
}

function cpuTime(): int
{
    $usage = getrusage();

    return ($usage['ru_utime.tv_sec'] + $usage['ru_stime.tv_sec']) * 1_000_000 + $usage['ru_utime.tv_usec'] + $usage['ru_stime.tv_usec'];
}

/** In microseconds. */
function cpuTimeOf(callable $work): int
{
    $start = cpuTime();
    $work();

    return cpuTime() - $start;
}
