// The language server's side of a session: its stages, the editor's folders and what the editor has announced.
import assert from "node:assert/strict";
import { MONEY, Project } from "../support/project.js";
import { Editor, eventually } from "./client.js";

const FAULTY = "<?php $a is $b;";

describe("a session of the language server", () => {
  it("refuses requests before initialize and after shutdown", async () => {
    const editor = new Editor(new Project({}).root, []);
    const { connection } = editor;
    connection.listen();
    const hover = () => editor.ask("hover", "a.php");
    await assert.rejects(hover(), { code: -32002 });
    editor.notify("textDocument/didOpen", { textDocument: { uri: editor.uri("a.php"), version: 1, text: FAULTY } });
    const initialize = () => connection.sendRequest("initialize", { processId: null, capabilities: {} });
    await initialize();
    await assert.rejects(initialize(), { code: -32600 });
    assert.equal(await hover(), null);
    await connection.sendRequest("shutdown");
    await assert.rejects(hover(), { code: -32600 });
    assert.equal(editor.published.size, 0);
    editor.notify("exit");
    await eventually(() => editor.server.exitCode === 0);
  });

  it("follows folders that are added and removed, and watches their extensions", async () => {
    const config = { extensions: [".php", ".module"] };
    const project = new Project({ "first/a.txt": "", "second/howdah.json": config, "second/src/a.module": FAULTY });
    const editor = await Editor.start(project.path("first"));
    const folders = [{ uri: editor.uri("../second"), name: "second" }];
    editor.notify("workspace/didChangeWorkspaceFolders", { event: { added: folders, removed: [] } });
    await editor.diagnostics("../second/src/a.module", (found) => found.length === 1);
    await eventually(() => editor.watchers.some(({ globPattern }) => globPattern === "**/*.module"));
    editor.notify("workspace/didChangeWorkspaceFolders", { event: { added: [], removed: folders } });
    await editor.diagnostics("../second/src/a.module", (found) => found.length === 0);
    await editor.stop();
  });

  it("answers an editor of few capabilities in the forms that it knows", async () => {
    const announced = { workspace: { applyEdit: true }, textDocument: { hover: { contentFormat: ["plaintext"] } } };
    let applied;
    const prepare = (connection) =>
      connection.onRequest("workspace/applyEdit", ({ edit }) => ({ applied: !!(applied = edit) }));
    const editor = await Editor.start(new Project({ "howdah.json": {}, "src/m.php": MONEY }).root, {
      announced,
      prepare,
    });
    await editor.type("src/m.php");
    const symbols = await editor.ask("documentSymbol", "src/m.php");
    const { kind, containerName, location } = symbols.find(({ name }) => name === "operator +");
    assert.deepEqual([kind, containerName, location.uri], [6, "Money", editor.uri("src/m.php")]);
    const { contents } = await editor.ask("hover", "src/m.php", "operator ‸+");
    assert.deepEqual([contents.kind, contents.value.includes("`")], ["plaintext", false]);

    const [{ range }] = await editor.type("src/a.php", FAULTY);
    const [command] = await editor.ask("codeAction", "src/a.php", "", { range, context: { diagnostics: [] } });
    await editor.connection.sendRequest("workspace/executeCommand", command);
    assert.equal(editor.edited("src/a.php", applied.changes[editor.uri("src/a.php")]), "<?php $a is ^$b;");
    await editor.stop();
  });

  it("formats by Prettier's configuration as it is now, and by the file's composer.json", async () => {
    const project = new Project({ "howdah.json": {}, "composer.json": { require: { php: "^8.4" } } });
    const editor = await Editor.start(project.root);
    await editor.type("src/a.php", "<?php\nif(1){(new A)->b();}");
    const indent = async (files) => {
      project.write(files);
      const text = editor.edited("src/a.php", await editor.ask("formatting", "src/a.php"));
      return /^( *)new A\(\)->b/m.exec(text)[1].length;
    };
    const module = (width) => ({ "prettier.config.mjs": `console.log(1); export default { tabWidth: ${width} };` });
    assert.equal(await indent({}), 4);
    assert.equal(await indent({ ".editorconfig": "[*]\nindent_size = 3\n" }), 3);
    assert.equal(await indent(module(2)), 2);
    assert.equal(await indent(module(8)), 8);
    await editor.stop();
  });
});
