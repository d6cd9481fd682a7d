import { setImmediate as yieldToRequests } from "node:timers/promises";
import type * as lsp from "vscode-languageserver";
import { Inference } from "../analysis/types/inference.js";
import type { Members } from "../analysis/types/members.js";
import { type ValueType, valueOf } from "../analysis/types/value-type.js";
import type { ProgramIndex } from "../analysis/program/program-index.js";
import type { Range } from "../diagnostics/diagnostic.js";
import type { Unit } from "../lower/shared/emitter.js";
import { nextToken } from "../syntax/tokens.js";
import type { Node, Program } from "../syntax/tree.js";
import { scopeOf } from "../syntax/walk.js";
import type { SourceText } from "./source-text.js";
import { uriOf } from "./uris.js";

/** What a feature may ask of the rest of the project. */
export interface Sources {
  /** Counts the changes to any source. */
  readonly revision: number;
  files(): string[];
  parsed(file: string): Parsed | undefined;
  fileDeclaring(className: string): string | undefined;
  fileDeclaringPattern(name: string): string | undefined;
}

/** Gathers from every source, and lets other requests in between. */
export async function eachFile<Item>(
  from: Parsed,
  sources: Sources,
  cancellation: lsp.CancellationToken,
  gather: (parsed: Parsed) => Item[],
): Promise<Item[]> {
  const items: Item[][] = [];
  for (const file of new Set([from.file, ...sources.files()])) {
    await yieldToRequests();
    if (cancellation.isCancellationRequested) break;
    const parsed = sources.parsed(file);
    items.push((parsed && unlessTooDeep(() => gather(parsed))) ?? []);
  }
  return items.flat();
}

/** A build moves a tree that overflows the stack to a worker with a larger one. The editor says nothing of such a file. */
export function isTooDeep(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

export function unlessTooDeep<Result>(work: () => Result): Result | null {
  try {
    return work();
  } catch (error) {
    if (!isTooDeep(error)) throw error;
    return null;
  }
}

export function covers({ start, end }: Range, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** A file's tree, which may have gaps, with what the project knows of it. */
export class Parsed {
  readonly file: string;
  readonly text: SourceText;
  readonly program: Program;
  readonly index: ProgramIndex;
  private readonly inference: Inference;

  constructor(file: string, text: SourceText, { program, index }: Unit) {
    this.file = file;
    this.text = text;
    this.program = program;
    this.index = index;
    // Nothing is compiled from these types, so likely ones serve better than none.
    this.inference = new Inference(index, () => !index.overloads("."), true, true);
  }

  typeOf(node: Node): ValueType {
    return valueOf(this.inference.typeOf(node, scopeOf(node)));
  }

  membersAt(node: Node): Members {
    return this.inference.members(scopeOf(node));
  }

  /** The nodes that a caret is in or beside, the innermost first. */
  nodesAt(offset: number): Node[] {
    const nodes: Node[] = [];
    for (let node: Node | undefined = this.program; node;) {
      nodes.push(node);
      node = node.children!.findLast((child) => covers(child, offset));
    }
    return nodes.reverse();
  }

  locationOf(range: Range): lsp.Location {
    return { uri: uriOf(this.file), range: this.text.rangeOf(range) };
  }

  /** Where the first token from this offset on starts. */
  nextToken(offset: number): number {
    return nextToken(this.text.bytes, offset);
  }

  tokenAfter(offset: number, length: number): Range {
    const start = this.nextToken(offset);
    return { start, end: start + length };
  }
}
