--TEST--
The object that as gives can be written to
--FILE--
<?php
class Box { public $items = []; public $size; }
function id($v) { return $v; }
function &pass($v) { return id($v) as list<int>; }
function fill(Box $box, string $sort) {
    (id($box) as Box)->size = 1;
    ($box as Box)->items[] = 3;
    (id($box) as Box(size: 1))->items[] = 2;
    $sort((id($box) as Box)->items);
    foreach ((id([1]) as list<int>) as &$n) $box->size += $n;
    unset((id($box) as Box)->other);
}
fill($box = new Box(), 'sort');
echo json_encode([$box, @pass([5])]), "\n";
--EXPECT--
[{"items":[2,3],"size":2},[5]]
