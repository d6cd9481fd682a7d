// The language server by itself, through the protocol.
import assert from "node:assert/strict";
import fs from "node:fs";
import { MONEY, Project } from "../support/project.js";
import { Editor } from "./client.js";
import { exampleProject } from "./example.js";

const MAIN = "src/main.php";
const MONEY_FILE = "src/Billing/Money.php";
const SUIT = "<?php\nenum Suit { case Hearts; case Spades; }\n";
const COLOUR = "<?php\nfunction colour(Suit $s) { return match ($s) is { Suit::Hearts => 1, Suit::Spades => 2 }; }\n";

const codes = (diagnostics) => diagnostics.map(({ code }) => code);
const hasAny = (diagnostics) => diagnostics.length > 0;
const hasNone = (diagnostics) => diagnostics.length === 0;

describe("the language server on the example", () => {
  let project;
  let editor;
  before(async () => {
    project = exampleProject();
    editor = await Editor.start(project.root);
  });
  beforeEach(async () => {
    for (const name of Object.keys(project.tree("src"))) await editor.type(`src/${name}`, project.read(`src/${name}`));
  });
  after(() => editor.stop());

  it("finds no fault", () => {
    assert.equal(editor.published.size, Object.keys(project.tree("src")).length);
    for (const { diagnostics } of editor.published.values()) assert.deepEqual(diagnostics, []);
  });

  it("leads from an operator to its overload", async () => {
    const from = async (name, marked) => editor.shown(await editor.ask("definition", name, marked));
    assert.deepEqual(await from(MAIN, "subtotal ‸- "), [`${MONEY_FILE}:20 operator -`]);
    assert.deepEqual(await from(MAIN, "$due >‸= "), [`${MONEY_FILE}:30 operator <=>`]);
    assert.deepEqual(await from("src/Billing/Order.php", "‸+= "), [`${MONEY_FILE}:15 operator +`]);
    assert.deepEqual(await from(MONEY_FILE, "cents ‸+ $other"), []);
  });

  it("offers every overload where the operands are unknown, and claims none in a hover", async () => {
    await editor.type(MAIN, "<?php function f($a, $b) { return $a * $b; }");
    assert.deepEqual(editor.shown(await editor.ask("definition", MAIN, "‸*")), [
      `${MONEY_FILE}:25 operator *`,
      "src/Billing/Rate.php:13 operator *",
      "src/Billing/Rate.php:18 operator *",
    ]);
    assert.equal(await editor.ask("hover", MAIN, "‸*"), null);
  });

  it("leads from a pattern to its class and its fields", async () => {
    const from = async (marked) => editor.shown(await editor.ask("definition", MAIN, marked));
    assert.deepEqual(await from("tea: T‸ea("), ["src/Catalogue/Tea.php:9 Tea"]);
    assert.deepEqual(await from("Line(pack‸ets"), ["src/Billing/Line.php:18 $packets"]);
    assert.deepEqual(await from("Tea(:$na‸me"), ["src/Catalogue/Tea.php:11 $name"]);
  });

  it("shows a declaration with its documentation, as it is being typed", async () => {
    await editor.type(
      MONEY_FILE,
      project.read(MONEY_FILE).replace("public operator -", "/** What is left, in €. */ $&"),
    );
    const { contents, range } = await editor.ask("hover", MAIN, "subtotal ‸- ");
    assert.match(contents.value, /^public operator -\(Money \$other, OperandPosition \$side\): Money$/m);
    assert.match(contents.value, /TeaShop\\Billing\\Money[^]*What is left, in €\.$/);
    assert.equal(editor.document(MAIN).getText(range), "-");
    assert.match((await editor.ask("hover", MAIN, "Line(‸packets")).contents.value, /^public int \$packets { set; }$/m);
  });

  it("lists the uses of an operator in every form", async () => {
    const uses =
      "function f(Money $m, int $n) {\n$m *= 2;\n-$m;\n2 * $m;\n$m->{'*'}(2);\n$m->__mul(2);\n$n * 2; $m + $m; }";
    await editor.type(MAIN, `<?php use TeaShop\\Billing\\Money; ${uses}`);
    const found = await editor.ask("references", MONEY_FILE, "operator ‸*", { context: { includeDeclaration: true } });
    assert.deepEqual(editor.shown(found), [
      "src/Billing/Line.php:13 *",
      `${MONEY_FILE}:25 operator *`,
      "src/Billing/Order.php:32 *",
      "src/Billing/Rate.php:15 *",
      ...["2 *=", "3 -", "4 *", "5 '*'", "6 __mul"].map((use) => `${MAIN}:${use}`),
    ]);
  });

  for (const [marked, expected] of [
    ["$l is Line(‸", ["total: ", "tea: ", "packets: "]],
    ["$l is Line(‸);", ["total: ", "tea: ", "packets: "]],
    ["$l is Line(packets: 1, t‸);", ["total: ", "tea: "]],
    ["$l is Line(packets: 1, ‸", ["total: ", "tea: "]],
    ["$l is Line(te‸: null);", ["total", "tea", "packets"]],
    ["$l is Line(:‸);", ["$total", "$tea", "$packets"]],
    ["$l is Line(:$tea, :$‸);", ["$total", "$packets"]],
    ["match ($l) is { Line(total: Money(‸)) => 1 };", ["cents: "]],
    ["$l is Line(packets: ‸);", undefined],
    ["$l is Line(packets: 1)‸;", undefined],
    ["new Line(‸);", undefined],
  ]) {
    it(`completes fields in ${marked}`, async () => {
      await editor.type(MAIN, `<?php namespace TeaShop\\Billing; function f($l) { ${marked.replace("‸", "")}\n}`);
      const list = await editor.ask("completion", MAIN, marked);
      assert.deepEqual(
        list?.items.map(({ textEdit }) => textEdit.newText),
        expected,
      );
    });
  }

  it("gives an outline", async () => {
    const names = (symbols) =>
      symbols.map(({ name, children }) => (children?.length ? { [name]: names(children) } : name));
    assert.deepEqual(names(await editor.ask("documentSymbol", MONEY_FILE)), [
      { Money: ["__construct", "$cents", "operator +", "operator -", "operator *", "operator <=>", "__toString"] },
    ]);
    assert.deepEqual(names(await editor.ask("documentSymbol", "src/Billing/Line.php")), [
      { Line: [{ $total: ["get"] }, "__construct", "$tea", { $packets: ["set"] }] },
    ]);
  });

  for (const [title, lineBreak] of Object.entries({ LF: "\n", CRLF: "\r\n", CR: "\r" })) {
    it(`marks extended syntax after wide characters, with ${title}`, async () => {
      const lines = [
        "<?php namespace TeaShop\\Billing; // 🍵",
        "function f(Money $é) { '🍵é'; $é /* - */ - $é is Money(cents: 1..<5 & $ü);",
        "'€' ~= 1 - 2; match (1) is { 1 => 1 }; }",
      ];
      await editor.type(MAIN, lines.join(lineBreak));
      assert.equal(
        (await editor.colours(MAIN)).join(),
        "- operator,is keyword,Money class,cents property,..< operator,$ü variable,~= operator,is keyword",
      );
      assert.deepEqual(editor.shown(await editor.ask("definition", MAIN, "*/ ‸- $é")), [`${MONEY_FILE}:20 operator -`]);
    });
  }

  it("takes an edit by its UTF-16 range", async () => {
    await editor.type(MAIN, "<?php\r\n'🍵'; $a is int;");
    const range = { start: editor.position(MAIN, "‸int"), end: editor.position(MAIN, "int‸") };
    const textDocument = { uri: editor.uri(MAIN), version: 0 };
    editor.notify("textDocument/didChange", { textDocument, contentChanges: [{ range, text: "$é" }] });
    const [problem] = await editor.diagnostics(MAIN, hasAny);
    assert.deepEqual(problem.range, { start: { line: 1, character: 12 }, end: { line: 1, character: 14 } });
    assert.match(problem.message, /^The pattern \$é matches everything/);
  });

  it("formats, and touches only the lines that change", async () => {
    await editor.type(MAIN, "<?php\n\n// é🍵\n$b   =   $a is 1..=5;\necho 1;\n");
    const edits = await editor.ask("formatting", MAIN);
    assert.equal(editor.edited(MAIN, edits), "<?php\n\n// é🍵\n$b = $a is 1..=5;\necho 1;\n");
    assert.deepEqual(
      edits.map(({ range }) => [range.start.line, range.end.line]),
      [[3, 4]],
    );
    await editor.type(MAIN, "<?php $a   is");
    assert.deepEqual(await editor.ask("formatting", MAIN), []);
  });

  it("shows what a build would write", async () => {
    await project.build({ format: "pretty" });
    assert.equal((await editor.ask("howdah/compiled", MONEY_FILE)).text, project.read("out/Billing/Money.php"));
    await editor.type(MAIN, "<?php\n$a is $b;");
    assert.match((await editor.ask("howdah/compiled", MAIN)).reason, /^Line 2: The pattern/);
  });

  it("leads from output to its source, whose lines differ", async () => {
    await project.build({ format: "pretty" });
    const found = await editor.ask("howdah/sourceOf", "out/Billing/Money.php", "function ‸__sub");
    assert.deepEqual(editor.shown(found), [`${MONEY_FILE}:20 operator -`]);
    assert.equal(await editor.ask("howdah/sourceOf", MAIN, "‸label"), null);
  });

  it("answers everything about every half-typed form of a file", async () => {
    const whole = project.read("src/Billing/Order.php") + project.read(MONEY_FILE).replace(/^[^]*?final/, "final");
    for (let end = 150; end < whole.length; end += 13) {
      for (const text of [whole.slice(0, end), whole.slice(0, end) + whole.slice(end + 7)]) {
        await editor.type(MAIN, text);
        const position = editor.document(MAIN).positionAt(end);
        const range = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
        const methods = ["hover", "definition", "completion", "documentSymbol", "semanticTokens/full", "codeAction"];
        await Promise.all(
          methods.map((method) => editor.ask(method, MAIN, undefined, { position, range, context: {} })),
        );
      }
    }
    assert.deepEqual(editor.failures, []);
  });

  for (const [title, text] of Object.entries({
    "deep nesting": `<?php ${"(".repeat(100_000)}`,
    "a long chain": `<?php $a = 1${" + $b".repeat(50_000)};`,
    "a long line": `<?php ${"$é is int; ".repeat(20_000)}`,
    "thousands of errors": `<?php ${") \0 ;\n".repeat(5000)}`,
    "half a character": "<?php '\ud83c'; $a is $b;",
    nothing: "",
  })) {
    it(`survives ${title}`, async () => {
      assert.ok((await editor.type(MAIN, text)).length <= 200);
      const position = { line: 9_999_999, character: 9_999_999 };
      for (const method of ["hover", "completion", "documentSymbol", "semanticTokens/full"])
        await editor.ask(method, MAIN, undefined, { position });
      assert.deepEqual(editor.failures, []);
    });
  }
});

describe("the language server's diagnostics", () => {
  let editor;
  afterEach(() => editor.stop());
  const start = async (files, options) => {
    const project = new Project({ "howdah.json": {}, ...files });
    editor = await Editor.start(project.root, options);
    return project;
  };

  it("follow unsaved text into a closed file, and go back when it is closed", async () => {
    await start({ "src/Suit.php": SUIT, "src/colour.php": COLOUR });
    await editor.type("src/Suit.php", SUIT.replace("}", "case Clubs; }"));
    const [problem] = await editor.diagnostics("src/colour.php", hasAny);
    assert.equal(problem.message, "This match does not handle Suit::Clubs. Add the missing arms, or a default");
    editor.close("src/Suit.php");
    await editor.diagnostics("src/colour.php", hasNone);
  });

  it("follow files that change, come and go on disk", async () => {
    const project = await start({ "src/Suit.php": SUIT, "src/colour.php": COLOUR });
    await editor.type("src/colour.php");
    project.write({ "src/Suit.php": SUIT.replace("}", "case Clubs; }"), "src/new/Bad.hphp": "\ufeff<?php $a is $b;" });
    editor.changedOnDisk("src/Suit.php", "src/new");
    await editor.diagnostics("src/colour.php", hasAny);
    const [{ range }] = await editor.diagnostics("src/new/Bad.hphp", hasAny);
    assert.equal(editor.document("src/new/Bad.hphp").getText(range), "$b");
    project.remove("src/new");
    editor.changedOnDisk("src/new");
    await editor.diagnostics("src/new/Bad.hphp", hasNone);
    project.remove("src/Suit.php");
    editor.changedOnDisk("src/Suit.php");
    await editor.diagnostics("src/colour.php", hasNone);
  });

  it("look at the disk on a save, for an editor that watches no files", async () => {
    const project = await start({ "src/Suit.php": SUIT, "src/colour.php": COLOUR }, { watches: false });
    await editor.type("src/colour.php");
    project.write({ "src/Suit.php": SUIT.replace("}", "case Clubs; }") });
    editor.notify("textDocument/didSave", { textDocument: { uri: editor.uri("src/colour.php") } });
    await editor.diagnostics("src/colour.php", hasAny);
  });

  it("show a broken howdah.json, and obey the mended one", async () => {
    const project = await start({
      "howdah.json": '{ "sorce": 1 }',
      "src/a.php": "<?php $a is $b; match (1) is { int => 1, 1 => 2 };",
    });
    assert.match((await editor.diagnostics("howdah.json", hasAny))[0].message, /Unknown key "sorce"/);
    assert.deepEqual(codes(await editor.type("src/a.php")), ["bare-binding", "unreachable-arm"]);
    project.write({ "howdah.json": { warnings: { "unreachable-arm": "off" } } });
    editor.changedOnDisk("howdah.json");
    await editor.diagnostics("howdah.json", hasNone);
    await editor.diagnostics("src/a.php", (found) => codes(found).join() === "bare-binding");
  });

  it("keep two projects apart, and leave alone what is no source", async () => {
    const other = {
      "other/howdah.json": {},
      "other/src/Suit.php": SUIT.replace("}", "case Clubs; }"),
      "other/src/colour.php": COLOUR,
    };
    await start({ "src/Suit.php": SUIT, "src/colour.php": COLOUR, ...other });
    assert.deepEqual(codes(await editor.type("other/src/colour.php")), ["missing-cases"]);
    assert.deepEqual(await editor.type("src/colour.php"), []);
    assert.deepEqual(await editor.type("tools/a.php", "<?php $a is $b;"), []);
    assert.deepEqual(codes(await editor.type("untitled:1", "<?php $a is $b;")), ["bare-binding"]);
  });

  it("name files as the editor does, through a link", async () => {
    const project = new Project({ "real/howdah.json": {}, "real/src/é #1.php": "<?php $a is $b;" });
    fs.symlinkSync("real", project.path("link"));
    editor = await Editor.start(project.path("link"));
    assert.deepEqual(codes(await editor.diagnostics("src/é #1.php", hasAny)), ["bare-binding"]);
  });

  it("ask to adopt a plain file in place, and lead from a twin to its source", async () => {
    const project = await start({ "howdah.json": { inPlace: true }, "Money.hphp": MONEY });
    assert.ok((await project.build()).ok);
    const [problem] = await editor.type("sum.php", "<?php function f(Money $a) { return $a + $a; }");
    assert.match(problem.message, /howdah adopt sum\.php/);
    assert.deepEqual(editor.shown(await editor.ask("howdah/sourceOf", "Money.php", "‸final class")), [
      "Money.hphp:2 Money",
    ]);
    assert.deepEqual(editor.shown(await editor.ask("howdah/sourceOf", "Money.php", "function ‸__add")), [
      "Money.hphp:4 operator +",
    ]);
  });
});
