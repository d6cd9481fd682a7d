--TEST--
Partial applications of methods, magic methods and closures
--FILE--
<?php
namespace App;

class Base
{
    private const STEP = 2;
    public function add($a, $b) { return "base $a$b"; }
    public function step(self $other, int $by = self::STEP): static { echo $by; return $this; }
    public static function make(string $a, string $b = 'x'): string { return static::class . "$a$b"; }
    private function secret(int $a, int $b): int { return $a - $b; }
    private function run(callable $callback, int $n): int { return $callback($n, 1); }
    public function all(int $a): array
    {
        return [$this->secret($a, ?), self::secret(?, $a), $this->run([$this, 'secret'], ?), self::make(?, ...)];
    }
    public function __call($name, $arguments) { return $name . json_encode($arguments); }
    public static function __callStatic($name, $arguments) { return "static $name" . json_encode($arguments); }
    public function __invoke($x, $y) { return "$x/$y"; }
    public function __destruct() { echo '[gone]'; }
}
final class Child extends Base
{
    public function add($x, $y, $z = 'z') { return "child $x$y$z"; }
    public function older(): \Closure { return parent::make(?, 'p'); }
}
function through(Base $base): \Closure { return $base->add(?, 1); }
function direct(Child $x, Child $object): array { return [$x->add(?, 1), $object->add(?, 2), new Child()->add(3, ?)]; }

$child = new Child();
echo through($child)(x: 'a'), ' ', $child->older()(a: 1), "\n";
foreach ($child->all(10) as $closure) echo $closure(3), ' ';
foreach (direct($child, $child) as $closure) echo $closure('q'), ' ';
unset($closure);
echo "\n", $child->step(?, ...)($child) === $child ? 'same' : 'other', "\n";
echo $child->magic(?, 1, ?)(arguments1: 2, arguments0: 0), $child->secret(1, ...)(2, 3), Base::other(?, 1)(0), "\n";
echo $child(?, 1)(x: 2), [$child, 'add'](?, 1)(2), 'App\Base::make'(b: ?, a: 'a')('b'), "\n";
$first = fn ($a, $b = 'one') => $a . $b; $second = fn ($c, $d = 'two') => $c . $d;
echo $first(?, ...)(a: 1), $second(?, ...)(c: 2), "\n";
echo "{$first(?, 1)(2)} {$child->add(?, 1)(2)}\n";
$bound = $child->add(?, 1);
unset($child);
echo 'kept';
unset($bound);
echo "\n";
--EXPECT--
child a1z App\Child1p
7 -7 2 App\Child3x child q1z child q2z child 3qz [gone]
2same
magic[0,1,2]secret[1,2,3]static other[0,1]
2/1child 21zApp\Baseab
1one2two
21 child 21z
kept[gone]
