import assert from "node:assert/strict";
import fs from "node:fs";
import { compile } from "../../dist/index.js";
import { runScript } from "../support/php.js";
import { MONEY, Project, SHOP } from "../support/project.js";

const BODY = "function f($a, $b) {\n    return $a + $b; // sum\n}\necho f(1, 2), ' ', __LINE__, <<<T\n  a\n  b\n  T;\n";

/** Bytes as Latin-1 strings. Each has an operator, so that it is rewritten. */
const SAVED = {
  "a byte-order mark": `\xef\xbb\xbf<?php\n${BODY}`,
  "Latin-1": `<?php\n/** caf\xe9\xa0*/\n$\xe9\xa0 = '\xe9\xa0\x85'; echo $\xe9\xa0;\n${BODY}`,
  "Shift-JIS": `<?php\n// \x93\xfa\x96\x7b\necho "\x95\x5cn", '\x83\x5c ';\n${BODY}`,
  CRLF: `<?php\n${BODY}?>\nend\n`.replaceAll("\n", "\r\n"),
  "lone CR": `<?php\n${BODY}?>\nend\n`.replaceAll("\n", "\r"),
  "no final newline": `<?php\n${BODY}echo 1; // end`,
  "a shebang": `#!/usr/bin/env php\n<?php\ndeclare(strict_types=1);\n${BODY}`,
  "upper case": `<?PHP\nNAMESPACE A;\nFUNCTION f($a) { RETURN $a + 1; }\nIF (TRUE): ECHO F(1); ENDIF;`,
  "a template": `<ul>\n<?php foreach ([1, 2] as $n): ?>\n  <li><?= $n * ($_GET['x'] ?? 2) ?></li>\n<?php endforeach ?>\n</ul>\n`,
  "data after __halt_compiler": `<?php\n${BODY}echo file_get_contents(__FILE__, false, null, __COMPILER_HALT_OFFSET__);\n__halt_compiler();\x00\xff  (`,
};

describe("files as people save them", () => {
  for (const [name, source] of Object.entries(SAVED)) {
    for (const format of ["pretty", "preserve"]) {
      it(`${name} (${format})`, async () => {
        const bytes = Buffer.from(source, "latin1");
        const expected = await runScript("8.1", source);
        const project = new Project({ "src/main.php": bytes });
        assert.ok((await project.build({ format, operators: "all" })).ok);
        assert.notEqual(project.tree()["main.php"], source);
        assert.equal(await project.run(), expected);
        const alone = await compile(bytes, { format });
        assert.equal(await runScript("8.1", alone.bytes.toString("latin1")), expected);
      });
    }
  }

  it("copies empty files and directories", async () => {
    const project = new Project({ "src/empty.php": "" });
    fs.mkdirSync(project.path("src/logs"));
    await project.build({ operators: "all" });
    assert.deepEqual([project.read("out/empty.php"), project.has("out/logs")], ["", true]);
  });

  it("names UTF-16, with or without its mark", async () => {
    for (const text of ["\ufeff<?php echo 1;", "<?php echo 1;"]) {
      for (const bytes of [Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()])
        assert.match((await compile(bytes)).diagnostics[0].message, /UTF-16/);
    }
  });

  it("counts columns in characters, and lines at every ending", async () => {
    const [{ line, column }] = (await compile("<?php\r\n\r'é日本😀' is $b;")).diagnostics;
    assert.deepEqual([line, column], [3, 11]);
  });

  it("keeps odd paths as text", async () => {
    const odd = `it's "$x" {é} 日本 ?>`;
    const project = new Project({
      [`${odd}/${odd}/Money.php`]: MONEY,
      [`${odd}/main.php`]: SHOP["src/main.php"].replace(/require .*/, "require glob(__DIR__ . '/*/Money.php')[0];"),
    });
    assert.ok((await project.build({ src: odd, format: "pretty" })).ok);
    assert.equal(await project.run(), "3");
    const { code } = await compile(SHOP["src/Money.php"] + "echo 1;", { runtime: `${odd}/_howdah` });
    project.write({ "out/alone.php": code });
    fs.renameSync(project.path("out/_howdah"), project.path(`out/${odd}/_howdah`));
    assert.equal(await project.run("alone.php"), "1");
  });

  it("keeps links within the sources, follows others, and survives loops", async () => {
    const project = new Project({ "src/a.php": "<?php", "shared/b.php": "<?php echo 1 is int;" });
    const links = { "src/alias.php": "a.php", "src/up": ".", "src/shared": "../shared", "src/self": "self" };
    for (const [name, target] of Object.entries({ ...links, "shared/again": "." }))
      fs.symlinkSync(target, project.path(name));
    const { ok, diagnostics } = await project.build();
    assert.ok(ok);
    assert.deepEqual(
      diagnostics.map(({ path, code }) => `${path} ${code}`),
      ["src/self skipped-file", "src/shared/again skipped-file"],
    );
    assert.equal(fs.readlinkSync(project.path("out/alias.php")), "a.php");
    assert.equal(await runScript("8.1", project.read("out/shared/b.php")), "1");
  });
});
