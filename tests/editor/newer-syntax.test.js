// Named patterns, static operators and PHP 8.6 in the language server.
import assert from "node:assert/strict";
import { Project } from "../support/project.js";
import { Editor } from "./client.js";

const MAIN = "src/main.php";
const FILES = {
  "howdah.json": { adapters: ["dates"] },
  "src/net.php": `<?php namespace Net;
/** Where a server listens. */
pattern Port = int & 1..=65535;
pattern Address = ['port' => Port, ...];
final class Host { public string $name; public function port(): int { return 80; } function set($a) {} }`,
  "src/money.php": `<?php
final class Money { public operator +(Money $other, OperandPosition $side): Money { return $this; } }
final class Ops {
  public static operator *(Money $a, int $b): Money { return $a; }
  public static operator *(int $a, Money $b): Money { return $b; }
  public static operator -(Money $a): Money { return $a; }
}`,
  "src/alias.php": "<?php use Net\\{Host, /* Port, */ port as P}; $a is P | \\Net\\Port;",
  [MAIN]: `<?php use Net\\Port, Net\\Host;
function f(Money $m, DateTimeImmutable $day, DateInterval $week, $x, $y) {
  $m * 2; 3 * $m; -$m; $m + $m; $day + $week; array_reduce([], *(...));
  return [$x as list<Port>, $y is Host(port(): >1), ? is regex('/a/'), max(?, 1)];
}`,
};

describe("the language server on the newer syntax", () => {
  let editor;
  before(async () => {
    editor = await Editor.start(new Project(FILES).root);
    assert.deepEqual(await editor.type(MAIN), []);
  });
  after(() => editor.stop());
  const from = async (marked) => editor.shown(await editor.ask("definition", MAIN, marked));
  const hover = async (marked) => (await editor.ask("hover", MAIN, marked)).contents.value;

  it("leads to the static operator that the operands choose", async () => {
    assert.deepEqual(await from("$m ‸* 2"), ["src/money.php:4 operator *"]);
    assert.deepEqual(await from("3 ‸* $m"), ["src/money.php:5 operator *"]);
    assert.deepEqual(await from("‸-$m"), ["src/money.php:6 operator -"]);
    assert.deepEqual(await from("$m ‸+ $m"), ["src/money.php:2 operator +"]);
    assert.equal((await from("‸*(...)")).length, 2);
    assert.match(await hover("3 ‸* $m"), /static operator \*\(int \$a, Money \$b\): Money/);
    const uses = await editor.ask("references", MAIN, "3 ‸* $m", { context: { includeDeclaration: false } });
    assert.deepEqual(editor.shown(uses), [`${MAIN}:3 *`]);
  });

  it("leads into a preset", async () => {
    assert.match((await from("$day ‸+ $week")).join(), /presets\/dates\.php:\d+ add$/);
    assert.match(await hover("$day ‸+ $week"), /function add\(DateTimeImmutable \$a, DateInterval \$b\)/);
  });

  it("explains a named pattern and a getter, and leads to them", async () => {
    assert.deepEqual(await from("list<P‸ort>"), ["src/net.php:3 Port"]);
    assert.deepEqual(await from("use Net\\P‸ort"), ["src/net.php:3 Port"]);
    assert.match(await hover("list<P‸ort>"), /pattern Port = int & 1\.\.=65535;[^]*Where a server listens/);
    assert.deepEqual(await from("Host(p‸ort()"), ["src/net.php:5 port"]);
    const { items } = await editor.ask("completion", MAIN, "Host(‸port()");
    assert.deepEqual(
      items.map(({ label }) => label),
      ["name", "port()"],
    );
  });

  it("renames a named pattern in every file, and leaves an alias", async () => {
    const rename = (newName) => editor.ask("rename", MAIN, "list<P‸ort>", { newName });
    const { changes } = await rename("Gate");
    const edited = (name) => editor.edited(name, changes[editor.uri(name)]);
    for (const name of [MAIN, "src/net.php"]) assert.equal(edited(name), FILES[name].replaceAll("Port", "Gate"));
    assert.equal(edited("src/alias.php"), "<?php use Net\\{Host, /* Port, */ Gate as P}; $a is P | \\Net\\Gate;");
    for (const taken of ["Host", "Address", "Money"]) await assert.rejects(rename(taken), /is taken/);
    for (const bad of ["int", "a b"]) await assert.rejects(rename(bad), /cannot be named/);
  });

  it("checks and compiles a template, and leaves its layout alone", async () => {
    const blade = "src/a.blade.hphp";
    const [{ code, range }] = await editor.type(blade, "<p>\n@if ($a is $b) x @endif");
    assert.deepEqual([code, range.start], ["bare-binding", { line: 1, character: 11 }]);
    assert.deepEqual(await editor.ask("codeAction", blade, "", { range, context: { diagnostics: [] } }), []);
    await editor.type(blade, "{{ $a  is  int }} <?php $b=1; ?>");
    assert.match((await editor.ask("howdah/compiled", blade)).text, /^\{\{ .*is_int\(\$a/);
    await editor.type("src/b.phtml", "<?php\n$a=1;\n");
    for (const name of [blade, "src/b.phtml"]) {
      assert.deepEqual(await editor.ask("formatting", name), []);
      for (const method of ["hover", "definition", "documentSymbol", "semanticTokens/full"])
        await editor.ask(method, name, "‸$a");
    }
  });

  it("outlines and colours them", async () => {
    await editor.type("src/net.php");
    await editor.type("src/money.php");
    const patterns = await editor.ask("documentSymbol", "src/net.php");
    assert.deepEqual(
      patterns.map(({ name }) => name),
      ["Port", "Address", "Host"],
    );
    const [, { children }] = await editor.ask("documentSymbol", "src/money.php");
    assert.deepEqual(
      children.map(({ detail }) => detail),
      ["Money, int", "int, Money", "Money"],
    );
    assert.equal(
      (await editor.colours(MAIN)).slice(-10).join(),
      "as keyword,list keyword,Port type,is keyword,Host class,port method,? operator,is keyword,regex keyword,? operator",
    );
  });
});
