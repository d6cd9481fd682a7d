// PHP 8.4 runs each source as it is, and says what 8.1 must print.
import assert from "node:assert/strict";
import { buildAgainstPackage, buildInMemory, compiledText, runCompiled } from "../support/compile.js";
import { runFiles, runScript } from "../support/php.js";

const USER = `class User {
  public string $name = 'ann' { get => ucfirst($this->name); set => trim($value); }
  public string $greeting { get => "Hello, $this->name"; }
  public private(set) int $id = 1;
  protected ?int $age = null { set => abs($value); }
  private array $tags = ['a'];
}`;
const ATTEMPT = "function attempt($f) { try { echo json_encode($f()); } catch (Error $e) { echo $e->getMessage(); } }";

async function assertAsOn84(files) {
  const expected = await runFiles("8.4", files);
  assert.doesNotMatch(expected, /Fatal error|Parse error/);
  for (const format of ["preserve", "pretty"]) assert.equal(await runCompiled(files, { format }), expected);
}

const withVendor = (vendor, main) => ({
  "vendor/lib.php": `<?php ${ATTEMPT} ${vendor}`,
  "main.php": `<?php require __DIR__ . '/vendor/lib.php'; ${main}`,
});

describe("hooks seen from uncompiled code", () => {
  it("a function reads, writes, tests and encodes", () =>
    assertAsOn84(
      withVendor(
        `function inspect($u) {
          $u->name = ' bob '; $u->name .= 'by ';
          echo $u->greeting, json_encode([$u, isset($u->name), isset($u->age), empty($u->id)]), serialize($u);
          attempt(fn() => $u->id = 2); attempt(fn() => $u->age); attempt(fn() => $u->greeting = '');
          attempt(function () use ($u) { unset($u->name); });
          attempt(Closure::bind(fn() => [$this->age = -3, $this->age, $this->id = 4], $u, $u));
        }`,
        `${USER} inspect(new User());`,
      ),
    ));

  it("a trait runs the hooks of its class", () =>
    assertAsOn84(
      withVendor(
        "trait Filling { function fill($values) { foreach ($values as $k => $v) $this->$k = $v; return [$this->name, $this->age]; } }",
        `${USER.replace("{", "{ use Filling;")} attempt(fn() => (new User())->fill(['name' => ' cy ', 'age' => -2, 'id' => 3]));`,
      ),
    ));

  it("a trait's magic methods still answer for other names", () =>
    assertAsOn84(
      withVendor(
        'trait Magic { function __get($name) { return "magic $name"; } }',
        `${USER.replace("{", "{ use Magic;")} $u = new User(); echo $u->name, $u->other;`,
      ),
    ));

  it("a subclass keeps to the visibility", () =>
    assertAsOn84(
      withVendor(
        "function admin() { return new class extends User { function age() { $this->age = -5; return $this->age; } function id() { $this->id = 9; } }; }",
        `${USER} $a = admin(); attempt($a->age(...)); attempt($a->id(...)); echo json_encode($a);`,
      ),
    ));

  it("a parent writes a property that the child hooks", () =>
    assertAsOn84(
      withVendor(
        "class Model { public $title = 'a'; function __construct($t) { $this->title = $t; } function show() { return $this->title; } }",
        "class Post extends Model { public $title { get => \"[$this->title]\"; set => strtoupper($value); } } echo (new Post('b'))->show();",
      ),
    ));
});

describe("built-in functions that go to what is stored", () => {
  const CLASSES = `${USER} ${ATTEMPT}
    trait Counts { public static $made = 2; public int $count = 1 { set => $value + 1; } }
    interface Titled { public $title { get; } }
    abstract class Base implements Titled {
      public $title = 'a'; private $secret = 1 { get => $this->secret + 1; } private static $hidden = 3;
      abstract public $size { get; }
      function inside($action) { return Closure::bind($action, $this, self::class)($this); }
    }
    #[AllowDynamicProperties] class Page extends Base {
      use Counts;
      public $title = 'b' { get => strtoupper($this->title); } public $size = 4; public $blank { set => $value; }
      public private(set) int $late; protected protected(set) array $parts = ['x' => 1];
      function __construct(public private(set) ?User $author = new User(), public $loose = 5 { set => $value * 2; }) {}
    }
    enum Suit: string { case Hearts = 'h'; }`;
  const check = async (code) => {
    const files = { "main.php": `<?php namespace App; use Closure, Error, AllowDynamicProperties; ${CLASSES} ${code}` };
    await assertAsOn84(files);
    assert.doesNotMatch(await runCompiled(files, {}, "8.5"), /Deprecated|Warning|Fatal error/);
  };

  it("http_build_query", () =>
    check(`$page = new Page(); $page->extra = [new User(), 7]; $page->{5} = 'five'; $page->self = $page;
      echo http_build_query($page, 'n_', ';'), http_build_query(numeric_prefix: 'n_', data: [(object) ['u' => new User()], 1.5]);
      echo $page->inside(fn($self) => http_build_query($self));
      attempt(fn() => http_build_query($page->title));`));

  it("array_walk", () =>
    check(`$page = new Page(null); $page->extra = 1;
      array_walk_recursive($page, function (&$value, $key, $step) { echo $key, ' '; if (is_int($value)) $value += $step; }, 10);
      echo json_encode($page), serialize($page);
      $held = [new User(), [1]];
      foreach ([0, 1] as $i) array_walk($held[$i], fn($value, $key) => print $key);
      try { array_walk($held[0], fn(&$value) => $value = []); } catch (\\TypeError) { echo 'refused'; }
      $fixed = new class { function __construct(public readonly int $n = 1, public private(set) int $m = 2) {} };
      array_walk($fixed, fn(&$value) => $value++);
      echo json_encode($fixed);`));

  it("settype", () =>
    check(`foreach (['ARRAY', 'bool', 'object', 'string'] as $type)
      attempt(function () use ($type) { $user = new User(); return [settype($user, $type), $user]; });`));

  it("get_class_vars and getDefaultProperties", () =>
    check(`foreach ([User::class, Base::class, Page::class, Counts::class, Suit::class] as $class) {
        attempt(fn() => [get_class_vars($class), (new \\ReflectionClass($class))->getDefaultProperties()]);
        attempt(fn() => (new Page())->inside(fn() => get_class_vars($class)));
      }
      attempt(fn() => get_class_vars('Missing'));`));

  it("named in a string as a callback", () =>
    check(`attempt(fn() => array_map('get_object_vars', [new User(), new \\stdClass()]));
      attempt(fn() => (new Page())->inside(fn($self) => array_map(array: [$self], callback: "\\\\Get_Object_Vars")));
      attempt(fn() => [call_user_func('get_class_vars', User::class), call_user_func('strrev', 'var_dump')]);
      attempt(fn() => call_user_func_array('property_exists', [User::class, 'greeting']));`));

  it("are left alone where they cannot meet a lowered object", async () => {
    const other = `<?php function f(array $list, int $n, $any) {
      array_walk($list, 'trim'); settype($any, 'int'); return http_build_query(['n' => $n]); }`;
    assert.equal((await buildInMemory({ "a.php": `<?php ${USER}`, "b.php": other })).files["b.php"], other);
  });
});

describe("hooks", () => {
  it("serialize to what 8.4 reads, and read what it wrote", async () => {
    const write = `<?php ${USER} $u = new User(); $u->name = ' zed '; echo serialize([$u, $u]);`;
    const payload = await runScript("8.4", write);
    assert.equal(await runCompiled(write), payload);
    const stored = Buffer.from(payload, "latin1").toString("base64");
    await assertAsOn84({
      "main.php": `<?php ${USER} [$a, $b] = unserialize(base64_decode('${stored}')); echo $a->greeting, $a === $b, serialize($a);`,
    });
  });

  it("export an ancestor's private property beside one of the same name", () =>
    assertAsOn84({
      "main.php": `<?php class A { private $p = 1 { get => $this->p + 1; } } class B extends A { private $p = 5 { set => 0; } }
        var_export(new B());`,
    }));

  it("let reflection set a protected property that was unset", () =>
    assertAsOn84({
      "main.php": `<?php class A { public $h { get => 1; } protected $p; function __construct() { unset($this->p); } }
        $r = new ReflectionProperty(A::class, 'p'); $r->setValue($a = new A(), 2); echo $r->getValue($a);`,
    }));

  for (const other of ["public $last { get => 3; }", "public private(set) int $last = 3;"]) {
    it(`list an abstract property where 8.4 does, beside ${other}`, () =>
      assertAsOn84({
        "main.php": `<?php interface I { public $named { get; } }
          abstract class A implements I { public $first = 1; abstract public $id { get; } ${other} }
          class B extends A { public $own = 4; public $id = 2; public $named = 5; }
          echo json_encode([new B(), get_object_vars(new B()), (array) new B()]), serialize(new B());`,
      }));
  }

  it("are encoded where jsonSerialize() returns $this", () =>
    assertAsOn84({
      "main.php": `<?php class A implements JsonSerializable { public $a { get => 4; } function jsonSerialize(): mixed { return $this; } }
        echo json_encode(new A()), get_class((new A())->jsonSerialize());`,
    }));

  it("stay native from 8.4", async () => {
    assert.equal(await compiledText(`<?php ${USER}`, { target: "8.4" }), `<?php ${USER}`);
  });

  it("leave other classes alone, and a build without them every access", async () => {
    const other = "<?php class Other { public int $count = 0; function f() { return $this->count++; } }";
    const accesses = "<?php $o->name[] = $o->$k; foreach ($o as $v) var_export((array) get_object_vars($v));";
    assert.equal((await buildInMemory({ "a.php": `<?php ${USER}`, "b.php": other })).files["b.php"], other);
    assert.equal(await compiledText(accesses), accesses);
  });

  it("of a package compiled for 8.1 cannot be overridden natively", async () => {
    const { errors } = await buildAgainstPackage(
      `<?php ${USER}`,
      { "main.php": "<?php class Admin extends User { public string $name { get => 'root'; } }" },
      { target: "8.4" },
    );
    assert.deepEqual(
      errors.map(({ code }) => code),
      ["hides-lowered-hooks"],
    );
  });
});
