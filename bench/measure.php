<?php

declare(strict_types=1);

// measure.php WORKLOAD [LIBRARIES]: prints the least CPU time of a few runs in microseconds, and a digest of the result.

require __DIR__ . '/cpu-time.php';

define('LIBRARIES', $argv[2] ?? '');
$work = require $argv[1];
$result = $work();
$least = PHP_INT_MAX;
for ($run = 0; $run < 4; $run++) {
    $least = min($least, cpuTimeOf($work));
}
echo $least, ' ', md5(serialize($result));
