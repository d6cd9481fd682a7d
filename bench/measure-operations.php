<?php

declare(strict_types=1);

// measure-operations.php FILE PATTERN: prints as JSON each operation's least CPU time for one round, and a digest of its result.

require __DIR__ . '/cpu-time.php';

const LEAST_MICROSECONDS = 8000;

$measured = [];
foreach (require $argv[1] as $name => $operands) {
    if (!preg_match("~$argv[2]~", $name)) {
        continue;
    }
    $work = array_pop($operands);
    $rounds = 1000;
    while (cpuTimeOf(fn () => $work($rounds, ...$operands)) < LEAST_MICROSECONDS) {
        $rounds *= 2;
    }
    $times = array_map(fn () => cpuTimeOf(fn () => $work($rounds, ...$operands)), range(1, 3));
    $measured[$name] = [min($times) / $rounds, md5(serialize($work(1, ...$operands)))];
}
echo json_encode($measured);
