--TEST--
A hooked subclass of SplFixedArray writes and reads 8.4's payload
--FILE--
<?php
class Row extends SplFixedArray
{
    public string $label = '' { set => strtoupper($value); }
}

$row = new Row(2);
$row[0] = 5;
$row->label = 'b';
echo $payload = serialize($row), "\n";
$copy = unserialize($payload);
echo $copy->label, $copy[0], count($copy), "\n";
--EXPECT--
O:3:"Row":3:{i:0;i:5;i:1;N;s:5:"label";s:1:"B";}
B52
