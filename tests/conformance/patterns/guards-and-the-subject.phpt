--TEST--
Guards, pins and bindings cannot change the value under test
--FILE--
<?php
function a($v) { return match ($v) is { [$v] if false => 0, [int] => "first $v", default => 'lost' }; }
function b(array $v) { return match ($v) is { array if array_pop($v) > 5 => 0, [int] => 'kept', default => 'lost' }; }
function c(array $v) { return $v is [^(array_pop($v)), int] ? 'kept' : 'lost'; }
function d($x, $y) { return match ([$x, $x = 5, $y]) is { [1, 5, $x] if false => 0, [1, 5, 2] => "kept $x", default => 'lost' }; }
function e(array $v) { return match ($v) { array_pop($v) => 0, is [int] => 'kept', default => 'lost' }; }
function f() { $n = 1; $v = [&$n]; return match ($v) is { [1] if ++$n > 5 => 0, [1] => 'stale', [2] => 'fresh' }; }
echo implode(' ', [a([1]), b([1]), c([2, 2]), d(1, 2), e([1]), f()]), "\n";
echo match (true) { true if 'truthy' => 'yes' }, match (1) is { mixed if 0 or 1 => ' yes' }, "\n";
try { match ([1, 2]) is { [int, int] if false => 0 }; } catch (UnhandledMatchError $e) { echo $e->getMessage(), "\n"; }
--EXPECT--
first 1 kept kept kept 2 kept fresh
yes yes
Unhandled match case of type array
