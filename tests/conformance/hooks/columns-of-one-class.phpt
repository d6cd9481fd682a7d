--TEST--
array_column reads stored, computed and missing values of rows that share a class
--FILE--
<?php
class Record { public private(set) int $id; public function number(int $id): static { $this->id = $id; return $this; } }
class Line extends Record
{
    public ?string $name { set => $value === null ? null : ucfirst($value); }
    public string $label { get => 'L'; }
    public int $plain = 1;
    private int $secret = 2 { set => $value; }
}
$rows = [5 => new Line()->number(1), 6 => new Line()->number(2), 7 => new Line()];
$rows[5]->name = 'tea';
$rows[7]->name = null;
function columns($rows, $column, $index = null) { echo json_encode(array_column($rows, $column, $index)), "\n"; }
foreach (['id', 'name', 'label', 'plain', 'secret', '__hooked_name'] as $column) columns($rows, $column);
columns($rows, 'name', 'id');
columns($rows, 'plain', 'id');
columns($rows, 'id', 'label');
columns([$rows[5], ['name' => 'array']], 'name');
echo json_encode(array_keys(array_column($rows, null, 'id'))), "\n";
--EXPECT--
[1,2]
["Tea",null]
["L","L","L"]
[1,1,1]
[]
[]
{"1":"Tea","2":null}
{"1":1,"2":1,"3":1}
{"L":2}
["Tea","array"]
[1,2,3]
