<?php

// php pipeline.php AUTOLOADER: the least time of each workload in milliseconds, and its result.

require $argv[1];

$results = [];
mt_srand(1);
$rows = array_map(fn(int $id): array => ['id' => $id, 'team' => $id % 7, 'price' => mt_rand(1, 500)], range(1, 200));
$prices = array_column($rows, 'price');
$workloads = [
    'A pipeline over rows' => fn(): array => collect($rows)
        ->where('price', '>', 50)
        ->sortBy('price')
        ->groupBy('team')
        ->map(fn($team): array => [$team->sum('price'), $team->max('price'), $team->avg('price')])
        ->all(),
    'A pipeline over numbers' => function () use ($prices): array {
        $kept = collect($prices)->map(fn(int $price): int => $price * 2)->filter(fn(int $price): bool => $price > 100);
        $kept = $kept->unique()->sort()->values();

        return [$kept->sum(), $kept->min(), $kept->max(), $kept->median(), $kept->contains(404)];
    },
    '`sum()` alone' => fn(): int => collect($prices)->sum(),
    '`sort()` alone' => fn(): int => collect($prices)->sort()->count(),
    '`contains()` alone, with no match' => fn(): bool => collect($prices)->contains(0),
];
foreach ($workloads as $name => $workload) {
    $least = INF;
    for ($round = 0; $round < 10; $round++) {
        $started = hrtime(true);
        for ($pass = 0; $pass < 10; $pass++) {
            $result = $workload();
        }
        $least = min($least, (hrtime(true) - $started) / 1e7);
    }
    $results[$name] = [$least, $result];
}
echo json_encode($results);
