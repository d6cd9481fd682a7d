--TEST--
Loops and as keep nothing alive, and a pin in a loop is read once
--FILE--
<?php
class Noisy { function __destruct() { echo 'gone '; } }
function make() { return [new Noisy()]; }
function pin() { echo 'pin '; return 1; }
function run() {
    $ok = make() is list<Noisy>; echo "a\n";
    if (make() is array<int, Noisy> & [$kept]) { echo 'b '; $kept = null; echo "\n"; }
    make() as list<Noisy>; echo "c\n";
    $n = count(make() as list<Noisy>); echo "d\n";
    try { $x = make() as list<int>; } catch (ValueError $e) { echo "e\n"; }
    echo json_encode([[] is list<^(pin())>, [[1, 1], [1]] is list<list<^(pin())>>, ['run'] is list<^__FUNCTION__>]), "\n";
}
run();
--EXPECT--
gone a
b gone 
gone c
gone d
gone e
pin [true,true,true]
