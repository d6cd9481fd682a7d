// What passes between the editor and a PHP language server. devsense.test.js has a real one.
import assert from "node:assert/strict";
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { MONEY, Project } from "../support/project.js";
import { Editor, eventually } from "./client.js";

const TOY = [process.execPath, fileURLToPath(new URL("toy-php-server.js", import.meta.url))];
const MAIN = "src/main.hphp";
const FILES = {
  "howdah.json": {},
  "src/Money.hphp": MONEY,
  "src/other.php": "\ufeff<?php /* 🍵 */ function g(Money $m) { $m += $m; return helper(); }\n",
  "tests/check.php": "<?php helper();\n",
  "vendor/a/b/helper.php": "<?php function helper() {}\n",
};
const inFunction = (code) => `<?php\r\nfunction f(Money $é, Money $b) { '🍵'; ${code} }\r\n`;
const ALL = { context: { includeDeclaration: true } };

describe("delegation to a PHP language server", () => {
  let project;
  let editor;
  before(async () => {
    project = new Project(FILES);
    editor = await Editor.start(project.root, { phpServer: { command: TOY, settings: { toy: { colour: "red" } } } });
  });
  after(() => editor.stop());

  const renamed = async (marked, newName) => {
    const { changes } = await editor.ask("rename", MAIN, marked, { newName });
    return Object.fromEntries(
      Object.entries(changes).map(([uri, edits]) => [editor.nameOf(uri), editor.edited(editor.nameOf(uri), edits)]),
    );
  };

  it("maps a caret there and a range back, and shows no path or method of a view", async () => {
    await editor.type(MAIN, inFunction("return $é + $b + $later;"));
    const { contents, range } = await editor.ask("hover", MAIN, "$la‸ter");
    assert.equal(editor.document(MAIN).getText(range), "later");
    const place = `[${project.path(MAIN)}:1](${editor.uri(MAIN)}#L1)`;
    assert.equal(contents.value, `later in ${place}, by Money::operator + and operator -(`);
  });

  it("finds references in closed sources, other PHP files and packages", async () => {
    await editor.type(MAIN, inFunction("return $é + helper();"));
    assert.deepEqual(editor.shown(await editor.ask("references", MAIN, "hel‸per", ALL)), [
      `${MAIN}:2 helper`,
      "src/other.php:1 helper",
      "tests/check.php:1 helper",
      "vendor/a/b/helper.php:1 helper",
    ]);
  });

  it("offers no generated name, and keeps the server's data to itself", async () => {
    await editor.type(MAIN, inFunction("return $é + $b->;"));
    const { items } = await editor.ask("completion", MAIN, "$b->‸");
    assert.deepEqual(
      items.map(({ label }) => label),
      ["cents", "__toString"],
    );
    assert.equal(editor.edited(MAIN, [items[0].textEdit]), inFunction("return $é + $b->cents;"));
    assert.doesNotMatch(JSON.stringify(items), /howdah-views/);
    const resolved = await editor.connection.sendRequest("completionItem/resolve", items[0]);
    assert.equal(resolved.documentation, `From ${editor.uri(MAIN)}`);
  });

  it("gives the signature of the call that the source has", async () => {
    await editor.type(MAIN, inFunction("show(1, $é + $b); $é + $é;"));
    assert.deepEqual(await editor.ask("signatureHelp", MAIN, "+ ‸$b"), {
      signatures: [{ label: "show" }],
      activeParameter: 1,
    });
    assert.equal(await editor.ask("signatureHelp", MAIN, "+ $é‸;"), null);
  });

  it("passes on diagnostics, but none about generated names", async () => {
    await editor.type(MAIN, inFunction("return match (g($é + $b)) is { int => $wrong, null => 1 };"));
    const found = await editor.diagnostics(MAIN, (all) => all.length > 0);
    assert.deepEqual(
      found.map(({ range, message }) => [editor.document(MAIN).getText(range), message]),
      [["wrong", "$wrong is not for Money::operator +"]],
    );
  });

  it("passes on a quick fix only if it means the same in the source", async () => {
    await editor.type(MAIN, inFunction("return $é + (1 ? $b : $wrong);"));
    const [{ range }] = await editor.diagnostics(MAIN, (all) =>
      all.some(({ range: marked }) => editor.document(MAIN).getText(marked) === "wrong"),
    );
    const actions = await editor.ask("codeAction", MAIN, undefined, { range, context: { diagnostics: [] } });
    assert.deepEqual(
      actions.map(({ title, edit }) => [title, editor.edited(MAIN, edit.changes[editor.uri(MAIN)])]),
      [["Right it", inFunction("return $é + (1 ? $b : $right);")]],
    );
  });

  it("renames once what the view repeats", async () => {
    await editor.type(MAIN, inFunction("$é += $b; return $é is Money | null;"));
    assert.deepEqual(await renamed("$‸é +=", "sum"), {
      [MAIN]: inFunction("$é += $b; return $é is Money | null;").replaceAll("$é", "$sum"),
    });
  });

  it("spells out a shorthand field whose variable or property is renamed", async () => {
    await editor.type(MAIN, inFunction("$é is Money(:$pennies); echo $pennies, $é->pennies;"));
    assert.deepEqual(await renamed("echo $pen‸nies", "x"), {
      [MAIN]: inFunction("$é is Money(pennies: $x); echo $x, $é->pennies;"),
    });
    assert.deepEqual(await renamed("->pen‸nies", "x"), {
      [MAIN]: inFunction("$é is Money(x: $pennies); echo $pennies, $é->x;"),
    });
  });

  it("renames a binding that the view also names in text of its own", async () => {
    const code = inFunction("return $b is ([$one] | ['k' => $one]) || $b is [?'k' => $one] ? $one : 0;");
    await editor.type(MAIN, code);
    assert.deepEqual(await renamed("[$o‸ne]", "two"), { [MAIN]: code.replaceAll("$one", "$two") });
  });

  it("refuses an edit to generated text", async () => {
    await editor.type(MAIN, inFunction("$é + $b; $é->__add($b); $é is int; LeftSide;"));
    for (const marked of ["$é ‸+ $b", "->__a‸dd", "i‸s int", "Left‸Side"])
      await assert.rejects(renamed(marked, "plus"), /would edit text that Howdah generates/, marked);
  });

  it("answers the server's questions from the editor's settings", async () => {
    await editor.type(MAIN, inFunction("setting;"));
    assert.equal((await editor.ask("hover", MAIN, "set‸ting")).contents.value, "red");
  });

  it("writes nothing in the project, even for an open file of a package", async () => {
    const before = project.tree("");
    await editor.type("vendor/a/b/helper.php", "<?php function unsaved() {}\n");
    assert.match((await editor.ask("hover", "vendor/a/b/helper.php", "uns‸aved")).contents.value, /^unsaved/);
    assert.deepEqual(project.tree(""), before);
  });
});

describe("a PHP language server that fails", () => {
  const CODE = inFunction("crash; complain; hang; root; return $é + $b;");
  const start = async (options, files) => {
    const editor = await Editor.start(new Project({ ...FILES, ...files }).root, options);
    await editor.type(MAIN, CODE);
    return editor;
  };
  const assertOwnFeaturesWork = async (editor) => {
    assert.deepEqual(editor.shown(await editor.ask("definition", MAIN, "‸+")), ["src/Money.hphp:4 operator +"]);
    assert.equal((await editor.type(MAIN, "<?php $a is $b;"))[0].code, "bare-binding");
    await editor.stop();
  };

  it("is started again with the unsaved text, and given up after three crashes", async () => {
    const editor = await start({ args: ["--", ...TOY] });
    for (let crashes = 0; crashes < 3; crashes++) {
      assert.match((await eventually(() => editor.ask("hover", MAIN, "ret‸urn"))).contents.value, /^return/);
      assert.equal(await editor.ask("hover", MAIN, "cr‸ash"), null);
    }
    assert.match(await eventually(() => editor.messages[0]), /keeps stopping.*Out of memory/);
    await assertOwnFeaturesWork(editor);
  });

  it("has its errors shown in the source's terms, and is shut down at the end", async () => {
    const log = new Project({}).path("log");
    const editor = await start({ phpServer: { command: TOY }, env: { TOY_LOG: log } });
    assert.equal(await editor.ask("hover", MAIN, "com‸plain"), null);
    assert.ok((await eventually(() => editor.messages[0])).endsWith(`says: Cannot index ${editor.root}/${MAIN}`));
    assert.match(await eventually(() => editor.phpErrors[0]), /hover failed.*No hover/);
    await editor.stop();
    assert.equal(fs.readFileSync(log, "utf8"), "shut down");
  });

  it("holds nothing up while it hangs, and its views are removed at the end", async () => {
    const editor = await start({ phpServer: { command: TOY } });
    editor.ask("hover", MAIN, "ha‸ng").catch(() => {});
    const views = Buffer.from((await editor.ask("hover", MAIN, "ro‸ot")).contents.value, "hex").toString();
    assert.ok(fs.existsSync(views));
    await assertOwnFeaturesWork(editor);
    assert.ok(!fs.existsSync(views));
    assert.ok(fs.existsSync(`${editor.root}/vendor/a/b/helper.php`));
  });

  for (const [phpServer, message] of [
    [{ command: ["no-such-php-server"] }, /"no-such-php-server" cannot be started/],
    [{ command: TOY, initializationOptions: { refusal: "No licence" } }, /refuses to start \(No licence\)/],
    [{ command: "intelephense --stdio" }, /needs a command as a list/],
  ]) {
    it(`is reported with "${message.source}"`, async () => {
      const editor = await start({ phpServer });
      assert.match(await eventually(() => editor.messages[0]), message);
      await assertOwnFeaturesWork(editor);
    });
  }
});

describe("delegation to the editor's own PHP support", () => {
  it("asks about views in the cache, and drops the edits that a build will make in a twin", async () => {
    const project = new Project({
      "howdah.json": { inPlace: true },
      "Money.hphp": MONEY,
      "plain.php": "<?php $m->cents;",
    });
    assert.ok((await project.build()).ok);
    const VIEW = ".howdah-cache/editor/Money.php";
    let editedFiles;
    const answer = ({ params }) => {
      assert.equal(params.textDocument.uri, editor.uri("plain.php"));
      const editIn = (name) => ({
        range: { start: editor.position(name, "‸cents)"), end: editor.position(name, "cents‸)") },
        newText: "c",
      });
      return { changes: Object.fromEntries(editedFiles.map((name) => [editor.uri(name), [editIn(name)]])) };
    };
    const editor = await Editor.start(project.root, {
      phpServer: "editor",
      prepare: (connection) => connection.onRequest("howdah/askPhp", answer),
    });
    await editor.type("plain.php");
    assert.equal(await editor.ask("hover", "plain.php", "ce‸nts"), null);
    editedFiles = ["Money.php", VIEW];
    const { changes } = await editor.ask("rename", "plain.php", "ce‸nts", { newName: "c" });
    assert.deepEqual(Object.keys(changes), [editor.uri("Money.hphp")]);
    assert.equal(
      editor.edited("Money.hphp", changes[editor.uri("Money.hphp")]),
      MONEY.replace("$cents)", () => "$c)"),
    );
    assert.deepEqual(
      editor.shown(await editor.ask("howdah/sourceOf", VIEW, "‸__add")).map((one) => one.slice(0, 12)),
      ["Money.hphp:4"],
    );
    const view = project.read(VIEW);
    project.write({ [VIEW]: view.replace("final", "") });
    await assert.rejects(editor.ask("rename", "plain.php", "ce‸nts", { newName: "c" }), /nothing was changed/);
    assert.equal(project.read(VIEW), view);
    editedFiles = ["Money.php"];
    await assert.rejects(editor.ask("rename", "plain.php", "ce‸nts", { newName: "c" }), /nothing was changed/);
    await editor.stop();
  });
});
