--TEST--
as yields its subject wherever an expression may stand
--FILE--
<?php
function id($v) { return $v; }
function positions($v, $list) {
    $zero = 0 as int or print "falsy\n";
    echo ($v as int) + ($v = 10), "\n";
    echo json_encode(($list as list<int>) + ($list = [7, 8, 9])), "\n";
    $pair = [[1, 2]];
    echo json_encode([$pair as [$pair], $pair]), "\n";
    $box = new stdClass();
    $box->rows = id([[1]]) as list<list<int>>;
    id(5) as int & $five;
    if ($five) id(1) as mixed; else echo 'never';
    for ($i = 0 as int; $i < 1; $i++) echo $five, json_encode($box), "\n";
    [$a, $b] = id([3, 4]) as [int, int];
    echo $a, $b, json_encode(array_keys(get_defined_vars())), "\n";
    return id('done') as string;
}
echo positions(1, [1]), "\n";
$top = id([1]) as list<int>;
echo json_encode($top), isset($GLOBALS['__t_matches']) ? ' leak' : '', "\n";
--EXPECT--
falsy
11
[1,8,9]
[[[1,2]],[1,2]]
5{"rows":[[1]]}
34["v","list","zero","pair","box","five","i","a","b"]
done
[1]
