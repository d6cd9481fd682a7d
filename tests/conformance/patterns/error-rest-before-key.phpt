--TEST--
Among keys, a rest stands last
--FILE--
<?php
$a = ['k' => 2];
var_dump($a is [..., 'k' => 2]);
--DIAGNOSTIC--
3
