// A PHP language server as a child process. It may be missing, crash or hang, and Howdah's own features go on.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import * as lsp from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import { isRecord } from "../../project/system/index.js";
import type { Editor } from "../editor.js";
import type { PhpRequest, PhpServerSettings } from "../protocol.js";
import type { PhpService } from "./php-service.js";

const MOST_STARTS = 3;
const SHUTDOWN_MS = 2000;
const DRAIN_MS = 100;
/** How much is kept of what a server writes to standard error. */
const LAST_WORDS = 400;
/** Errors that say only that there is no answer. */
const ROUTINE_ERRORS = new Set<number>([
  lsp.ErrorCodes.MethodNotFound,
  lsp.ErrorCodes.PendingResponseRejected,
  lsp.ErrorCodes.MessageWriteError,
  lsp.LSPErrorCodes.RequestCancelled,
  lsp.LSPErrorCodes.ServerCancelled,
  lsp.LSPErrorCodes.ContentModified,
]);

function isReportable(error: unknown): error is lsp.ResponseError {
  return error instanceof lsp.ResponseError && !ROUTINE_ERRORS.has(error.code);
}

/** Only what can be mapped back to the source. */
function capabilitiesFor({ textDocument }: lsp.ClientCapabilities): lsp.ClientCapabilities {
  const { snippetSupport, documentationFormat, labelDetailsSupport } = textDocument?.completion?.completionItem ?? {};
  return {
    workspace: {
      configuration: true,
      workspaceFolders: true,
      didChangeWatchedFiles: { dynamicRegistration: true },
      symbol: {},
    },
    textDocument: {
      synchronization: {},
      publishDiagnostics: { tagSupport: textDocument?.publishDiagnostics?.tagSupport },
      completion: {
        contextSupport: true,
        completionItem: { snippetSupport, documentationFormat, labelDetailsSupport },
      },
      hover: { contentFormat: ["markdown", "plaintext"] },
      signatureHelp: { signatureInformation: { documentationFormat } },
      codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [lsp.CodeActionKind.QuickFix] } } },
      rename: { prepareSupport: true },
      definition: {},
      typeDefinition: {},
      implementation: {},
      references: {},
      documentHighlight: {},
    },
  };
}

/** Settings may be nested, as in `{ php: { version } }`, or flat, as in `{ "php.version": ... }`. */
function sectionOf(settings: Record<string, unknown>, section: string | undefined): unknown {
  if (!section) return settings;
  const step = (value: unknown, key: string): unknown => (isRecord(value) ? value[key] : undefined);
  return settings[section] ?? section.split(".").reduce(step, settings) ?? null;
}

export interface PhpServerOptions {
  settings: PhpServerSettings;
  root: string;
  editor: Editor;
  onDiagnostics(params: lsp.PublishDiagnosticsParams): void;
  inSourceTerms(text: string): string;
}

export class PhpServer implements PhpService {
  private readonly options: PhpServerOptions;
  private readonly open = new Map<string, string>();
  private readonly known = new Set<string>();
  private child?: ChildProcess;
  /** Set while the server is ready for messages. */
  private connection?: lsp.MessageConnection;
  private starting = Promise.resolve();
  private starts = 0;
  private isStopping = false;
  private version = 0;

  constructor(options: PhpServerOptions) {
    this.options = options;
  }

  start(): Promise<void> {
    this.starts++;
    return (this.starting = this.launch().catch(() => {}));
  }

  changed(uri: string, text: string | undefined, isOpen: boolean): void {
    const wasOpen = this.open.delete(uri);
    const existed = this.known.delete(uri);
    if (text !== undefined) this.known.add(uri);
    if (text !== undefined && isOpen) {
      this.open.set(uri, text);
      if (!wasOpen) return this.announce(uri, text);
      const textDocument = { uri, version: ++this.version };
      return this.notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    }
    if (wasOpen) this.notify("textDocument/didClose", { textDocument: { uri } });
    const { Created, Changed, Deleted } = lsp.FileChangeType;
    const type = text === undefined ? Deleted : existed ? Changed : Created;
    this.notify("workspace/didChangeWatchedFiles", { changes: [{ uri, type }] });
  }

  async ask<Result>({ method, params }: PhpRequest, cancellation: lsp.CancellationToken): Promise<Result | null> {
    await this.starting;
    try {
      return (await this.connection?.sendRequest<Result | null>(method, params, cancellation)) ?? null;
    } catch (error) {
      if (isReportable(error)) this.log(`${method} failed: ${error.message}`);
      throw error;
    }
  }

  async stop(): Promise<void> {
    const { child, connection } = this;
    this.isStopping = true;
    if (!child || !connection) return;
    const leave = async (): Promise<void> => {
      await connection.sendRequest(lsp.ShutdownRequest.method);
      await Promise.all([once(child, "exit"), connection.sendNotification(lsp.ExitNotification.method)]);
    };
    await Promise.race([leave().catch(() => {}), sleep(SHUTDOWN_MS, null, { ref: false })]);
  }

  kill(): void {
    const { child } = this;
    this.child = undefined;
    // A launcher script may not pass a signal on to the server, but the end of its input reaches it.
    child?.stdin?.destroy();
    child?.kill();
  }

  private attributed(message: string): string {
    const { settings, inSourceTerms } = this.options;
    return `The PHP language server "${settings.command[0]}" says: ${inSourceTerms(message)}`;
  }

  private log(message: string): void {
    this.options.editor.connection.console.error(this.attributed(message));
  }

  private passOnMessages(connection: lsp.MessageConnection): void {
    const show = ({ type, message }: lsp.ShowMessageParams): null => {
      if (type <= lsp.MessageType.Warning) this.options.editor.show(this.attributed(message), type);
      return null;
    };
    connection.onNotification(lsp.ShowMessageNotification.type, (params) => void show(params));
    connection.onRequest(lsp.ShowMessageRequest.type, show);
    connection.onNotification(lsp.LogMessageNotification.type, ({ type, message }) => {
      if (type === lsp.MessageType.Error) this.log(message);
    });
  }

  private notify(method: string, params: object): void {
    this.connection?.sendNotification(method, params).catch(() => {});
  }

  private announce(uri: string, text: string): void {
    this.notify("textDocument/didOpen", { textDocument: { uri, languageId: "php", version: ++this.version, text } });
  }

  private async launch(): Promise<void> {
    const { settings, root, editor, onDiagnostics } = this.options;
    const [program, ...args] = settings.command;
    const child = (this.child = spawn(program, args, { stdio: "pipe" }));
    let lastWords = "";
    child.stderr.setEncoding("utf8").on("data", (text: string) => (lastWords = (lastWords + text).slice(-LAST_WORDS)));
    const connection = lsp.createMessageConnection(child.stdout, child.stdin);
    const onEnd = (reason: string, mayRetry: boolean): void => {
      connection.dispose();
      if (this.child !== child || this.isStopping) return;
      this.child = this.connection = undefined;
      for (const uri of this.known) onDiagnostics({ uri, diagnostics: [] });
      if (mayRetry && this.starts < MOST_STARTS) return void this.start();
      const cause = lastWords.trim() === "" ? "" : ` It wrote: ${lastWords.trim()}`;
      editor.show(`The PHP language server "${program}" ${reason}. Howdah's own features go on without it.${cause}`);
    };
    // Its last words may still be on their way, but a process that it started may hold the pipe open for good.
    child.on("exit", () => {
      const drained = Promise.race([once(child, "close"), sleep(DRAIN_MS)]);
      void drained.then(() => onEnd("keeps stopping", true));
    });
    child.stdin.on("error", () => {});
    await new Promise((resolve, reject) => {
      child.on("spawn", resolve).on("error", (error: NodeJS.ErrnoException) => {
        onEnd(`cannot be started (${error.code})`, false);
        reject(error);
      });
    });

    const folders = [{ uri: URI.file(root).toString(), name: "views" }];
    connection.onNotification(lsp.PublishDiagnosticsNotification.method, onDiagnostics);
    connection.onRequest(lsp.WorkspaceFoldersRequest.method, () => folders);
    connection.onRequest(lsp.ConfigurationRequest.method, ({ items }: lsp.ConfigurationParams) =>
      items.map(({ section }) => sectionOf(settings.settings ?? {}, section)),
    );
    this.passOnMessages(connection);
    connection.onRequest(() => null);
    connection.listen();
    const initialized = connection.sendRequest(lsp.InitializeRequest.method, {
      processId: process.pid,
      rootUri: folders[0].uri,
      rootPath: root,
      workspaceFolders: folders,
      capabilities: capabilitiesFor(editor.capabilities),
      initializationOptions: settings.initializationOptions ?? {},
    });
    await initialized.catch((error: unknown) => {
      if (isReportable(error)) {
        onEnd(`refuses to start (${error.message})`, false);
        child.kill();
      }
      throw error;
    });
    this.connection = connection;
    this.notify("initialized", {});
    if (settings.settings) this.notify("workspace/didChangeConfiguration", { settings: settings.settings });
    for (const [uri, text] of this.open) this.announce(uri, text);
  }
}
