--TEST--
An array pattern has one rest at most
--FILE--
<?php
$a = [1, 2];
var_dump($a is [...$first, 1, ...]);
--DIAGNOSTIC--
3
