--TEST--
Defaults of readonly properties, through inheritance, traits and cloning
--FILE--
<?php
namespace App;

enum Unit: string { case Day = 'day'; }
trait Tagged { public readonly array $tags = ['new']; }
trait Built { public function __construct(public int $size = 4) {} }
class Plan
{
    use Tagged;
    private const DAYS = 30;
    public readonly int $days = self::DAYS, $id;
    protected readonly ?string $note = null;
    private readonly float $rate = 1;
    public readonly string $unit = Unit::Day->value;
    public function __construct(public readonly string $name = 'plain') { $this->id = $this->days; }
    public function all(): string { return json_encode([$this->days, $this->note, var_export($this->rate, true), $this->tags, $this->unit]); }
}
class Longer extends Plan { public readonly int $days = 90; }
class Careless extends Plan { public function __construct() {} }
final class Twice extends Plan { public function __construct() { parent::__construct('twice'); } }
final class Sized { use Built; public readonly int $limit = 2; }
readonly class Point { public int $x = 1; }
readonly class Space extends Point { public int $z = 3; }
final class Counter { private readonly int $n = 1; public function __clone() { $this->n = 2; } public function n() { return $this->n; } }
final class Eager { public readonly int $n = 1; public function __construct() { $this->n = 2; } }

foreach ([new Plan(), new Careless(), new Twice(), unserialize(serialize(new Plan()))] as $plan) echo $plan->all(), "\n";
echo json_encode([new Sized(size: 5)->size, new Sized()->limit, new Space(), new class { public readonly bool $on = true; }]), "\n";
echo new Counter()->n(), (clone new Counter())->n(), "\n";
$longer = new Longer(name: 'long');
echo $longer->days, $longer->name, "\n";
foreach ([fn () => $longer->days = 1, fn () => new Eager()] as $try) {
    try { $try(); } catch (\Error $error) { echo $error->getMessage(), "\n"; }
}
--EXPECT--
[30,null,"1.0",["new"],"day"]
[30,null,"1.0",["new"],"day"]
[30,null,"1.0",["new"],"day"]
[30,null,"1.0",["new"],"day"]
[5,2,{"x":1,"z":3},{"on":true}]
12
90long
Cannot modify readonly property App\Longer::$days
Cannot modify readonly property App\Eager::$n
