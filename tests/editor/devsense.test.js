// Howdah in front of a real PHP language server.
import assert from "node:assert/strict";
import fs from "node:fs";
import { Editor, eventually } from "./client.js";
import { exampleProject } from "./example.js";

/** Its binary is an optional package for each platform, which an install script makes executable. */
async function findServer() {
  try {
    const binary = (await import("devsense-php-ls")).Devsense.PHP.LS.languageServerPath();
    fs.accessSync(binary, fs.constants.X_OK);
    return binary;
  } catch {
    return undefined;
  }
}

for (const ending of ["php", "hphp"]) {
  describe(`devsense-php-ls behind Howdah, on the example as .${ending}`, () => {
    const MAIN = `src/main.${ending}`;
    const MONEY = `src/Billing/Money.${ending}`;
    let project;
    let editor;
    /** It infers types in its own time after each change. */
    const typed = () =>
      eventually(async () => /Money/.test((await editor.ask("hover", MAIN, "$d‸ue ="))?.contents.value));
    const typeAfterDue = async (code) => {
      await editor.type(
        MAIN,
        project.read(MAIN).replace("- $discount;\n", (line) => `${line}${code}\n`),
      );
      await typed();
    };

    before(async function () {
      const binary = await findServer();
      if (!binary) {
        console.log("\nSkipping devsense-php-ls: it is not installed for this platform, or is not executable");
        return this.skip();
      }
      project = exampleProject({ inPlace: ending === "hphp" });
      project.write({ "vendor/acme/clock/Clock.php": "<?php\nnamespace Acme;\nclass Clock { function tick() {} }\n" });
      assert.ok((await project.build()).ok);
      const home = project.path(".home");
      const env = { HOME: home, XDG_CACHE_HOME: home, XDG_DATA_HOME: home, DOTNET_CLI_TELEMETRY_OPTOUT: "1" };
      editor = await Editor.start(project.root, { phpServer: { command: [binary] }, env });
      await typeAfterDue("");
    });
    after(() => editor?.stop());

    it("shows no error but one that is planted in each file", async () => {
      for (const name of Object.keys(project.tree("src")).filter((file) => file.endsWith(`.${ending}`))) {
        const file = `src/${name}`;
        await editor.type(file, `${project.read(file)}planted();\n`);
        const found = await editor.diagnostics(file, (all) => all.some(({ message }) => message.includes("planted")));
        const marked = found
          .filter(({ severity }) => severity <= 2)
          .map(({ range }) => editor.document(file).getText(range));
        assert.deepEqual(marked, ["planted"], file);
        if (file !== MAIN) editor.close(file);
      }
    });

    it("knows the result of an operator, and the type of a binding", async () => {
      await typeAfterDue("");
      assert.match((await editor.ask("hover", MAIN, "$d‸ue =")).contents.value, /Money/);
      assert.match((await editor.ask("hover", MAIN, "=> $na‸me,")).contents.value, /string/);
    });

    it("does not take an operator for arithmetic where only a doc comment gives the class", async () => {
      await typeAfterDue("foreach ($order->lines as $each) echo ($each->total * 2)->cents, unheard();");
      const found = await editor.diagnostics(MAIN, (all) => all.some(({ message }) => message.includes("unheard")));
      assert.equal(found.filter(({ severity }) => severity <= 2).length, 1);
    });

    it("completes members, without the operators' methods", async () => {
      await typeAfterDue("$due->");
      const labels = (await editor.ask("completion", MAIN, "$due->‸")).items.map(({ label }) => label);
      assert.ok(
        labels.some((label) => /\bcents$/.test(label)),
        labels.join(),
      );
      assert.deepEqual(
        labels.filter((label) => /__(?:add|sub|mul|compareTo)/.test(label)),
        [],
      );
    });

    it("leads to the sources", async () => {
      await typeAfterDue("$due->cents;");
      assert.deepEqual(editor.shown(await editor.ask("definition", MAIN, "subtotal ‸- ")), [`${MONEY}:20 operator -`]);
      assert.match(
        editor.shown(await editor.ask("definition", MAIN, "$due->ce‸nts")).join(),
        /^src\/Billing\/Money\.h?php:11 [^,]*cents$/,
      );
      const uses = editor.shown(
        await editor.ask("references", MAIN, "Line(‸packets", { context: { includeDeclaration: false } }),
      );
      for (const use of [`${MAIN}:22 packets`, `${MAIN}:23 packets`, `src/Billing/Line.${ending}:13 packets`])
        assert.ok(uses.includes(use), uses.join());
    });

    it("leads into a package", async () => {
      await typeAfterDue("(new \\Acme\\Clock())->tick();");
      const found = await editor.ask("definition", MAIN, "ti‸ck()");
      assert.deepEqual(editor.shown(found), ["vendor/acme/clock/Clock.php:3 tick"]);
    });

    it("gives signatures", async () => {
      const { signatures } = await editor.ask("signatureHelp", MAIN, "new Money(65‸0");
      assert.match(signatures[0].label, /cents/);
    });
  });
}
