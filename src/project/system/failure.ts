import { getSystemErrorMap } from "node:util";
import { fileSystem, usage } from "../../diagnostics/catalogue/project.js";
import type { Diagnostic, Message } from "../../diagnostics/diagnostic.js";

/** A diagnostic about a file as a whole. */
export function about(path: string, message: Message): Diagnostic {
  return { path, line: 1, column: 1, ...message, frame: "" };
}

/** Bad options or configuration, which stop a build before it starts. */
export class ConfigurationError extends Error {
  override readonly name = "ConfigurationError";
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    super(diagnostics.map(({ message, fix }) => (fix ? `${message}. ${fix}` : message)).join("\n"));
    this.diagnostics = diagnostics;
  }
}

export function usageError(message: string, fix?: string): ConfigurationError {
  return new ConfigurationError([about("", usage(message, fix))]);
}

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && "errno" in error;
}

/** Says why the system refused an action. Any other error is thrown on. */
export function refusal(action: string, error: unknown): Message {
  if (!isSystemError(error)) throw error;
  return fileSystem(action, getSystemErrorMap().get(error.errno!)?.[1] ?? error.message);
}
