<?php

declare(strict_types=1);

// measure-patterns.php OUTPUT [FORM RIVAL ROUNDS]: lists the pairs, or prints the time of a call of each for each round.

require __DIR__ . '/cpu-time.php';

$forms = (require "$argv[1]/forms.php") + (require "$argv[1]/validation.php");
if ($argc < 3) {
    $pairsOf = fn(string $form) => array_map(fn($rival) => [$form, $rival], array_keys($forms[$form]['rivals']));
    exit(json_encode(array_merge(...array_map($pairsOf, array_keys($forms)))));
}

['inputs' => $inputs, 'pattern' => $ours, 'rivals' => [$argv[3] => $theirs]] = $form = $forms[$argv[2]];
foreach ([...$inputs, ...$form['invalid'] ?? []] as $position => $input) {
    if ($ours($input) !== $theirs($input)) {
        throw new LogicException("$argv[2] and $argv[3] differ on input $position");
    }
}

function timeOfCalls(Closure $work, array $inputs, int $times): int
{
    return cpuTimeOf(function () use ($work, $inputs, $times) {
        for ($time = 0; $time < $times; $time++) {
            foreach ($inputs as $input) {
                $work($input);
            }
        }
    });
}

$timers = array_map(function (Closure $work) use ($inputs) {
    for ($times = 1; timeOfCalls($work, $inputs, $times) < 10_000; $times *= 2);

    return fn() => timeOfCalls($work, $inputs, $times) / $times;
}, [$ours, $theirs]);
echo json_encode(array_map(fn() => [$timers[0](), $timers[1]()], range(1, (int) $argv[4])));
