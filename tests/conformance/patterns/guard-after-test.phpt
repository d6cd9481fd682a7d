--TEST--
A guard may follow a condition that ends in a pattern
--FILE--
<?php
function size($v) { return match (true) { $v is [$n] if $n > 1 => 'big', $v is ..<0, $v is [int] if true => 'small', default => 'none' }; }
echo size([2]), ' ', size([1]), ' ', size('x');
--EXPECT--
big small none
