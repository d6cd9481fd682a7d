import type * as lsp from "vscode-languageserver";
import { ASK_PHP, type PhpRequest, VIEW_STATE } from "../protocol.js";

/** The user's PHP language support, which knows only views. */
export interface PhpService {
  /** Called once the tree of views is complete. */
  start(): Promise<void>;
  /** A view has been written or, with no text, removed. */
  changed(uri: string, text: string | undefined, isOpen: boolean): void;
  /** Null if it has no answer, for whatever reason but that it refuses a rename. */
  ask<Result>(request: PhpRequest, cancellation: lsp.CancellationToken): Promise<Result | null>;
  /** Gives it the chance to save its index. */
  stop(): Promise<void>;
  kill(): void;
}

/** In VS Code, the PHP extension that is installed. It finds the views in the workspace by itself. */
export class EditorsPhp implements PhpService {
  private readonly connection: lsp.Connection;
  private readonly open = new Set<string>();

  constructor(connection: lsp.Connection) {
    this.connection = connection;
  }

  async start(): Promise<void> {}

  changed(uri: string, _text: string | undefined, isOpen: boolean): void {
    if (isOpen === this.open.has(uri)) return;
    if (isOpen) this.open.add(uri);
    else this.open.delete(uri);
    void this.connection.sendNotification(VIEW_STATE, { uri, isOpen });
  }

  ask<Result>(request: PhpRequest, cancellation: lsp.CancellationToken): Promise<Result | null> {
    return this.connection.sendRequest<Result | null>(ASK_PHP, request, cancellation);
  }

  async stop(): Promise<void> {}

  kill(): void {}
}
