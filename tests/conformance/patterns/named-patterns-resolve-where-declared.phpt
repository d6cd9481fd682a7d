--TEST--
Names in a named pattern resolve where it is declared, and its fields are read where it is used
--FILE shapes.php--
<?php
namespace Shapes;
use Other\{Box as Crate, Kinds};
use const Other\TOP as MOST;
const LEAST = 1;
define('LATE' . '', 7);
pattern Size = ^LEAST..=^MOST | ^LATE | ^PHP_INT_MAX;
pattern Packed = Crate(size: namespace\Size, kind: Kinds\Kind::Tea) ?>
--FILE other.php--
<?php
namespace Other\Kinds { enum Kind { case Tea; } }
namespace Other {
    const TOP = 3;
    class Box {
        public function __construct(private $size, public $kind = Kinds\Kind::Tea) {}
        public function isPacked() { return $this is \shapes\PACKED; }
    }
}
--FILE--
<?php
namespace App;
require __DIR__ . "/other.php";
require __DIR__ . "/shapes.php";
use Shapes\Size as Allowed;
const LEAST = 100;
echo json_encode([1 is Allowed, 4 is Allowed, 7 is Allowed, null is ?Allowed, (new \Other\Box(3))->isPacked(), (new \Other\Box(0))->isPacked()]), "\n";
--EXPECT--
[true,false,true,true,true,false]
