// Reflection in compiled code, against PHP 8.4's answers.
import assert from "node:assert/strict";
import { buildInMemory } from "../support/compile.js";
import { assertLike84 } from "../support/oracle.js";
import { runFiles } from "../support/php.js";
import { Project, REPOSITORY, treeOf } from "../support/project.js";

const CLASSES = `
#[Attribute] class Tag { function __construct(public $text = null, public $more = null) {} }
interface Named {
  const LIMIT = 3;
  /** The "name", as in $name
   * \\n */
  #[Tag('a', more: [self::LIMIT, new Tag('b')])] public string $name { get; }
  public int|string $code { get; set; }
  public array $rows { &get; }
  public ?self $next { set; }
}
interface Dated extends Named { public $day { get; } }
trait Counted { public int $count { get => 1; } final public int $sealed = 1; }
trait Sized { abstract public int $size { get; } }
abstract class Base implements Dated {
  use Sized;
  public $plain;
  abstract protected int $secret { get; }
  abstract public int $half { get; set => $value; }
  public static $shared = 1;
}
class Thing {
  final public int $key = 1;
  public private(set) int $id = 2;
  public readonly int $once;
  public protected(set) readonly int $twice;
  public public(set) readonly int $free;
  protected readonly int $kept;
  /** Text */
  #[Tag('c')] public ?string $text = 'a' { final get => "<$this->text>"; #[Tag('d')] set(string|int|null $given) => "$given!"; }
  public int $virtual { get => 4; }
  public $sink { set {} }
  public string $blank { get => $this->blank; }
  protected private(set) ?array $list = null;
  private int $own = 5 { get => $this->own + 1; }
  protected int $guarded = 6 { set => $value + 1; }
  public static int $total = 7;
  function __construct(public int $promoted = 3 { set => $value * 2; }, protected int $beside = 1, $other = 0) {}
  function work() {}
}
class Heir extends Thing { public int $guarded = 8 { get => $this->guarded * 10; } public $extra; }
class User { use Counted; }
class Plain { public $a = 1; protected static $b; }
const CLASSES = ['Named', 'Dated', 'Counted', 'Sized', 'Base', 'Thing', 'Heir', 'User', 'Plain'];
function properties(string $class) { return (new ReflectionClass($class))->getProperties(); }
function tags($owner) { return array_map(fn ($tag) => [$tag->getName(), $tag->getArguments(), $tag->newInstance()], $owner->getAttributes()); }
`;

const forEachProperty = (body) =>
  `${CLASSES} foreach (CLASSES as $class) { $all = array_column(properties($class), null, 'name'); ksort($all); foreach ($all as $p) { echo "\\n$class::$p->name "; ${body} } }`;

// Output for an older PHP may run on a newer one, whose own reflectors have the methods.
for (const [properties, engine] of [
  ["guarded", "8.1"],
  ["open", "8.1"],
  ["guarded", "8.4"],
]) {
  describe(`reflection on ${properties} properties, run on ${engine}`, () => {
    const check = (code) => assertLike84(code, { properties }, engine);

    it("describes a property", () =>
      check(
        forEachProperty(`show($p->class, $p->getName(), $p->getDeclaringClass()->name, $p->getModifiers(), (string) $p,
          Reflection::getModifierNames($p->getModifiers()), (string) $p->getType(), (string) $p->getSettableType(),
          $p->getDocComment(), $p->hasDefaultValue(), $p->getDefaultValue(), tags($p), property_exists($class, $p->name));
          show($p->isPublic(), $p->isProtected(), $p->isPrivate(), $p->isPrivateSet(), $p->isProtectedSet(), $p->isStatic(),
          $p->isReadOnly(), $p->isDefault(), $p->isDynamic(), $p->isAbstract(), $p->isVirtual(), $p->isPromoted(), $p->isFinal());`),
      ));

    it("describes its hooks", () =>
      check(
        forEachProperty(`show($p->hasHooks(), $p->hasHook(PropertyHookType::Set), $p->getHook(PropertyHookType::Get)?->name);
          foreach ($p->getHooks() as $kind => $h) show($kind, $h->name, $h->class, $h->getModifiers(), $h->isFinal(), $h->isAbstract(),
            $h->returnsReference(), (string) $h->getReturnType(), array_map('strval', $h->getParameters()), tags($h));`),
      ));

    it("reads and writes", () =>
      check(`${CLASSES} foreach (properties('Thing') as $p) {
        if ($p->isStatic()) continue;
        $o = new Heir(); echo $p->name, ' '; show($p->isInitialized($o), $p->isLazy($o));
        attempt(fn () => show($p->getValue($o))); attempt(fn () => show($p->getRawValue($o)));
        if ($p->name === 'list') continue;
        attempt(function () use ($p, $o) { $p->setValue($o, '2'); show($p->getRawValue($o)); });
        attempt(function () use ($p, $o) { $p->setRawValue($o, '3'); show($p->getValue($o)); });
        attempt(fn () => $p->setRawValueWithoutLazyInitialization($o, 4));
      }
      $p = new ReflectionProperty('Thing', 'virtual');
      attempt(fn () => $p->getValue()); attempt(fn () => $p->getValue(new Plain())); attempt(fn () => $p->isInitialized());
      attempt(fn () => $p->setValue(new Thing()));
      foreach ([['Thing', '__hooked_text'], ['Heir', 'own'], ['Missing', 'a'], ['thing', 'text'], ['\\\\Named', 'name']] as [$class, $name])
        attempt(fn () => show(new ReflectionProperty($class, $name)));`));

    it("describes a class", () =>
      check(`${CLASSES} foreach (CLASSES as $class) {
        $r = new ReflectionClass($class);
        echo "\\n$class ";
        show($r->isAbstract(), $r->getModifiers(), $r->getInterfaceNames(), $r->getTraitNames(), $r->getConstants(), tags($r),
          $r->implementsInterface('JsonSerializable'), array_column($r->getMethods(), 'name'), $r->hasMethod('__get'),
          $r->getStaticProperties(), $r->hasProperty('name'), $r->hasProperty('text'), $r->hasProperty('own'), $r->hasProperty('__hooked_text'));
        foreach ([null, ReflectionProperty::IS_VIRTUAL, ReflectionProperty::IS_ABSTRACT | ReflectionProperty::IS_STATIC, ReflectionProperty::IS_PRIVATE_SET] as $filter)
          if (!$r->getTraitNames()) show(array_column($r->getProperties($filter), 'name'));
        attempt(fn () => show($r->getProperty('Thing::text')));
      }
      show(array_map(fn ($parameter) => $parameter->isPromoted(), (new ReflectionMethod('Heir', '__construct'))->getParameters()));`));
  });
}

describe("reflection", () => {
  it("reaches an object's property through its interface", () =>
    assertLike84(`interface Named { public string $name { get; } }
      class Hooked implements Named { public string $name { get => 'hooked'; } }
      class Stored implements Named { public string $name = 'stored'; }
      $p = new ReflectionProperty(Named::class, 'name');
      show($p->getValue(new Hooked()), $p->getValue(new Stored()), $p->isInitialized(new Stored()));`));

  it("does not give an interface property's doc comment to the next member", () =>
    assertLike84(`interface Named { /** @deprecated */ public string $name { get; } function rename(); }
      show((new ReflectionMethod('Named', 'rename'))->getDocComment(), (new ReflectionProperty('Named', 'name'))->getDocComment());`));

  it("lists dynamic properties last", () =>
    assertLike84(`#[AllowDynamicProperties] class Bag { public $a { get => 1; } }
      $bag = new Bag(); $bag->b = 2; $r = new ReflectionObject($bag); $b = $r->getProperty('b');
      show($r->getProperties(), $r->getProperties(ReflectionProperty::IS_VIRTUAL), $r->hasProperty('b'));
      $b->setRawValue($bag, 3); show($b->isDynamic(), $b->hasHooks(), $b->getRawValue($bag), $b->getSettableType(), "$b");`));

  it("serves subclasses of the reflectors", () =>
    assertLike84(`class Lamp { public int $watts = 40 { get => $this->watts + 1; } public $plain = 1; }
      class Column extends ReflectionProperty {
        function __construct($class, $name, public $label = '') { parent::__construct($class, $name); }
        #[ReturnTypeWillChange] function getName() { return 'column ' . parent::getName(); }
        function getValue(?object $object = null): mixed { return [parent::getValue($object), $this->getRawValue($object)]; }
        function describe() { return [$this->name, $this->hasHooks(), $this->getModifiers() & self::IS_VIRTUAL]; }
      }
      class Table extends ReflectionClass {
        function getProperties(?int $filter = null): array { return array_map(fn ($p) => new Column($p->class, $p->name), parent::getProperties($filter)); }
      }
      foreach ((new Table('Lamp'))->getProperties() as $c) show($c->getName(), $c->getValue(new Lamp()), $c->describe(), $c instanceof ReflectionProperty);
      show((new Table('Lamp'))->hasProperty('watts'));`));

  it("makes a reflector in any initialiser", () =>
    assertLike84(`class Lamp { public int $watts { get => 40; } }
      const WATTS = new ReflectionProperty(Lamp::class, 'watts');
      function f($p = new ReflectionProperty(class: 'Lamp', property: 'watts'), $flag = ReflectionProperty::IS_VIRTUAL) { return $p->getModifiers() & $flag; }
      show(WATTS->getValue(new Lamp()), f());`));

  it("tells a class that is JsonSerializable in its source", () =>
    assertLike84(`class Kettle { public private(set) int $litres = 1; }
      class Urn extends Kettle implements JsonSerializable { function jsonSerialize(): mixed { return 1; } }
      foreach ([new Kettle(), new Urn(), 'Urn', null] as $o) show($o instanceof JsonSerializable, ![$o][0] instanceof JsonSerializable);`));

  it("has PHP 8.4's methods in a build with no hooks, unless the code asks for the version", async () => {
    await assertLike84(`class Plain { public $a; } $p = new ReflectionProperty('Plain', 'a');
      function f(ReflectionProperty $p) { show($p->isVirtual(), $p->getHooks(), ReflectionProperty::IS_VIRTUAL); } f($p);`);
    const careful = "<?php function f(ReflectionProperty $p) { return PHP_VERSION_ID >= 80400 && $p->isVirtual(); }";
    assert.equal((await buildInMemory({ "main.php": careful })).files["main.php"], careful);
  });
});

describe("reflection on a package of the first release", () => {
  it("answers as 8.4 does for its source", async () => {
    const main = (folder) => `<?php require __DIR__ . '/../vendor/acme/bank/${folder}/Account.php';
      $class = new ReflectionClass(Bank\\Account::class);
      $account = $class->newInstanceWithoutConstructor();
      $class->getProperty('owner')->setValue($account, ' Ann ');
      foreach ($class->getProperties() as $p) {
        $value = $p->isInitialized($account) ? $p->getValue($account) : 'none';
        echo json_encode([$p->name, $p->getModifiers(), array_keys($p->getHooks()), $p->getAttributes(), $value]);
        if (!$p->hasDefaultValue()) echo $p;
      }
      echo json_encode([$class->getInterfaceNames(), $class->getTraitNames(), array_column($class->getMethods(), 'name')]);
      var_dump($account instanceof JsonSerializable);`;
    const stored = treeOf(`${REPOSITORY}/tests/fixtures/released`);
    const project = new Project({ ...stored, "src/main.php": main("out") });
    assert.ok((await project.build({ target: "8.1" })).ok);
    // The rest of the class uses operators, which 8.4 parses and this program does not run.
    const expected = await runFiles("8.4", { ...stored, "src/main.php": main("src") }, "src/main.php");
    assert.doesNotMatch(expected, /error/);
    assert.equal(await runFiles("8.1", project.tree("."), "out/main.php"), expected);
  });
});
