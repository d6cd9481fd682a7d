// An editor, as far as the language server can tell.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

const HOWDAH = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const PATIENCE_MS = 60_000;

const MODERN = {
  workspace: { workspaceFolders: true },
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    documentSymbol: {
      hierarchicalDocumentSymbolSupport: true,
      symbolKind: { valueSet: Array.from({ length: 26 }, (_, position) => position + 1) },
    },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } }, isPreferredSupport: true },
  },
};

/** Asks again until the answer is truthy. */
export async function eventually(ask, what = ask) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(25)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`Gave up waiting for ${what}`);
}

export class Editor {
  /** The last that the server has published, by file name. */
  published = new Map();
  messages = [];
  /** What the server has logged as a failure of its own. */
  failures = [];
  phpErrors = [];
  watchers = [];
  documents = new Map();
  listeners = new Set();

  static async start(root, { phpServer, args = [], watches = true, env, prepare, announced = MODERN } = {}) {
    const editor = new Editor(root, args, env);
    prepare?.(editor.connection);
    editor.connection.listen();
    const { capabilities } = await editor.connection.sendRequest("initialize", {
      processId: process.pid,
      rootUri: editor.uri(""),
      capabilities: {
        ...announced,
        workspace: { ...announced.workspace, didChangeWatchedFiles: { dynamicRegistration: watches } },
      },
      initializationOptions: { phpServer },
    });
    editor.capabilities = capabilities;
    await editor.connection.sendNotification("initialized", {});
    return editor;
  }

  constructor(root, args, env) {
    this.root = root;
    const options = { stdio: ["pipe", "pipe", "inherit"], env: { ...process.env, ...env } };
    this.server = spawn(process.execPath, [HOWDAH, "lsp", "--stdio", ...args], options);
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin);
    this.connection.onRequest("client/registerCapability", ({ registrations }) => {
      this.watchers.push(...registrations.flatMap(({ registerOptions }) => registerOptions.watchers ?? []));
      return null;
    });
    this.connection.onNotification("window/showMessage", ({ message }) => this.messages.push(message));
    this.connection.onNotification("window/logMessage", ({ message }) =>
      (message.startsWith('The PHP language server "') ? this.phpErrors : this.failures).push(message),
    );
    this.connection.onNotification("textDocument/publishDiagnostics", (params) => {
      this.published.set(this.nameOf(params.uri), params);
      for (const listener of this.listeners) listener();
    });
  }

  uri(name) {
    return name.startsWith("untitled:") ? name : pathToFileURL(path.join(this.root, name)).href;
  }

  nameOf(uri) {
    return uri.startsWith("file:") ? path.relative(this.root, fileURLToPath(uri)) : uri;
  }

  document(name) {
    const onDisk = () => fs.readFileSync(path.join(this.root, name), "utf8").replace(/^\ufeff/, "");
    return this.documents.get(name) ?? TextDocument.create(this.uri(name), "php", 0, onDisk());
  }

  /** Opens a file or replaces its text, and gives the diagnostics of that version. */
  async type(name, text = this.document(name).getText()) {
    const version = (this.documents.get(name)?.version ?? 0) + 1;
    const textDocument = { uri: this.uri(name), version };
    this.documents.set(name, TextDocument.create(textDocument.uri, "php", version, text));
    if (version === 1)
      this.notify("textDocument/didOpen", { textDocument: { ...textDocument, languageId: "php", text } });
    else this.notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    return this.diagnostics(name, () => this.published.get(name).version === version);
  }

  close(name) {
    this.documents.delete(name);
    this.published.delete(name);
    this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  notify(method, params) {
    void this.connection.sendNotification(method, params);
  }

  changedOnDisk(...names) {
    this.notify("workspace/didChangeWatchedFiles", {
      changes: names.map((name) => ({ uri: this.uri(name), type: 2 })),
    });
  }

  /** Waits until a file's diagnostics pass the test. */
  diagnostics(name, test) {
    return new Promise((resolve) => {
      const look = () => {
        const diagnostics = this.published.get(name)?.diagnostics;
        if (!diagnostics || !test(diagnostics)) return;
        this.listeners.delete(look);
        resolve(diagnostics);
      };
      this.listeners.add(look);
      look();
    });
  }

  /** The position of the ‸ in a stretch of the file's text. */
  position(name, marked) {
    const document = this.document(name);
    const start = document.getText().indexOf(marked.replace("‸", ""));
    if (start < 0) throw new Error(`${name} has no ${marked}`);
    return document.positionAt(start + marked.indexOf("‸"));
  }

  ask(method, name, marked, params = {}) {
    const position = marked && this.position(name, marked);
    const qualified = method.startsWith("howdah/") ? method : `textDocument/${method}`;
    return this.connection.sendRequest(qualified, { textDocument: { uri: this.uri(name) }, position, ...params });
  }

  /** Each location as `name:line text`, sorted. */
  shown(locations) {
    const show = ({ uri, range }) =>
      `${this.nameOf(uri)}:${range.start.line + 1} ${this.document(this.nameOf(uri)).getText(range)}`;
    return [locations ?? []].flat().map(show).toSorted();
  }

  /** Each semantic token as `text type`. */
  async colours(name) {
    const { data } = await this.ask("semanticTokens/full", name);
    const { tokenTypes } = this.capabilities.semanticTokensProvider.legend;
    const lines = this.document(name)
      .getText()
      .split(/\r\n?|\n/);
    const found = [];
    for (let at = 0, line = 0, column = 0; at < data.length; at += 5) {
      line += data[at];
      column = data[at + 1] + (data[at] === 0 ? column : 0);
      found.push(`${lines[line].slice(column, column + data[at + 2])} ${tokenTypes[data[at + 3]]}`);
    }
    return found;
  }

  edited(name, edits) {
    return TextDocument.applyEdits(this.document(name), edits);
  }

  async stop() {
    await this.connection.sendRequest("shutdown");
    this.notify("exit");
    const [status] = await once(this.server, "exit");
    this.connection.dispose();
    if (status !== 0 || this.failures.length > 0) throw new Error(`Status ${status}. ${this.failures.join("\n")}`);
  }
}
