// What this server adds to the protocol. docs/guides/editors.md describes it for other clients.
import type * as lsp from "vscode-languageserver";

export interface PhpServerSettings {
  command: string[];
  initializationOptions?: unknown;
  /** Answers its `workspace/configuration` requests. */
  settings?: Record<string, unknown>;
}

/** These come from the editor alone, and never from a project's files, since they name a program to run. */
export interface InitializationOptions {
  /** With "editor", the client answers `ASK_PHP` from its own PHP support. */
  phpServer?: PhpServerSettings | "editor";
}

/** `{ textDocument }` gives `CompiledPhp`. */
export const COMPILED = "howdah/compiled";
export type CompiledPhp = { text: string } | { text: null; reason: string };

/** `{ textDocument, position }` in a generated file gives the location in its source, and elsewhere null. */
export const SOURCE_OF = "howdah/sourceOf";

/** `{ textDocument }` gives `Noise`, or null if it is in no project. */
export const NOISE = "howdah/noise";
/** Where other PHP tools report what is not so, as URIs. */
export interface Noise {
  /** Whether the document is a `.php` file with syntax that they cannot read. */
  isExtendedPhp: boolean;
  directories: string[];
}

/** From the server: a standard request on a view, once the client's copy of the view has this text. */
export const ASK_PHP = "howdah/askPhp";
export interface PhpRequest {
  method: string;
  params: { textDocument?: lsp.TextDocumentIdentifier };
  text?: string;
}

/** From the server: `{ uri, isOpen }` for the view of each document that the editor opens or closes. */
export const VIEW_STATE = "howdah/viewState";

/** From the client: `PublishDiagnosticsParams` of its PHP support for such a view. */
export const VIEW_DIAGNOSTICS = "howdah/viewDiagnostics";
