--TEST--
The message of a PatternError names keys safely, and no value
--FILE--
<?php
pattern Port = int & 1..=65535;
pattern Event = ['type' => 'click', 'x' => int] | ['type' => 'key', 'code' => string];
function attempt(Closure $test, $value) {
    try { $test($value); } catch (ValueError $e) { echo $e->getMessage(), basename($e->getFile()) === 'main.php' ? '' : ' elsewhere', "\n"; }
}
attempt(? as Port, 'secret');
attempt(? as ['a' => [/* first */ int,
    string,
]], ['a' => [1]]);
attempt(? as Event, ['type' => 'key', 'code' => 5]);
attempt(? as Event, ['type' => 'drag']);
attempt(? as ['id' => int], ["x\n\"\xff" . str_repeat('k', 100) => 1, 'id' => 'secret']);
attempt(? as ["\xe9%41" => 1.0 | "\xff", ...], ["\xe9%41" => 1]);
attempt(? as ['b' => int, 'a' => int], ['c' => 1]);
attempt(? as array<string, int>, ['a' => 1, 5 => 1]);
attempt(? as [..., >1e3], [1, 2]);
--EXPECT--
Expected Port, found string
Expected [int, string] at ["a"], found array
Expected string at ["code"], found int
Expected Event, found array
Expected ['id' => int], found an unexpected key at ["x\n\"\ufffdkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkk..."]
Expected 1.0 | "\xff" at ["\ufffd%41"], found int
Expected int at ["b"], but it is missing
Expected string at [5], found int
Expected >1e3 at [1], found int
