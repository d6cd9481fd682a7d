// Programs for each row of the version table. `t()` prints what a closure gives, or the class of its error.
const php = String.raw;

export const PRELUDE = php`function t($f) { try { echo json_encode($f()), ' '; } catch (Error $e) { echo get_class($e), ' '; } }`;

/** They print on every target what they print on PHP 8.5. */
export const LOWERED = {
  "readonly class": [
    php`readonly class A { function __construct(private int $p = 1) {} } readonly class B extends A { function __wakeup() {} }
    readonly class G { function __construct(public private(set) int $n = 1) {} }
    function w($o, $name) { try { $o->$name = 1; } catch (Error $e) { echo $e->getMessage(), ' '; } }
    foreach ([new A(), new B(), new G(), new readonly class {}] as $o) { w($o, 'z'); w($o, 'p'); }
    t(function () { $a = new A(); $a->z[] = 1; }); t(fn() => clone(new A(), ['z' => 1]));
    $read = 'unserialize'; t(fn() => @$read('O:1:"B":1:{s:1:"x";b:1;}'));`,
    php`readonly class Lazy { private int $n; function __construct() { unset($this->n); }
    function __get($name) { return $this->n = 5; } function n() { return $this->n; } } t(fn() => new Lazy()->n());`,
    php`readonly class A { function __construct(array $row = []) { foreach ($row as $key => $value) $this->$key = $value; } private int $id; }
    readonly class B extends A { public int $more; } $a = new A(['id' => 1]); try { $a->extra = 1; } catch (Error $e) { echo $e->getMessage(); }
    t(fn() => new A(['other' => 1])); t(fn() => new B(['id' => 1]) instanceof A); t(fn() => unserialize(serialize($a)) == $a);
    t(fn() => @unserialize('O:1:"B":1:{s:1:"x";b:1;}')); t(fn() => unserialize('O:1:"B":1:{s:4:"more";i:1;}'));`,
    php`readonly class A { public int $b; function __construct(public int $a) { $this->b = 2; } }
    $o = new A(1); t(fn() => $o->a = 5); t(fn() => $o->b++); var_dump($o);`,
  ],
  "DNF or standalone type": [
    php`class A {} class B extends A {} interface X {} interface Y {}
    class P { public (A&B)|X $p; public B|X $q; public (X&Y)|null $r = null; function f(): object {} }
    class C extends P { public B|X $p; public X|(B&A) $q; function __construct(public null|(Y&X) $r = null) {} function f(): (Absent&Y)|Countable {} }
    $c = new C(); $c->p = $c->q = new B(); t(fn() => $c);`,
    php`function f((Countable&Traversable)|null $c): true { return true; }
    function g(false $f): null { return null; } function h(): true { return false; }
    t(fn() => f(new ArrayObject())); t(fn() => f(null)); t(fn() => f(new EmptyIterator()));
    t(fn() => g(false)); t(fn() => g(true)); t(fn() => g(0)); t(h(...));`,
    php`function a(int|true $x) { return $x; } function b(string|true $x) { return $x; } function c(true|array $x) { return $x; }
    function d(float|true $x = 1) { return var_export($x, true); } function r($x): int|true { return $x; }
    function s($x): (Countable&Traversable)|bool { return $x; }
    foreach ([true, false, 0, 2.0, '7', 'abc', [], null] as $v) foreach (['a', 'b', 'c', 'd', 'r', 's'] as $f) t(fn() => $f($v));
    t(d(...));`,
    php`function v(true|int ...$all) { return $all; } t(fn() => v(1, true, '2', x: '3')); t(fn() => v(1, 'x'));
    function p(int|true &$x) {} $n = '5'; p($n); var_dump($n);
    function &r(array &$a): true|array { return $a['k']; } $a = ['k' => []]; $r = &r($a); $r[] = 1; t(fn() => $a);
    $a = ['k' => false]; t(fn() => r($a));
    $f = fn &(true|array &$x): true|array => $x; $b = [1]; $c = &$f($b); $c[] = 2; t(fn() => $b); $b = 1; t(fn() => $f($b));
    t(fn() => (fn(int|true $x): string|true => $x)('4'));`,
    php`function g(true|array $x) { yield $x; return 3; } t(fn() => g(false)); $g = g([1]); t(fn() => [[...$g], $g->getReturn()]);
    $k = 2; $h = function (true|int $x) use ($k) { yield $x * $k; }; t(fn() => [...$h('4')]);`,
    php`interface X {} interface Y {} class Z implements X, Y {} class W implements Y {}
    interface I { function r(): ?Y; function p((X&Y)|null $a); function n(): ?int; function q(null $a); function b(true|array $a); }
    class A implements I { function r(): (X&Y)|null { return new W(); } function p(?Y $a) { return 1; } function n(): null { return null; }
      function q(?int $a) { return $a; } function b(bool|array $a) { return $a; } function __debugInfo(): null { return null; } }
    class B extends A { function r(): ?Z { return new Z(); } function p(?Y $a) { return 2; } }
    $a = new A(); t($a->r(...)); t(fn() => $a->p(new W())); t(fn() => $a->p(new class implements X {})); t(fn() => $a->q('3'));
    t(fn() => $a->q(true)); t(fn() => $a->b(1)); t(new B()->r(...));`,
    php`class A { public int $n { set => $value + 1; } function __construct(int|true $x, public true|array $p = true) { $this->n = $x; } }
    t(fn() => new A('2')->n); t(fn() => new A('x')); t(fn() => new A(1, false));`,
    php`class A extends RecursiveArrayIterator { /** None. */ function getChildren(): null { return null; } } t(new A()->getChildren(...));`,
  ],
  "intersection type with a default of null": [
    php`error_reporting(E_ALL & ~E_DEPRECATED); function f(Countable&Traversable $x = null) { return 1; }
    t(f(...)); t(fn() => f(new EmptyIterator()));`,
  ],
  "arrow function of type never": [php`t(fn (): never => throw new Error()); t(static fn (): never => print 'a');`],
  "constant in a trait": [
    php`enum E: int { case A = 4; }
    trait U { /** Of U. */ final protected const float RATE = 2; function u() {} } var_dump(new ReflectionMethod('U', 'u')->getDocComment());
    trait T { use U; const N = E::A->value + 1, ALL = [self::N, 'k' => self::OWN]; private const WHERE = __DIR__ . __CLASS__ . __TRAIT__;
      function f($n = self::N) { return [$n, self::ALL['k'], static::N, self::RATE, self::WHERE, isset(self::ALL[0])]; } }
    class A { use T; const OWN = 'a'; } class B extends A { const N = 9; } enum F { use T; const OWN = 'f'; case X; }
    var_dump(new A()->f(), new B()->f(), F::X->f(), A::ALL, new class { use T; const OWN = 0; }::N); t(fn() => A::RATE);`,
  ],
  "property fetch in a constant expression": [
    php`const A = (null)?->a->b, B = (null)?->a['b'], C = (null)?->a + 1; t(fn() => [A, B, C]);`,
    php`enum E: string { private const P = 'p'; case A = self::P . 'a'; case B = 'b'; const FIRST = self::A; }
    enum N: int { case M = -1; } enum U { case X; } const G = E::B;
    #[Attribute] class T { function __construct(public $v) {} }
    #[T(E::A->value)] class C { const K = [E::A->value => E::FIRST->name, G->value => U::X?->name, -N::M->value, E::A->value[1]];
      public $p = N::M->value ** 2; function f($a = E::B->value) { static $s = E::B->name; return $a . $s; } }
    t(fn() => [C::K, new C(), new C()->f(), new ReflectionClass('C')->getAttributes()[0]->newInstance()]);`,
  ],
  "enum case backed by a constant": [
    php`const X = 'x'; define('Y', X . 'y'); interface K { const A = 'k'; } class L implements K { const B = self::A . '2'; }
    enum E: string { case A = X; case B = Y; case C = L::B; case D = self::LATE; case F = PHP_EOL; case G = DateTime::ATOM; const LATE = 'l'; }
    enum F: string { case A = E::C->value . '!'; } t(E::cases(...)); t(F::cases(...));`,
  ],
  "array given to an iterator function": [
    php`function f(iterable $i) { return [iterator_to_array($i), iterator_to_array($i, false), iterator_count(iterator: $i)]; }
    t(fn() => f(['a' => 1])); t(fn() => f(new ArrayIterator([2]))); t(fn() => [3] |> iterator_to_array(...));
    t(fn() => iterator_count(range(1, 3)));`,
  ],
  "readonly anonymous class": [
    php`$o = new readonly class(1) { function __construct(public int $a) {} }; t(fn() => $o->a = 2);`,
    php`readonly class P { function __construct(public int $a) {} } readonly class Q extends P {}
    $o = new readonly class(1) extends P {}; t(fn() => $o->a = 2); t(fn() => new Q(3));`,
  ],
  "write to a readonly property while cloning": [
    php`class A { function __construct(private readonly ArrayObject $list, public readonly int $n, readonly int $kept = 0) {}
      function __clone() { $this->list = clone $this->list; $this->bump(); } private function bump() { $this->n++; }
      function add() { $this->list[] = 1; return count($this->list); } }
    class B extends A { public readonly int $n; }
    $a = new B(new ArrayObject(), 1); $b = clone $a; t(fn() => [$a->add(), $b->add(), $b->n]); t(fn() => $b->kept = 1);`,
    php`readonly class P { function __construct(protected array $a, public int $b = 0) {} }
    readonly class C extends P { function __clone() { [$this->a] = [[2]]; } function a() { return $this->a; } }
    $c = clone new C([1]); t($c->a(...)); t(fn() => $c->b = 1);`,
  ],
  "typed class constant": [
    php`class A { const int|string B = 1, C = 'c'; final public const ?float F = 2; } var_dump(A::B, A::C, A::F);`,
  ],
  "dynamic class constant": [
    php`enum E { case X; const Y = 2, N = 'Y', D = self::{self::N}; } class A { private const P = 3; static function get($n) { return static::{$n}; } }
    foreach (['D', 'Y', 'Z', 'class', 1] as $n) t(fn() => E::{$n}); echo A::get('P'); t(fn() => A::{'P'});`,
  ],
  "computed initial value of a static variable": [
    php`function once() { echo 'once '; return null; } function f($n) { static $k = 0, $a = once(), $b = $n * 2; return [$k++, $a, $b++, array_keys(get_defined_vars())]; }
    t(fn() => f(1)); t(fn() => f(5));
    function r($i) { static $x = $i < 3 ? r($i + 1) : 'done'; echo $x; return $i; } r(1);
    function e($fails) { if (true) static $v = $fails ? throw new Error() : 1; return $v; } t(fn() => e(true)); t(fn() => e(false));
    class A { static function f() { static $c = static::class, $f = strlen(...), $o = new class {}; return $c . $f('ab'); } } echo A::f();`,
  ],
  "final trait alias": [
    php`trait T { function f() { return 1; } } class A { use T { f as final; f as final g; } } echo new A()->f(), new A()->g();`,
  ],
  "comment inside yield from": [
    "function g() { yield /* all */ from [1, 2]; yield // of\n from [3]; } foreach (g() as $n) echo $n;",
  ],
  "member access on new": [
    php`class A { const C = 1; public $p = [2]; static function s() { return 3; } function __invoke() { return 4; } }
    echo new A()::C, new A()->p[0], new A()::s(), new A()(), new A()?->p[0], new class { public $q = 5; }->q;`,
  ],
  "initialisation of an inherited readonly property": [
    php`class P { public readonly int $a, $b, $c; protected readonly int $d; } trait T { function init() { $this->d ??= 4; return $this->d; } }
    class C extends P { use T; function __construct() { $this->a = '1'; [$this->b] = [2]; }
      static function make() { $o = new self(); $o->c = 3; return $o; } function again() { $this->a = 5; } }
    $o = C::make(); t(fn() => [$o, $o->init(), $o->init()]); t($o->again(...)); $o = new C(); t(fn() => $o->c = 1);`,
  ],
  "call of exit as a function": [
    php`exit(status: 'a');`,
    php`\exit('a');`,
    php`\die('a', /* , */);`,
    php`exit(...['a']);`,
    php`$f = exit(...); echo 1; $f('a'); echo 2;`,
    php`'a' |> exit(...);`,
  ],
  "rounding mode": [
    php`foreach ([2.5, -2.5, 1.21, -1.29, 0.3, -0.04, 15, 1.1] as $n) foreach ([0, 1, -1] as $p) var_dump(
      round($n, $p, RoundingMode::HalfEven), round($n, $p, RoundingMode::HalfOdd), round($n, $p, RoundingMode::HalfTowardsZero),
      round($n, mode: $p ? RoundingMode::HalfAwayFromZero : RoundingMode::TowardsZero), round($n, $p, RoundingMode::AwayFromZero),
      round($n, $p, RoundingMode::PositiveInfinity), round($n, $p, RoundingMode::NegativeInfinity));`,
  ],
  "pipe operator": [
    php`function noted($v) { echo $v; return $v; } function ref(&$v) {}
    echo ' a ' |> trim(...) |> 'strtoupper' |> (fn($s) => "[$s]"), noted('x') |> noted('ucfirst');
    $v = 1; t(fn() => $v |> ref(...));`,
    php`class A { public $n = 1; function &at($k) { return $this->$k; } function &own($k) { return $k |> $this->at(...); } }
    function &other($a) { return 'n' |> $a->own(...); } $a = new A(); $n = &other($a); $n++; echo $a->n;
    class D { function __destruct() { echo 'gone'; } } function f() { $g = fn($d) => 1; new D() |> $g; echo 'end'; } f();`,
  ],
  "(void) cast": [
    php`#[NoDiscard] function f() { echo 'f'; return 1; } (void) f(); for ((void) f(); false;); (void) $a = f(); (void) $absent; (void) ($absent);`,
  ],
  "call of clone as a function": [
    php`final class Ticket { public string $row = 'a' { set => $value . $this->seat . $this->car; }
    function __construct(public readonly int $seat, public readonly int $car) {} function __clone() { echo 'cloned'; }
    function with(array $changes) { $copy = clone($this, $changes); return [$copy->row, $copy->seat, $copy->car]; } }
    t(fn() => new Ticket(1, 1)->with(['row' => 'b', 'seat' => 2])); t(fn() => new Ticket(1, 1)->with(['car' => 3, 'row' => 'b', 'seat' => 2]));`,
    php`readonly class P { function __construct(public int $a, private array $b = [1]) {} function with(array $v) { return clone($this, $v); } }
    readonly class C extends P { public int $late; function more() { return clone(withProperties: ['a' => '7', 'late' => 1], object: $this); } }
    $c = new C(1); print_r([$c->with(['b' => [2]]), $c->more(), $c, array_map(clone(...), [$c]), \clone($c)]);
    t(fn() => clone($c, ['a' => 2])); t(fn() => clone(new P(1), ['b' => []])); t(fn() => $c->with(['a' => 'x'])); t(fn() => $c->more()->a = 1);`,
    php`class A { public $gone = 1, $shared; public int $h { set => $value * 2; } public private(set) int $s = 0;
      function __construct(public readonly int $r) {} function __clone() { echo "cloned $this->r "; } function with($v) { return clone($this, $v); } }
    $a = new A(1); unset($a->gone); $n = 1; $a->shared = &$n; $a->h = 1; $b = $a->with(['r' => 2, 's' => 3]); $n = 5;
    t(fn() => [$b->r, $b->s, $b->h, $b->shared, isset($b->gone), $a->with(['h' => 4])->h]); t(fn() => clone($a, ['s' => 1]));`,
  ],
  "final promoted property": [
    php`class A { function __construct(final int $a, final protected readonly int $b, final public private(set) int $c) {} }
    readonly class R { function __construct(final int $a) {} } echo new A(1, 2, 3)->a, new A(1, 2, 3)->c; $r = new R(1); t(fn() => $r->a = 2);`,
  ],
  "closure in a constant expression": [
    php`class P { const F = static function () { return [__CLASS__, __TRAIT__, (fn() => __CLASS__)(), new class { function n() { return __CLASS__ === self::class; } }->n()]; };
    static function f($g = static function () { return __CLASS__; }) { return $g(); } } class C extends P {}
    trait T { static function f($g = static function () { return __TRAIT__; }) { return $g(); } } class U { use T; }
    t(C::F); t(C::f(...)); t(U::f(...));`,
    php`echo f('a'); function f($s, Closure $g = strtoupper(...)) { return $g($s); }
    #[Attribute] class V { function __construct(public Closure $f) {} } const G = static function () { return __LINE__; };
    interface I { function m(array $all = [trim(...)]); }
    class A { function __construct(public readonly Closure $f = self::hidden(...), public ?V $v = new V(static function ($n) {
        // Doubles.
        return $n * self::TWO;
      })) {} private const TWO = 2; private static function hidden() { return 'h'; }
      #[V(static function () { return self::hidden(); })] function m() {} }
    $a = new A(); echo ($a->f)(), ($a->v->f)(4), (G)(), new ReflectionMethod('A', 'm')->getAttributes()[0]->newInstance()->f->__invoke();
    t(fn() => new A(v: null)->v); t(fn() => f('a', null)); t(fn() => (function ($g = lcfirst(...)) { return $g('B'); })());`,
    php`echo (A::UP)('a'); class A { const UP = strtoupper(...), ALL = ['h' => self::hidden(...)]; public static Closure $s = self::UP;
      public Closure $f = static function () { return self::hidden(); }; private static function hidden() { return 'h'; } }
    trait T { public $t = trim(...); } class B extends A { use T; } echo B::ALL['h'](), (B::$s)('s'), (new B()->f)(), (new B()->t)(' t');`,
  ],
  "cast in a constant expression": [
    php`const H = 7 / 2; const I = (int) H; class A { const S = (string) 1.5, B = (bool) 'a', F = (float) 2, N = (int) -2.7, L = (array) H; }
    const O = (object) ['a' => 1]; function f($a = (array) 1) { return [$a, O]; } var_dump(I, A::S, A::B, A::F, A::N, A::L); t(f(...));`,
  ],
  "attribute on a global constant": [php`#[Marked(1)] const A = 1; echo A;`],
  "built-in attribute on a new target": [
    php`class P { public $a, $b; } #[Deprecated] trait T {} #[DelayedTargetValidation, Attribute] function f() {}
    class A extends P { #[Override, Other] public $a = 1; function __construct(#[\Override] public $b = 2) {} }
    t(fn() => [new A(), count(new ReflectionProperty('A', 'a')->getAttributes('Other'))]);`,
  ],
  "self in place of static": [
    php`interface I { function f(): static; function g(): ?static; }
    final class A implements I { function f(): self { return $this; } function g(): A|null { return null; } }
    enum E implements I { case X; function f(): self { return $this; } function g(): self { return $this; } } echo new A()->f()::class, E::X->g()->name;`,
  ],
  "Closure in place of callable": [
    php`class P { function f($v): ?callable { return null; } function g(Closure $c) {} }
    class C extends P { function f($v): Closure { return $v; } function g(callable $c) { return $c('ab'); } }
    class D extends C { function f($v): Closure { return $v; } function g(callable $c) { return 0; } }
    t(fn() => new D()->f(strlen(...))('a')); t(fn() => new C()->f('strlen')); t(fn() => new C()->g('strlen'));`,
  ],
};

/** Errors on the version before the feature's. Those of a lowered feature are the forms that cannot be. */
export const REFUSED = {
  "__debugInfo in an enum": ["enum E { case A; function __debugInfo() { return []; } }"],
  "default of a readonly property": [
    "class P { final function __construct() {} } class C extends P { public readonly int $n = 1; }",
  ],
  "DNF or standalone type": [
    "interface X {} interface Y {} interface I { function f(): ?X; } interface J { function f(): ?Y; } abstract class A implements I, J { abstract function f(): (X&Y)|null; }",
  ],
  "constant in a trait": ["trait T { const A = __LINE__; }"],
  "enum case backed by a constant": [php`enum E: int { case A = \Other\Status::OK; }`],
  "import of a name that an earlier namespace block declares": [
    php`namespace A { class X {} } namespace A { use B\X; }`,
  ],
  "closure in a constant expression": [
    "new class { public $f = self::f(...); static function f() {} };",
    "trait T { function f($g = self::f(...)) {} }",
  ],
  "cast in a constant expression": ["function f($o = (object) []) {}"],
  "static property with set visibility": ["class A { public private(set) static int $a; }"],
  "trait member that overrides an inherited one": [
    "trait T { public $a = 'x'; } class P { public $a; } class C extends P { use T; }",
    "trait T { const A = 1; } class P { const A = 2; } class C extends P { use T; }",
  ],
};

/** They print something else on the version before the feature's. */
export const WARNED = {
  "static property of a trait that a parent has too": [
    "trait T { static $n = 0; } class P { use T; } class C extends P { use T; } C::$n = 5; echo P::$n;",
  ],
  "append after a negative index": ["$a = []; $a[-5] = 'a'; echo 1; $a[] = 'b'; echo json_encode($a);"],
  "exit status that is a boolean or a float": ["exit(true);", "exit(2.0);"],
};

/** They print `ok` on every version. */
export const NATIVE = {
  "reference to a missing key of a WeakMap": [
    "$map = new WeakMap(); $key = new stdClass(); try { $r = &$map[$key]; } catch (Error) {} echo 'ok';",
  ],
  "sensitive parameter": ["function f(#[SensitiveParameter] $a) { echo $a; } f('ok');"],
  "Override on a method": ["class A implements Countable { #[Override] function count(): int {} } echo 'ok';"],
  "Deprecated on a function or a class constant": ["#[Deprecated] function f() { echo 'ok'; } @f();"],
  "name of a closure": ["echo str_starts_with((fn() => __FUNCTION__)(), '{closure') ? 'ok' : '';"],
  "NoDiscard on a function": ["#[NoDiscard] function f() { return 'ok'; } echo f();"],
};
