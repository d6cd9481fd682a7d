--TEST--
Bound arguments are converted once, and references and defaults keep their meaning
--FILE--
<?php
class Text { public function __toString(): string { echo '[converted]'; return 't'; } }
function pair(string $a, $b): string { return $a . $b; }
function &slot(array &$list, int $key) { return $list[$key]; }
function fresh($a, $b = new stdClass()) { return $b; }
function half(float $a, $b) { return var_export($a, true); }
function login(string $user, #[SensitiveParameter] string $password) {}

function run(string $a, int $n): void
{
    $pair = pair(new Text(), ?);
    echo 'made ', $pair(1), $pair(2), "\n";
    $captured = pair($a, ?);
    $colliding = pair(?, $a);
    $a = 'changed';
    echo $captured(1), ' ', $colliding('x'), ' ', half($n, ?)(0), "\n";

    $rows = ['k' => [1, 2]];
    $slot = slot($rows['k'], ?);
    $second = &$slot(1);
    $second = 5;
    $callee = 'slot';
    $first = &$callee($rows['k'], ?)(0);
    $first = 4;
    echo json_encode($rows), "\n";

    $numbers = [3, 1];
    $sort = sort($numbers, ?);
    $numbers[] = 2;
    $sort(SORT_REGULAR);
    echo json_encode($numbers), preg_match('/b/', ?, $found)('abc'), json_encode($found), "\n";

    $fresh = fresh(1, ...);
    var_dump($fresh() === $fresh());
    $closure = pair(?, 1) and print "and\n";
    echo count((new ReflectionFunction(login('ann', ?)))->getParameters()[0]->getAttributes()), "\n";
    set_error_handler(function (int $level, string $message) { echo $message, "\n"; });
    $absent = pair(?, $missing);
    echo $absent('a'), $absent('b'), "\n";
}
run('a', 1);
--EXPECT--
[converted]made t1t2
a1 xa 1.0
{"k":[4,5]}
[1,2,3]1["b"]
bool(false)
and
1
Undefined variable $missing
ab
