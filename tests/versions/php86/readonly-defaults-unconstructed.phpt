--TEST--
Defaults of readonly properties in an object that no constructor made
--FILE--
<?php
class Plan { private readonly int $days = 30; public function days() { return $this->days; } }
final class Slim extends Plan { public readonly ?int $seats = null; public $name = 'a'; public function __sleep() { return ['name']; } }
final class Own { public readonly int $size = 1; public function __unserialize(array $data): void { if ($data) $this->size = $data[0]; } }
final class Woken { public readonly int $size = 2; public function __wakeup(): void { echo $this->size; } }
class Open { public readonly int $size = 3; }
final class Again extends Open { public readonly int $size; public function __construct() { $this->size = 4; } }

$slim = unserialize(serialize(new Slim()));
echo json_encode([$slim, $slim->days(), new Again()]), "\n";
foreach (['O:3:"Own":0:{}', 'O:3:"Own":1:{i:0;i:7;}', 'O:5:"Woken":0:{}', 'O:4:"Open":0:{}'] as $payload)
    echo json_encode(unserialize($payload)), "\n";
foreach ([Slim::class, Open::class] as $class) echo json_encode(new ReflectionClass($class)->newInstanceWithoutConstructor()), "\n";
--EXPECT--
[{"seats":null,"name":"a"},30,{"size":4}]
{"size":1}
{"size":7}
2{"size":2}
{"size":3}
{"seats":null,"name":"a"}
{"size":3}
