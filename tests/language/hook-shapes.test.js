// What a class is lowered to, by the signs that it shows. PHP 8.4 runs each source as it is, and says what is right.
import assert from "node:assert/strict";
import { buildAgainstPackage, buildInMemory, compiledText, runAsPackage, runCompiled } from "../support/compile.js";
import { runFiles } from "../support/php.js";

const ATTEMPT = `function attempt($f) { try { echo json_encode($f()), ' '; } catch (Error $e) { echo $e->getMessage(), ' '; } }`;

const program = (main, vendor = "") => ({
  "vendor/lib.php": `<?php ${ATTEMPT} ${vendor}`,
  "main.php": `<?php require __DIR__ . '/vendor/lib.php'; ${main}`,
});

async function assertAsOn84(files, options = {}) {
  const expected = await runFiles("8.4", files);
  assert.doesNotMatch(expected, /Fatal error|Parse error/);
  assert.equal(await runCompiled(files, { format: "pretty", ...options }), expected);
}

async function codesOf(source, options) {
  return (await buildInMemory({ "main.php": `<?php ${source}` }, options)).diagnostics.map(({ code }) => code);
}

describe("JsonSerializable", () => {
  const GUARDED = "public private(set) int $id = 1; public string $label { get => 'one'; }";
  const ASKS = "function asks($o) { return $o instanceof JsonSerializable; }";
  const SIGNS = {
    "an attribute": `class A { ${GUARDED} #[Lib\\Ignore] public $secret; }`,
    "an attribute on a method": `class A { ${GUARDED} #[Lib\\Groups('a')] function getSecret() {} }`,
    "an annotation": `class A { ${GUARDED} /** @Serializer\\Exclude() */ public $secret; }`,
    __toString: `class A { ${GUARDED} function __toString(): string { return ''; } }`,
    "an exception": `class A extends Exception { ${GUARDED} }`,
    "an iterator": `class A implements IteratorAggregate { ${GUARDED} function getIterator(): Iterator { yield 1; } }`,
    "a library's interface": `class A implements Arrayable { ${GUARDED} function toArray() { return []; } }`,
    "a subclass": `class A { ${GUARDED} } class B extends A { #[Lib\\Ignore] public $secret; }`,
    "a jsonSerialize() that 8.4 would not call": `class A { ${GUARDED} function jsonSerialize() { return 1; } }`,
  };
  for (const [sign, declaration] of Object.entries(SIGNS)) {
    it(`is not added, with a warning, where the sign is ${sign}`, async () => {
      const main = `${declaration} echo json_encode([asks(new A), new A, (object) ['a' => [new A]]]);`;
      await assertAsOn84(program(main, `${ASKS} interface Arrayable {}`));
      // That annotation is JMS Serializer's, which would not run the hook.
      const more = sign === "an annotation" ? ["serializer-skips-hooks"] : [];
      assert.deepEqual(await codesOf(declaration), ["json-misses-property", ...more]);
    });
  }

  const UNSEEN = {
    "an exception": ["class Base extends Exception {}", "class A extends Base"],
    "a parent with an attribute": ["class Base { #[Lib\\Ignore] public $secret; }", "class A extends Base"],
    "a trait with __toString": ["trait T { function __toString(): string { return ''; } }", "class A", "use T;"],
  };
  for (const [sign, [vendor, header, use = ""]] of Object.entries(UNSEEN)) {
    it(`is not added below ${sign} that only the runtime sees`, () =>
      assertAsOn84(program(`${header} { ${use} ${GUARDED} } echo json_encode([asks(new A), new A]);`, ASKS + vendor)));
  }

  it("is added without a warning where the marks only map or validate", async () => {
    const entity = `#[Doctrine\\ORM\\Mapping\\Entity] class A { ${GUARDED} /** @var int @TODO */ public $b; }`;
    assert.deepEqual(await codesOf(entity), []);
    await assertAsOn84(program(`${entity} attempt(fn () => new A);`));
  });

  it("is not missed by compiled json_encode(), whatever holds the object", () =>
    assertAsOn84(
      program(`class A extends Exception { ${GUARDED} public $next; }
        class Box implements JsonSerializable { function __construct(public $held) {} function jsonSerialize(): mixed { return $this->held ?? $this; } }
        enum Suit: string { case Hearts = 'h'; }
        $a = new A; $shared = [$a]; $list = [&$shared, new ArrayObject([$a]), new Box($a), new Box(null), Suit::Hearts, new stdClass, new DateTime('@0')];
        echo json_encode($list, JSON_PRETTY_PRINT), get_class($shared[0]), implode(array_map('json_encode', $shared)), json_encode(...)($a);
        $a->next = [new Box($a)]; var_dump(json_encode($a), json_last_error_msg());
        $loop = [new A]; $loop[] = &$loop; var_dump(json_encode($loop), json_last_error_msg());`),
    ));
});

describe("a field that keeps its name", () => {
  const ENTITY = `class A {
    #[Lib\\Column] public string $email = 'a' { set => strtolower($value); }
    #[Doctrine\\ORM\\Mapping\\Column] public int $cents { get => $this->cents + 1; set => $value * 100; }
    function __construct(#[Lib\\Column] public ?string $note = ' n ' { set => trim($value); }) {}
    function touch($other, $name) {
      $this->email = 'B'; $other->email .= 'C'; [$this->cents] = [2]; $this->$name = ' D '; $this->cents++;
      return [$this->email, $other->cents, $this->$name, isset($other->cents), get_object_vars($this)];
    }
  }`;

  it("is found by a library's reflection, and still hooked in its own class", () =>
    assertAsOn84(
      program(
        `${ENTITY} class B extends A { public string $email = 'b' { set => strtoupper($value); } }
        foreach ([new A, new B] as $o) {
          attempt(fn () => $o->cents); attempt(fn () => $o->touch($o, 'note')); attempt(fn () => outside($o));
          attempt(Closure::bind(fn () => [$this->note = ' e ', $this->note], $o, A::class));
          echo serialize(unserialize(serialize($o)));
        }`,
        `function outside($o) { $o->email = 'Ef'; return [$o->email, $o->cents, array_column((new ReflectionClass('A'))->getProperties(), 'name')]; }`,
      ),
    ));

  it("is chosen by an annotation too, and never without a sign", async () => {
    const classOf = (doc) => compiledText(`<?php class A { /** ${doc} */ public int $n { set => $value; } }`);
    assert.match(await classOf('@ORM\\Column(type="integer")'), /private int \$n;/);
    assert.match(await classOf("@var int"), /private int \$__hooked_n;/);
  });

  it("keeps the annotations of a promoted parameter", async () => {
    const files = program(
      `class A { /** Makes one. */ function __construct(/** @Assert\\Email */ public string $mail { set => trim($value); }) {} }
       class B { function __construct(/** @Assert\\Url */ public string $mail { set => trim($value); }) {} } echo doc('A'), doc('B');`,
      "function doc($class) { return (new ReflectionProperty($class, 'mail'))->getDocComment(); }",
    );
    for (const format of ["pretty", "preserve"]) await assertAsOn84(files, { format });
  });

  it("is warned of where a child's hook takes over a parent's mapped property", async () => {
    const source =
      "class A { #[Doctrine\\ORM\\Mapping\\Column] public int $n; } class B extends A { public int $n { set => 1; } }";
    assert.deepEqual(await codesOf(source), ["attribute-misses-property"]);
  });

  it("is not chosen where a library's trait may write it", () =>
    assertAsOn84(
      program(
        "class A { use Fills; #[Lib\\Rule] public string $a { set => strtolower($value); } } $o = new A; $o->fill('a', 'B'); echo $o->a;",
        "trait Fills { function fill($name, $value) { $this->$name = $value; } }",
      ),
    ));
});

describe("open properties", () => {
  const MEMBERS = `public string $email = 'a' { set => strtolower($value); } public protected(set) array $tags = [];
    function __construct(public private(set) int $id = -1 { set => abs($value); }) {}`;
  const LIBRARY = `function looks($o) {
    return [get_object_vars($o), (array) $o, $o, serialize($o), method_exists($o, '__get'), $o instanceof JsonSerializable];
  }`;
  const USES = `$o = new A; $write = function ($o, $name) { $o->$name = 'C'; return $o->$name; };
    attempt(fn () => [$o->email = 'B', $o->email, $write($o, 'email')]); attempt(fn () => $o->id = 2);
    attempt(fn () => $o->tags[] = 1); attempt(function () use ($o) { unset($o->email); }); attempt(fn () => looks($o));`;

  it("look as on 8.4 to a library, and are checked in compiled code", async () => {
    await assertAsOn84(program(`class A { ${MEMBERS} } ${USES}`, LIBRARY), { properties: "open" });
    await assertAsOn84(program(`#[Howdah\\Open] class A { ${MEMBERS} } ${USES}`, LIBRARY));
  });

  it("take an uncompiled write unchecked, unless they are marked as guarded", async () => {
    const files = program(
      `class A { public private(set) int $a = 0; #[Howdah\\Guarded] public private(set) int $b = 0; } fill(new A);`,
      "function fill($o) { attempt(fn () => $o->a = 1); attempt(fn () => $o->b = 1); }",
    );
    const expected = "1 Cannot modify private(set) property A::$b from global scope ";
    assert.equal(await runCompiled(files, { properties: "open" }), expected);
  });

  it("stay guarded where a subclass adds a get hook, beside magic methods of the user's", () =>
    assertAsOn84(
      program(`class A { public int $n = 1 { set => $value * 2; } public private(set) int $m = 1; function __get($name) { return "[$name]"; } }
        class B extends A { public int $n = 1 { get => $this->n + 1; } }
        class C { public private(set) int $m = 1; function __get($name) { return "[$name]"; } }
        class D extends C { public int $v { get => 5; } }
        foreach ([new A, new B] as $o) { $o->n = 3; attempt(fn () => [$o, $o->other]); }
        attempt(fn () => [new D, (new D)->other]);`),
      { properties: "open" },
    ));
});

describe("the shapes of a package", () => {
  const LIBRARY = `<?php class Base {
    #[Lib\\Column] public string $named = 'a' { set => strtolower($value); }
    #[Howdah\\Open] public string $open = 'b' { set => strtolower($value); }
    public string $state = 'c' { set => strtolower($value); }
    function fill() { $this->named = $this->open = $this->state = 'Xy'; }
  }`;

  it("are kept by a subclass in another build", async () => {
    const hook = (name) => `public string $${name} = 'd' { set { parent::$${name}::set("$value!"); } }`;
    const main = `<?php require __DIR__ . '/library.php';
      class Child extends Base { ${["named", "open", "state"].map(hook).join(" ")} }
      foreach ([new Base, new Child] as $o) { echo serialize($o); $o->fill(); $o->open .= 'Z'; echo json_encode($o); }`;
    const files = { "library.php": LIBRARY, "main.php": main };
    assert.equal(await runAsPackage(files), await runFiles("8.4", files));
  });

  it("are warned of where a subclass has something to keep out of the JSON that it inherits", async () => {
    const codes = async (header, members) => {
      const main = `<?php class Child extends Base ${header} { #[Lib\\Ignore] public $secret; ${members} }`;
      return (
        await buildAgainstPackage("<?php class Base { public private(set) int $id; }", { "main.php": main })
      ).diagnostics.map(({ code }) => code);
    };
    assert.deepEqual(await codes("", ""), ["inherits-json-serializable"]);
    assert.deepEqual(await codes("implements JsonSerializable", "function jsonSerialize(): array { return []; }"), []);
  });

  it("refuse a get hook on an open property", async () => {
    const main = "<?php class Child extends Base { public string $open { get => 'x'; } }";
    const { errors } = await buildAgainstPackage(LIBRARY, { "main.php": main });
    assert.match(errors[0].message, /\$open is open in its package/);
  });
});

describe("payloads that a library's code makes", () => {
  const CART = `public private(set) int $items = 0; public string $coupon = 'none' { set => strtoupper($value); }
    public private(set) mixed $connection = null; function add() { $this->items++; $this->connection = 'live'; }`;
  const ROUND_TRIP =
    "$o = new Cart; $o->add(); $o->coupon = 'tea'; echo $text = serialize($o), json_encode(unserialize($text));";
  const SLEEP = "function __sleep() { return array_diff(array_keys(get_object_vars($this)), ['connection']); }";

  it("keep the state under an inherited __sleep, less what it leaves out", () =>
    assertAsOn84(
      program(`class Cart extends Model { ${CART} } ${ROUND_TRIP}`, `class Model { protected $table = 't'; ${SLEEP} }`),
    ));

  it("keep the state under a trait's __sleep", () =>
    assertAsOn84(program(`class Cart { use Sleeps; ${CART} } ${ROUND_TRIP}`, `trait Sleeps { ${SLEEP} }`)));

  it("gain nothing where __sleep names its properties", () =>
    assertAsOn84(
      program(
        `class Cart extends Model { ${CART} } ${ROUND_TRIP}`,
        "class Model { protected $table = 't'; function __sleep() { return ['table']; } }",
      ),
    ));

  it("are read where they name a backing field", async () => {
    const payload = String.raw`"O:4:\"Cart\":2:{s:21:\"\0Cart\0__hooked_coupon\";s:3:\"tea\";s:11:\"\0Cart\0items\";i:2;}"`;
    for (const mark of ["", "#[Doctrine\\ORM\\Mapping\\Entity]", "#[Howdah\\Open]"]) {
      const main = `<?php ${mark} class Cart { ${CART} ${SLEEP} } echo json_encode(unserialize(${payload}));`;
      assert.equal(await runCompiled(main), '{"items":2,"coupon":"tea","connection":null}');
    }
  });

  it("keep the state of a built-in ancestor on every engine", async () => {
    const parents = {
      DateTimeImmutable: "'@5'",
      DateTimeZone: "'Europe/Oslo'",
      DateInterval: "'P2D'",
      ArrayObject: "[1]",
      Moment: "'@5'",
    };
    const steps = Object.entries(parents).map(
      ([
        parent,
        argument,
      ]) => `class My${parent} extends ${parent} { public string $s = 'a' { set => strtolower($value); } }
        $o = new My${parent}(${argument}); $o->s = 'B'; $copy = unserialize(serialize($o)); echo $copy->s, (int) (serialize($copy) === serialize($o));`,
    );
    const files = program(steps.join(" "), "class Moment extends DateTime {}");
    for (const target of ["8.1", "8.2", "8.3"]) assert.equal(await runCompiled(files, { target }), "b1".repeat(5));
  });

  it("keep references, and refuse a value of the wrong type", () =>
    assertAsOn84(
      program(`class A { public $a = 1; public $b = 2; public private(set) readonly int $id; function __construct() { $this->id = 3; $this->b = &$this->a; } }
        $copy = unserialize($text = serialize(new A)); $copy->a = 5; echo $text, $copy->b;
        attempt(fn () => unserialize(str_replace('i:3', 's:1:"3"', $text)));`),
    ));
});

describe("generated names", () => {
  // The magic methods of the manual, and those that the runtime gives a meaning.
  const MAGIC =
    "construct destruct call callStatic get set isset unset sleep wakeup serialize unserialize toString invoke set_state clone debugInfo";

  it("are never a magic method's", async () => {
    const endings = MAGIC.split(" ").flatMap((name) => name.split("_").slice(-1));
    const members = endings.map((name) => `public int $${name} = 0 { get => $this->${name}; set => $value + 1; }`);
    const main = `class A { ${members.join(" ")} } $o = new A; ${endings.map((name) => `$o->${name} = '1';`).join(" ")}`;
    await assertAsOn84(program(`${main} attempt(fn () => [$o, method_exists($o, '__set_state')]);`));
  });

  it("give way to the user's, in any class of the build", () =>
    assertAsOn84(
      program(`class A { public int $n { get => $this->n; set => $value + 1; } public int $v { get => 2; } public $__hooked_n = 'mine'; public private(set) int $__virtual_v = 3; }
        class B extends A { function __GET_n() { return 'mine'; } function __get2_n() { return 'mine too'; } function __set_n() {} }
        $o = new B; attempt(fn () => $o->n); $o->n = '1'; attempt(fn () => [$o, $o->n, $o->__get_n(), $o->__get2_n(), serialize($o)]);`),
    ));

  it("that the runtime looks for are refused to the user", async () => {
    for (const member of ["function __own_get() {}", "function __listed() {}", "const __PROPERTY_ORDER = 1;"])
      assert.deepEqual(await codesOf(`class A { public int $n { get => 1; } ${member} }`), ["cannot-lower"]);
  });
});

describe("an abstract protected property", () => {
  const SHAPES = `abstract class Shape { abstract protected array $marks { get; } }
    class Plain extends Shape { protected array $marks = [1]; }
    class Other extends Shape { protected array $marks = [2];
      function reads($o) { return [$o->marks, isset($o->marks), $o?->marks[0] ?? 0, "{$o->marks[0]}"]; }
      function writes(Plain $o) { $o->marks[] = 3; $o->marks = [...$o->marks, 4]; return $o->marks; } }
    attempt(fn () => [(new Other)->reads(new Plain), (new Other)->reads(new Other), (new Other)->writes(new Plain)]);
    attempt(fn () => (new Plain)->marks);`;

  it("is shared by plain implementations", () => assertAsOn84(program(SHAPES)));

  it("is shared with one that has hooks", () =>
    assertAsOn84(
      program(`${SHAPES} class Hooked extends Shape { protected array $marks { get => [5]; } function reads($o) { return $o->marks; } }
        attempt(fn () => [(new Other)->reads(new Hooked), (new Hooked)->reads(new Plain)]);`),
    ));
});

describe("an interface's property", () => {
  const NAMED = "interface Named { public string $name { get; } } function nameOf(Named $o) { return $o->name; }";

  it("is fulfilled by an enum's, or by a built-in ancestor's", () =>
    assertAsOn84(
      program(`${NAMED} interface Valued { public int $value { get; } }
        enum Size: int implements Named, Valued { case Small = 1; } class Mirror extends ReflectionClass implements Named {}
        echo nameOf(Size::Small), Size::Small->value, nameOf(new Mirror('Size'));`),
    ));

  it("is not fulfilled by an enum that has no value, or one of another type", async () => {
    const valued = "interface Valued { public int $value { get; } }";
    assert.deepEqual(await codesOf(`${valued} enum A implements Valued {}`), ["missing-hook"]);
    assert.deepEqual(await codesOf(`${valued} enum A: string implements Valued {}`), ["invalid-override"]);
  });
});

describe("the doc comment that a class gains", () => {
  it("stays with it where other classes are declared early", async () => {
    const text = await compiledText(
      "<?php class A implements Unseen { public private(set) int $a; } class B { public private(set) int $b; }",
    );
    assert.match(text, /__declare_B\(\);\s*\/\*\* @property-read int \$a \*\/ class A/);
  });
});

describe("the methods of hooks", () => {
  it("catch nothing where no error can name a field", async () => {
    const text = await compiledText(`<?php class A {
      public string $a { get => $this->a; set => trim($value); }
      public int $b = 0 { get { return $this->b; } set { if ($value < 0) throw new Error; $this->b = $value; } }
      public ?int $c { set => $value; }
    }`);
    assert.doesNotMatch(text, /\btry\b/);
  });

  it("keep a sensitive value out of every frame, promoted or converted", async () => {
    const main = `<?php ini_set('zend.exception_ignore_args', '0');
      class A { function __construct(#[SensitiveParameter] public string $key = '' { set(#[SensitiveParameter] string $key) { $this->check($key === ''); } }) {}
        function check($isFine) { $isFine || throw new Exception; } }
      foreach ([fn () => new A('hunter2'), fn ($o) => $o->key = 'hunter2', fn ($o) => $o->key = 12345678] as $write)
        try { $write(new A); } catch (Exception $e) { echo preg_match('/hunter2|12345678/', $e->getTraceAsString()); }`;
    assert.equal(await runCompiled(main, { target: "8.2" }), "000");
  });

  it("check #[Override] against interfaces and stored properties", async () => {
    const parents = "interface I { public int $a { get; } } class P { public int $b = 0; }";
    const child = (hook) =>
      `${parents} class C extends P implements I { public int $a { get => 1; ${hook} } public int $b { #[Override] set => 1; } }`;
    assert.deepEqual(await codesOf(child("")), []);
    assert.deepEqual(await codesOf(child("#[Override] set {}")), ["invalid-override"]);
  });
});
