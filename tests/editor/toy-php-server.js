// A PHP language server that knows only words. It shows what reaches a server, and says what a real one might.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { createConnection, ResponseError, TextDocuments } from "vscode-languageserver/node";

const connection = createConnection(process.stdin, process.stdout);
const documents = new TextDocuments(TextDocument);
let root;

function everyFile(directory = root) {
  return fs.readdirSync(directory).flatMap((name) => {
    const file = path.join(directory, name);
    if (fs.statSync(file).isDirectory()) return everyFile(file);
    const uri = pathToFileURL(file).href;
    return name.endsWith(".php")
      ? (documents.get(uri) ?? TextDocument.create(uri, "php", 0, fs.readFileSync(file, "utf8")))
      : [];
  });
}

function words(document) {
  return Array.from(document.getText().matchAll(/[\p{L}\w]+/gu), ({ 0: word, index }) => ({
    word,
    isVariable: document.getText()[index - 1] === "$",
    uri: document.uri,
    range: { start: document.positionAt(index), end: document.positionAt(index + word.length) },
  }));
}

function wordAt({ textDocument, position: { line, character } }) {
  const isAtCaret = ({ range: { start, end } }) =>
    start.line === line && start.character <= character && character <= end.character;
  const found = words(documents.get(textDocument.uri)).find(isAtCaret);
  if (found?.word === "crash") {
    fs.writeSync(2, "Out of memory\n");
    process.exit(1);
  }
  return found;
}

function occurrences(params) {
  const { word, isVariable } = wordAt(params);
  return everyFile()
    .flatMap(words)
    .filter((other) => other.word === word && other.isVariable === isVariable);
}

connection.onShutdown(() => process.env.TOY_LOG && fs.writeFileSync(process.env.TOY_LOG, "shut down"));
connection.onInitialize(({ rootUri, initializationOptions }) => {
  if (initializationOptions.refusal) return new ResponseError(1, initializationOptions.refusal);
  root = fileURLToPath(rootUri);
  return { capabilities: {} };
});
connection.onHover(async (params) => {
  const { word, uri, range } = wordAt(params);
  if (word === "hang") return new Promise(() => {});
  if (word === "complain") {
    void connection.window.showErrorMessage(`Cannot index ${fileURLToPath(uri)}`);
    throw new Error("No hover");
  }
  if (word === "root") return { contents: Buffer.from(root).toString("hex") };
  if (word === "setting") return { contents: await connection.workspace.getConfiguration("toy.colour") };
  return { contents: `${word} in [${fileURLToPath(uri)}:1](${uri}#L1), by Money::__add() and function __sub(`, range };
});
connection.onReferences(occurrences);
connection.onRenameRequest((params) => {
  const changes = {};
  for (const { uri, range } of occurrences(params)) (changes[uri] ??= []).push({ range, newText: params.newName });
  return { changes };
});
connection.onCompletion(({ textDocument, position }) =>
  ["cents", "★ __add", "$__1", "__get_total", "__toString"].map((label) => ({
    label,
    textEdit: { range: { start: position, end: position }, newText: label },
    data: textDocument.uri,
  })),
);
connection.onCompletionResolve((item) => ({ ...item, documentation: `From ${item.data}` }));
connection.onSignatureHelp(({ textDocument, position }) => {
  const before = documents.get(textDocument.uri).getText({ start: { ...position, character: 0 }, end: position });
  const [, label, given] = /(\w+)\(([^(]*)$/.exec(before);
  return { signatures: [{ label }], activeParameter: given.split(",").length - 1 };
});
connection.onCodeAction(({ textDocument: { uri }, context }) => {
  const document = documents.get(uri);
  const rangeOf = (start, end) => ({ start: document.positionAt(start), end: document.positionAt(end) });
  const parenthesis = document.getText().indexOf("(1");
  return [
    { title: "Right it", edit: { changes: { [uri]: [{ range: context.diagnostics[0].range, newText: "right" }] } } },
    { title: "Drop it", edit: { changes: { [uri]: [{ range: rangeOf(parenthesis, parenthesis + 1), newText: "" }] } } },
    { title: "Run it", command: { title: "Run it", command: "toy.run", arguments: [uri] } },
  ];
});
documents.onDidChangeContent(({ document }) => {
  const diagnostics = words(document)
    .filter(({ word }) => /^(?:wrong|__\d+)$/.test(word))
    .map(({ word, range }) => ({ range, message: `$${word} is not for Money::__add()` }));
  void connection.sendDiagnostics({ uri: document.uri, diagnostics });
});
documents.listen(connection);
connection.listen();
