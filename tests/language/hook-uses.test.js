// Compiled code that reads, writes and lists lowered properties.
import assert from "node:assert/strict";
import { buildInMemory, compiledText, runAsPackage, runCompiled } from "../support/compile.js";
import { assertLike84 } from "../support/oracle.js";

/** Each statement runs on a new object, in a function with the given parameter. */
const each = (statements, parameter, make, report = "") =>
  statements
    .map(
      (statement, position) =>
        `function step${position}(${parameter}) { $name = 'p'; $v = 5; ${statement} }
        $o = ${make}; echo ${position}, ' '; attempt(fn () => step${position}($o)); ${report}`,
    )
    .join("\n");

describe("links after a nullsafe arrow", () => {
  const CLASSES = `class Node {
    public $depth = 0;
    public $box;
    public $again { get => $this->depth++ % 2 ? 'inner' : 'outer ' . again($this->box); }
    public $me { get => same($this); }
    public $none { get => same(null); }
    public array $list = [1] { get => same($this->list); }
  }
  class Box { static $kept; function __construct(public $to) {} function to() { return $this->to; } }
  function same($x) { return $x; }
  function noted($x) { echo 'noted '; return $x; }
  function again($box) { return $box?->to->again; }
  function full() { $node = new Node(); return $node->box = new Box($node); }`;
  const CHAINS = [
    "show($o?->to->again);",
    "show($o?->to()->me->me->again);",
    "show(noted($o)?->to->me->none->again);",
    "show($o?->to?->me->none?->me->again);",
    "show($o?->to->{noted('again')});",
    "show($o?->to?->{noted('again')});",
    "show($o?->to->list[noted(0)] ?? 'none', isset($o?->to->me->again), empty($o?->to->none->me));",
    "show([][0]?->to->again ?? 'none', $missing?->to->again ?? 'none', $missing?->to->again);",
    "show($o?->to->me->box->to(noted(1))?->depth);",
    'echo "{$o?->to->again} {$o?->to->me->list[0]}";',
    "foreach ($o?->to->list ?? [] as $item) show($item);",
    "foreach (noted($o)?->to->list as &$item) show($item);",
    "show((new Box($o ? new ReflectionClass(Node::class) : null))->to?->getParentClass()->name);",
    "show(($o ? new Box(new ReflectionClass(Node::class)) : null)?->to->getProperty(noted('me'))->isVirtual());",
  ];
  // PHP 8.3 words its warnings as 8.4 does.
  for (const make of ["full()", "null", "new Box(null)"]) {
    it(`on ${make}`, () => assertLike84(`${CLASSES} ${each(CHAINS, "$o", make)}`, { target: "8.3" }));
  }

  it("lets go of the start of the chain", () =>
    assertLike84(`${CLASSES} class Loud extends Box { function __destruct() { echo 'gone '; } }
      function f() { show(same(new Loud(new Node()))?->to->me->depth); echo 'after '; } f();`));
});

describe("a test of a typed property's property", () => {
  it("passes over one that has no value yet", () =>
    assertLike84(`class User { public $n = 1; public ?string $label { get => 'x'; } public User $me { get => $this; } }
      class Page { public User $user; public static User $guest; }
      function f(Page $page) {
        show($page->user->label ?? 1, isset($page->user->label), empty($page->user->me->label), Page::$guest->label ?? 2);
        show(isset($page->user->me->n), $page->user?->label ?? 3);
        unset($page->user->me->n);
      }
      $page = new Page(); f($page); $page->user = new User(); f($page); show($page);`));
});

describe("??= on the result of a call", () => {
  it("calls once", () =>
    assertLike84(`class Shelf { public $p { get => $this->p; } public $q { set => $value; } public $next { get => $this; } }
      function find($x) { echo 'find '; return $x; }
      ${each(["find($o)->p ??= find(1);", "show(find($o)->q ??= 2);", "find($o)->next->{find('p')} ??= 3;"], "$o", "new Shelf()", "show($o->p, $o->q);")}`));
});

const WRITES = [
  "$o->p = 3;",
  "$o->p = $v;",
  "$o->p = '4';",
  "$o->p = 'x';",
  "$o->$name = $v;",
  "$o->{same('p')} = 3;",
  "same($o)->p = 3;",
  "$o->p += 2;",
  "$o->$name *= $v;",
  "$o->p++;",
  "show(--$o->p);",
  "$o->empty ??= 3;",
  "$o->p ??= 3;",
  "[$o->p] = [3];",
  "['k' => [$o->$name]] = ['k' => [3]];",
  "foreach ([3, 4] as $o->p);",
  "foreach ([3 => 0] as $o->p => $_);",
  "unset($o->p);",
  "unset($o->$name);",
  "$r = &$o->p; $r = 9;",
  "$r = [&$o->p]; $r[0] = 9;",
  "$o->list[] = 2;",
  "$o->list[0]++;",
  "unset($o->list[0]);",
  "[&$r] = $o->list; $r = 9;",
  "sort($o->list);",
  "bump($o->p);",
  "$f = function (&$x) { $x++; }; $f($o->p);",
  "$t = same(new Tool()); $t->bump($o->p);",
  "foreach ($o->list as &$r) $r = 9;",
  "$o->held->n = 2;",
  "$o->inside();",
  "show($o->p, isset($o->p), $o->empty ?? 'none', get_object_vars($o), (array) $o);",
];
const BY_CALLABLE = ["$f = 'bump'; $f($o->p);", "$t = new Tool(); $m = 'bump'; $t->$m($o->p);"];
const HELPERS = `function same($x) { return $x; } function bump(&$x) { $x++; } class Tool { function bump(&$x) { $x++; } }`;
const writable = (declare) => `class Item {
  ${declare("int $p = 1")} ${declare("?int $empty = null")} ${declare("array $list = [1]")} ${declare("stdClass $held")}
  function __construct() { $this->held = new stdClass(); }
  function inside() { $this->p = 7; $this->p++; $name = 'p'; $this->$name += 1; [$this->empty] = [2]; (fn () => $this->p--)(); }
}`;
const SET_HOOK = (property) =>
  `public ${property} { set { echo 'set '; $this->${/\$(\w+)/.exec(property)[1]} = $value; } }`;

describe("open properties", () => {
  const options = { properties: "open" };
  const kinds = { "a set hook": SET_HOOK, "private(set)": (property) => `public private(set) ${property};` };
  for (const [kind, declare] of Object.entries(kinds)) {
    for (const parameter of ["$o", "Item $o"]) {
      it(`every write to one with ${kind} is checked, through ${parameter}`, () =>
        assertLike84(
          `${HELPERS} ${writable(declare)} ${each([...WRITES, ...BY_CALLABLE], parameter, "new Item()", "show($o);")}`,
          options,
        ));
    }
  }

  it("a loop by reference cannot get past the hook", () =>
    assertLike84(
      `${HELPERS} ${writable(SET_HOOK)} ${each(["foreach ($o as &$r) $r = 2;", "foreach (same($o) as &$r) $r = 2;"], "$o", "new Item()", "show($o);")}`,
      options,
    ));

  it("reads and listings stay as written", async () => {
    const reader = `<?php function f($o, Item $i, $n) {
      foreach ($o as $v) echo $o->p, $i->p, $o->$n, isset($o->p), $i->p ?? 0, count((array) $o), count(get_object_vars($o));
    }`;
    const { files } = await buildInMemory({ "item.php": `<?php ${writable(SET_HOOK)}`, "main.php": reader }, options);
    assert.equal(files["main.php"], reader);
  });
});

describe("a field that keeps its property's name", () => {
  const mapped = (property) => `#[Doctrine\\ORM\\Mapping\\Column] ${SET_HOOK(property)}`;
  it("is not reached past its hooks in the scope of its class", () =>
    assertLike84(`${HELPERS} ${writable(mapped)}
      ${WRITES.map((statement) => `$o = new Item(); attempt(Closure::bind(function () use ($o) { $name = 'p'; $v = 5; ${statement} }, null, Item::class)); show($o->p, $o->list);`).join("\n")}`));

  it("names a class through its get hook", () =>
    assertLike84(`class Factory {
      #[Doctrine\\ORM\\Mapping\\Column] public string $kind = 'Class' { get => 'std' . $this->kind; }
      function make() { return [get_class(new $this->kind()), new stdClass() instanceof $this->kind]; }
    } show((new Factory())->make());`));
});

describe("a computed name", () => {
  it("reads, tests and writes properties whose hooks call out", () =>
    assertLike84(`function same($x) { echo 'hook '; return $x; }
      class Base { private $shadowed = 'base' { get => same($this->shadowed); } function peek($k) { return $this->$k; } }
      class Item extends Base {
        public $shadowed = 'item';
        public ?int $both = null { get => same($this->both); set => same($value); }
        public float $stored { set => same($value); }
        public $computed { get => same(1); }
        public $sink { set { same($value); } }
        public private(set) int $id = 1 { set => same($value); }
        protected $hidden = 1 { get => same($this->hidden); }
      }
      function probe($o, $k) {
        attempt(fn () => show($o->$k)); attempt(fn () => show(isset($o->$k), $o->$k ?? 'none', empty($o->$k)));
        foreach ([2, 2.0, '3', null, []] as $v) attempt(function () use ($o, $k, $v) { $o->$k = $v; show($o->$k); });
      }
      foreach (['shadowed', 'both', 'stored', 'computed', 'sink', 'id', 'hidden'] as $k) { $o = new Item(); probe($o, $k); }
      show($o->peek('shadowed'), array_column([$o, ['id' => 5, 'computed' => 6]], 'computed', 'id'));`));

  it("is left alone if a get hook only reads what another property stores", async () => {
    const item =
      "class Item { public $name = 'a' { set => trim($value); } public $label { get => \"x$this->name\"; } }";
    const reader = "function read($o, $k) { return $o->$k; }";
    assert.ok((await compiledText(`<?php ${item} ${reader}`)).includes(reader));
    await assertLike84(`${item} ${reader} show(read(new Item(), 'label'));`);
  });

  it("lists what the caller's scope sees, also from a callback", () =>
    assertLike84(`class Item {
        public $a { get => 1; } private $b = 2; public array $c = [];
        function all() {
          $r = &$this->c; $cast = (array) $this; $r[] = 1;
          foreach ($this as $k => $v) show($k);
          return [get_object_vars($this), array_map('get_object_vars', [$this]), (fn () => get_object_vars($this))(), $cast];
        }
      }
      function outside($o) { foreach ($o as $k => $v) show($k); return get_object_vars($o); }
      show((new Item())->all(), outside(new Item()), get_object_vars(new Item()));`));
});

describe("guards", () => {
  const ITEM = `class Item {
    public string $name { set => trim($value); }
    public ?string $label { get { echo 'get '; return $this->id > 1 ? null : "#$this->id"; } }
    public private(set) int $id = 1;
    public private(set) int $blank;
    protected $secret = 's';
    function inside() { return [get_object_vars($this), get_object_vars([$this][0])]; }
  }`;

  it("give what the access gives, for any value", () =>
    assertLike84(`${ITEM}
      function probe($o) {
        foreach ([1] as $_) {
          attempt(fn () => show(isset($o->id), isset($o->label), isset($o->name), isset($o->blank)));
          show(isset($o->id), !isset($o->label), isset($o->name), isset($o->blank), $o->label ?? 'none', empty($o->label));
          show($o->blank ?? 'none', isset($none->id), $none->label ?? 'none', $o->id, $none->id, (array) $none);
          show(count((array) $o), array_column([$o], 'label'), array_column([$o], 'other'));
          foreach ($o as $key => $value) show($key, $value);
        }
        attempt(fn () => show(get_object_vars($o), get_object_vars([$o][0])));
      }
      foreach ([new Item(), (object) ['id' => 2, 'label' => 'x', 5 => 6], ['id' => 3], null] as $value) probe($value);
      show((new Item())->inside());`));

  it("cover a nullsafe access", () =>
    assertLike84(`${ITEM}
      foreach ([new Item(), (object) ['id' => 2], null] as $o)
        show($o?->id, $o?->blank ?? 'none', isset($o?->name), $o?->label, $o?->id?->next);`));

  it("test a stored property with one call, which a class has only if the build tests it", async () => {
    const text = await compiledText(`<?php ${ITEM} function f($o) { foreach ([1] as $_) echo $o->id ?? 0; }`);
    assert.deepEqual(text.match(/__peek_\w+/g), ["__peek_id", "__peek_id"]);
    await assertLike84(`class Item { public private(set) int $id = 1; function __peek_id() { return 'own'; } }
      function f($o) { foreach ([1] as $_) show($o->id ?? 0, $o->__peek_id()); } f(new Item());`);
  });

  it("run the get hook that another build's subclass adds", async () => {
    const library = `<?php class Item { public string $name = 'stored' { set => trim($value); } }
      function nameOf($o) { foreach ([1] as $_) return $o->name ?? 'none'; }`;
    const main = `<?php require 'library.php'; class Loud extends Item { public string $name { get => 'hooked'; } }
      echo nameOf(new Item()), ' ', nameOf(new Loud());`;
    assert.equal(await runAsPackage({ "library.php": library, "main.php": main }), "stored hooked");
  });

  it("do not call a method that a test double may have overridden", async () => {
    const output = await runCompiled(`<?php eval('namespace Mockery; interface MockInterface {}');
      class Item { public $a { get => 'a'; } public $b { get => "$this->a!"; } }
      class Double extends Item implements Mockery\\MockInterface {}
      function mock($class) { return eval('return new class extends Double { function __get_a() { return "wrong"; } };'); }
      function f(Item $o) { foreach ([1] as $_) echo $o->a, $o->b, isset($o->a); }
      f(new Item()); f(mock(Item::class));`);
    assert.equal(output, "aa!1aa!1");
  });

  it("let an unknown callee take another object's property by reference", () =>
    assertLike84(`class Item { public array $rows { get => rows(); } } function rows() { return []; }
      eval('function fill(&$rows) { $rows[] = 1; }');
      function f($o) { foreach ([1] as $_) fill($o->rows); show($o); } f((object) ['rows' => []]);`));

  it("leave PHP's own construct in place", async () => {
    const text = await compiledText(
      `<?php ${ITEM} function f($o, $n) { foreach ($o as $v) echo $o->$n; return [(array) $o, get_object_vars($o)]; }`,
    );
    for (const construct of [": $o as $v", "echo $o->$n;", ": (array) $o", ": get_object_vars($o)"])
      assert.ok(text.includes(construct), construct);
  });

  it("are left out where nothing can differ", async () => {
    const plain = `<?php namespace Other;
      trait Unused { function f($n) { return [$this->$n, get_object_vars($this)]; } }
      function f($o, $rows, $n) {
        foreach ([1] as $_) echo $o->id;
        return [$o->$n, array_column($rows, 'title', 'key'), property_exists($o, 'title'), $o->getAttributes()];
      }`;
    const { files } = await buildInMemory({ "item.php": `<?php ${ITEM}`, "main.php": plain });
    assert.equal(files["main.php"], plain);
  });
});

describe("a get hook that only returns another property", () => {
  const source = (modifier, type) => `${modifier} class Size {
    public int $width = 2; private int $hidden = 3; public int $unset;
    public ${type} $w { get => $this->width; } public int $h { get => $this->hidden; } public int $u { get => $this->unset; }
  }
  function f(Size $s) { var_dump($s->w, $s->h); echo $s->u; } attempt(fn () => f(new Size()));`;

  it("is inlined in a final class", async () => {
    await assertLike84(source("final", "int"));
    assert.match(await compiledText(`<?php ${source("final", "int")}`), /var_dump\(\$s->width, \$s->__get_h\(\)\)/);
  });

  it("is called if it converts the value or may be overridden", async () => {
    await assertLike84(source("final", "float"));
    assert.match(await compiledText(`<?php ${source("", "int")}`), /var_dump\(\$s->__get_w\(\)/);
  });
});

describe("quick ways to a lowered property", () => {
  const CLASSES = `function same($x) { return $x; }
  function peek($o, $name) { return $o->$name ?? 'none'; }
  class Base { private $secret = 1; }
  #[AllowDynamicProperties]
  class Item extends Base {
    public private(set) int $id = 7;
    public private(set) ?int $none = null;
    public private(set) int $blank;
    public string $p = 'p' { set { echo peek($this, 'p'), ' '; $this->p = same("<$value>"); } }
    public int $depth = 0;
    public string $label { get => $this->depth++ % 2 ? 'inner' : 'outer ' . peek($this, 'label'); }
    function fill() { $this->blank = 1; }
    function drop() { unset($this->id); }
  }
  #[Howdah\\Open]
  class Invite { public string $email = '' { set => "[$value]"; } }
  class Wider extends Invite { public string $email = '' { set(string|array $value) => json_encode($value); } }
  class Sink { function take($x) { show($x); } }
  class Changer { function take(&$x) { $x = 9; } }`;
  const twice = (body) => `for ($i = 0; $i < 2; $i++) { ${body} }`;
  const like84 = (statements, parameter, make) =>
    assertLike84(`${CLASSES} ${each(statements.map(twice), parameter, make)}`, { target: "8.3" });

  for (const parameter of ["$o", "Item $o"]) {
    it(`test, list and pass it on ${parameter}`, () =>
      like84(
        [
          "show($o->id ?? 0, $o->none ?? 0, $o->blank ?? 0, $o->p ?? 0, empty($o->id), empty($o->blank), !empty($o->p));",
          "foreach (['id', 'p', 'label', 'depth', 'blank', 'other'] as $name) show($o->$name ?? 0, isset($o->$name));",
          "foreach (['p', 'depth', 'id'] as $name) { $o->$name = $v; show($o->$name); }",
          "foreach (['id', 'label', 'secret', '__hooked_p', 'extra'] as $name) show(property_exists($o, $name)); $o->extra = 1;",
          "$o->fill(); show((array) $o); $o->extra = 1; $o->drop();",
          "foreach ([new Sink(), new Changer()] as $to) { $to->take($o->depth); $to->take($o->label); }",
          "foreach ([fn ($x) => show($x), fn (&$x) => $x = 9] as $call) $call($o->p);",
          "foreach ([fn ($x) => show($x), fn (&$x) => $x = 9] as $call) $call->__invoke($o->id);",
        ],
        parameter,
        "new Item()",
      ));
  }

  it("read it by a computed name in a build with many hooks", () => {
    const hooks = Array.from({ length: 41 }, (_, position) => `public $p${position} { get => same(${position}); }`);
    const loop = `foreach (['id', 'p', 'label', 'depth', 'blank', 'secret', 1, new Exception()] as $name)
      show($o->$name ?? 0, isset($o->$name));`;
    const steps = ["new Item()", "null"].map((make) => `$o = ${make}; ${twice(loop)}`).join("\n");
    return assertLike84(`${CLASSES} class Many { ${hooks.join(" ")} } ${steps}`, { target: "8.3" });
  });

  for (const make of ["new Invite()", "new Wider()", "new stdClass()"]) {
    it(`write it on ${make}`, () =>
      like84(["foreach (['a', 5, [1]] as $v) { $o->email = $v; show($o->email); }"], "$o", make));
  }
});
