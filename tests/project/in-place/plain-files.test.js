import assert from "node:assert/strict";
import { needs, Project } from "../../support/project.js";
import { APPLICATION, built, codesOf, git, run } from "./application.js";

const CLASSES = `<?php
class Money {
    public function __construct(public int $cents = 0) {}
    public operator +(Money $other, OperandPosition $side): Money { return new Money($this->cents + $other->cents); }
    public operator *(int $factor, OperandPosition $side): Money { return new Money($this->cents * $factor); }
    public operator <=>(Money $other): int { return $this->cents <=> $other->cents; }
}
class User { public string $name { get => 'Ada'; } }
class Account { public string $email { set => strtolower($value); } }
trait Named { public string $name { get => 'Ada'; } }
`;

async function diagnosticsOf(code, options) {
  const source = `<?php ${code}`;
  const project = new Project({ "howdah.json": { inPlace: true }, "classes.hphp": CLASSES, "plain.php": source });
  const { diagnostics } = await project.build(options);
  assert.equal(project.read("plain.php"), source);
  return diagnostics.map(({ severity, code, fix }) => `${severity} ${code}: ${fix}`);
}

describe("a plain file in a project that is built in place", () => {
  for (const code of [
    "echo $a is int;",
    "echo match ($a) { is int => 1 };",
    "echo $a ~= $b;",
    "class A { operator ~() {} }",
    "echo new Money() + new Money(), $a is int, $b is int;",
  ]) {
    it(`stops the build with ${code}`, async () => {
      assert.deepEqual(await diagnosticsOf(code), ['error extended-syntax: Run "howdah adopt plain.php"']);
    });
  }

  for (const code of [
    "$a = new Money(); echo $a + $b;",
    "function f(Money $a) { return 2 * $a; }",
    "function f(Money $a) { $a += $b; }",
    "function f(Money $a) { $a++; }",
    "function f(Money $a) { return -$a; }",
    "function f(?Money $a, $b) { return $a < $b; }",
    "function f(Money $a, $b) { return $a != $b; }",
    "function f(Money $a) { switch ($a) {} }",
    "class Cart { private Money $total; function f($b) { return $this->total >= $b; } }",
    "class Price extends Money {} echo new Price() > $b;",
    "function f(Money $a, $b) { return max($a, $b); }",
    "function f(Money $a, $all) { return in_array($a, $all); }",
    "$all = [new Money(2), new Money(1)]; sort($all);",
    "function f(Money $a) { $all = []; $all[] = $a; rsort($all); }",
    "class A { public int $a { get => 1; } }",
    "class A { public private(set) int $a; }",
    "class A { function __add($other) {} }",
    "class A { #[Howdah\\Operator('+')] function plus($other) {} }",
    "function f(User $a) { foreach ($a as $value) {} }",
    "echo get_object_vars(new User())['name'];",
    "class A { use Named; }",
    "class A extends User { public string $name; }",
    "class A extends User { function __get($name) {} }",
  ]) {
    it(`gets a warning for ${code}`, async () => {
      assert.deepEqual(await diagnosticsOf(code), ['warning not-compiled: Run "howdah adopt plain.php"']);
    });
  }

  for (const code of [
    "function f($a, $b) { return $a + $b; }",
    "function f(Money|int $a) { return $a + 1; }",
    "function f(Money $a, Money $b) { return [$a === $b, $a - $b, $a->cents + 1, $a == null, $a ?? $b]; }",
    "function f(Money $a, $all) { return in_array($a, $all, true); }",
    "$all = [new Money()]; $all = [1]; sort($all);",
    "$all = [new Money()]; sort($all, SORT_STRING);",
    "namespace App; function max($a, $b) {} max(new \\Money(), 1);",
    "class A implements Howdah\\Addable { function __add($other) {} }",
    "class A extends Money { function __add($other, $side): Money {} }",
    "class A extends User {} echo (new A())->name;",
    "class A extends User { function __get($name) { return parent::__get($name); } }",
    "function f(Money $a) { foreach ($a as $value) {} }",
    "class {{ name }} is broken",
    "class A { const int B = 1; } echo 1 |> strlen(...);",
    "function is($operator) {} is('~=');",
  ]) {
    it(`is left in peace with ${code}`, async () => assert.deepEqual(await diagnosticsOf(code), []));
  }

  it("gets a warning for a write only where that skips a set hook", async () => {
    const code = "function f(Account $a) { $a->email = 'A'; }";
    assert.deepEqual(await diagnosticsOf(code), []);
    assert.equal((await diagnosticsOf(code, { properties: "open" })).length, 1);
  });

  it("may have hooks where the target has them", async () => {
    assert.deepEqual(await diagnosticsOf("class A { public int $a { get => 1; } }", { target: "8.4" }), []);
  });

  it("is read for its declarations, and checked again when a class gains an overload", async () => {
    const project = await built({
      "Suit.php": "<?php enum Suit { case Hearts; case Spades; } function f(Box $a) { return $a + $a; }",
      "Box.hphp": "<?php class Box {}",
    });
    project.write({
      "Box.hphp":
        "<?php class Box { function __add($other) {} } function g(Suit $s) { return match ($s) { is Suit::Hearts => 1 }; }",
    });
    assert.deepEqual(codesOf(await project.build()), ["Box.hphp missing-cases", "Suit.php not-compiled"]);
  });

  it("has overloads that compiled code calls only if it names the marker, known or not", async () => {
    const project = new Project({
      "howdah.json": { inPlace: true },
      "plain.php": "<?php final class A implements Howdah\\Addable { function __add($other) { return 'a'; } }",
      "main.hphp":
        "<?php require __DIR__ . '/plain.php'; function f($a) { return $a + 1; } echo new A() + 1, f(new A());",
    });
    assert.deepEqual(codesOf(await project.build()), []);
    assert.equal(await run(project), "aa");
  });
});

describe("howdah adopt", () => {
  const PLAIN = { "app/Money.hphp": APPLICATION["app/Money.hphp"], "main.php": APPLICATION["main.hphp"] };

  it("renames a file and builds, in place where nothing says otherwise", async () => {
    const project = new Project(PLAIN);
    const { status, stdout } = project.howdah(["adopt", "main.php"]);
    assert.deepEqual([status, stdout.split("\n")[0]], [0, "Renamed main.php to main.hphp"]);
    assert.deepEqual([project.read("main.hphp"), await run(project)], [PLAIN["main.php"], "3"]);
  });

  it("finds the project from a directory within it", async () => {
    const project = await built({ "app/a.php": "<?php" });
    assert.equal(project.howdah(["adopt", "a.php"], { cwd: project.path("app") }).status, 0);
    assert.deepEqual(Object.keys(project.tree("app")), ["a.hphp", "a.php"]);
  });

  it("renames nothing unless it can rename all", async () => {
    const project = await built({ ...PLAIN, "page.txt": "", "vendor/a.php": "" });
    const REFUSED = {
      "none.php": /does not exist/,
      "app/Money.hphp": /compiled already/,
      "app/Money.php": /is generated from it/,
      "page.txt": /does not end in \.php/,
      "vendor/a.php": /not among/,
    };
    for (const [name, reason] of Object.entries(REFUSED)) {
      const { status, stderr } = project.howdah(["adopt", "main.php", name]);
      assert.deepEqual([status, project.has("main.hphp")], [2, false]);
      assert.match(stderr, reason);
    }
  });

  describe("under git", () => {
    needs("git --version");

    it("stages the rename of a file that is tracked", () => {
      const project = new Project({ ...PLAIN, "[a] b.php": "<?php" });
      git(project, "init", "add main.php", "commit -m plain");
      assert.equal(project.howdah(["adopt", "main.php", "[a] b.php"]).status, 0);
      assert.equal(git(project, "diff --cached --name-status -M"), "R100\tmain.php\tmain.hphp\n");
      assert.equal(project.has("[a] b.hphp"), true);
    });
  });
});
