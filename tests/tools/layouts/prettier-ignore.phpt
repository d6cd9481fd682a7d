--FILE--
<?php
// prettier-ignore
$a   =   ['x',   $b is   int];
class A {
    // prettier-ignore
    const GRID = [1,0,
                  0,1];
    const NEXT=1;
}
$c=[
    // prettier-ignore
    'kept'   =>   1,
    'laid out'   =>   2,
];
--EXPECT--
<?php
// prettier-ignore
$a   =   ['x',   $b is   int];
class A
{
    // prettier-ignore
    const GRID = [1,0,
                  0,1];
    const NEXT = 1;
}
$c = [
    // prettier-ignore
    'kept'   =>   1,
    "laid out" => 2,
];
