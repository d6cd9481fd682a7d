<?php

declare(strict_types=1);

// measure.php WORKLOAD [LIBRARIES]: prints the least CPU time of a few runs in microseconds, and a digest of the result.

function cpuTime(): int
{
    $usage = getrusage();

    return ($usage['ru_utime.tv_sec'] + $usage['ru_stime.tv_sec']) * 1_000_000 + $usage['ru_utime.tv_usec'] + $usage['ru_stime.tv_usec'];
}

if (!(opcache_get_status(false)['opcache_enabled'] ?? false)) {
    exit("OPcache is off\n");
}
define('LIBRARIES', $argv[2] ?? '');
$work = require $argv[1];
$result = $work();
$least = PHP_INT_MAX;
for ($run = 0; $run < 4; $run++) {
    $start = cpuTime();
    $work();
    $least = min($least, cpuTime() - $start);
}
echo $least, ' ', md5(serialize($result));
