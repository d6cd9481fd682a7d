--TEST--
A property of an array's element is read in a loop as it is anywhere
--FILE--
<?php
class Line
{
    public private(set) int $id = 7;
    public private(set) int $blank;
    public string $label { get { echo 'get '; return 'tea'; } }
}
function show($rows, $key): void
{
    for ($round = 0; $round < 1; $round++) {
        echo json_encode([$rows[$key]->id ?? 'none', isset($rows[$key]->blank), isset($rows[0]->id)]), ' ';
        echo $rows[$key]->label, " {$rows[$key]->id}\n";
    }
}
set_error_handler(function ($level, $message) { echo '[', strtok($message, ' '), '] '; });
show([new Line()], 0);
show(['a' => new Line()], 'a');
show([new Line()], 1);
show([new Line()], 0.5);
show([(object) ['id' => 1, 'label' => 'other']], 0);
show(new class implements ArrayAccess {
    public function offsetExists(mixed $offset): bool { echo 'exists '; return true; }
    public function offsetGet(mixed $offset): mixed { echo 'fetch '; return new Line(); }
    public function offsetSet(mixed $offset, mixed $value): void {}
    public function offsetUnset(mixed $offset): void {}
}, 0);
--EXPECT--
[7,false,true] get tea 7
[7,false,false] get tea 7
["none",false,true] [Undefined] [Attempt] [Undefined] [Attempt]  
[Implicit] [Implicit] [7,false,true] [Implicit] get tea[Implicit]  7
[1,false,true] other 1
exists fetch exists fetch exists fetch [7,false,true] fetch get teafetch  7
