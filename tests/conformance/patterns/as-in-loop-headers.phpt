--TEST--
Only an as outside all brackets belongs to a foreach
--FILE--
<?php
function id($v) { return $v; }
$rows = [[1, 2]];
foreach (new class implements IteratorAggregate {
    function getIterator(): Generator { foreach ([1] as $n) yield $n as int; }
} as $n) echo $n;
foreach (id($rows as list)[0 as int] as $n) echo $n;
foreach (id(true) ? $rows : [] as $key => [$a, $b]) echo $key, $a, $b;
foreach ($copy = $rows as &$row) echo count($row);
foreach (fn() => $rows as $never) echo 'never';
foreach (match (1) { 1 => $rows as array } as $row) echo $row as [int, int] ? "ok\n" : '';
--EXPECT--
1120122ok
