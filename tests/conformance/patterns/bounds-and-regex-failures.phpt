--TEST--
A bound that cannot be compared with and a regular expression that gives up are errors, not mismatches
--FILE--
<?php
function within($value, $bound) {
    try { echo json_encode($value is >^$bound), ' '; } catch (TypeError $e) { echo $e->getMessage(), "\n"; }
}
within(5, '4'); within('x', 4); within(5, new DateTime()); within(5, null); within('x', 'y');
ini_set('pcre.jit', '0');
ini_set('pcre.backtrack_limit', '10');
try { var_dump('foobar foobar foobar' is !regex('/(?:\D+|<\d+>)*[!?]/')); } catch (RuntimeException $e) { echo $e->getMessage(), "\n"; }
ini_set('pcre.backtrack_limit', '1000');
$expression = '/(?<a>.)/u';
var_dump("\xff" is regex(^$expression), 'x' is regex(^$expression, a: 'x', other: null));
--EXPECT--
true false false A bound in a pattern must be numeric or an object, null given
A bound in a pattern must be numeric or an object, a non-numeric string given
Backtrack limit exhausted
bool(false)
bool(true)
