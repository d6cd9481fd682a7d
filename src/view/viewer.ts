import type { ProgramIndex } from "../analysis/program/program-index.js";
import type { Inference, Scope } from "../analysis/types/inference.js";
import type { Members } from "../analysis/types/members.js";
import { type ValueType, valueOf } from "../analysis/types/value-type.js";
import type { Range } from "../diagnostics/diagnostic.js";
import { modelOf } from "../syntax/model.js";
import type { Kind, Node, NodeOf, Program } from "../syntax/tree.js";
import { opensScope } from "../syntax/walk.js";
import { helper, TEMPORARY_PREFIX } from "./names.js";
import { at, type Code, copy, joined } from "./pieces.js";

/** A rewrite gives a node's code in the view, or undefined to leave it to the next one. */
export type Rewrites = { [K in Kind]?: (node: NodeOf<K>, viewer: Viewer) => Code | undefined };

type Rewrite = (node: Node, viewer: Viewer) => Code | undefined;

const WORD_CHARACTER = /[\w\x80-\xff]/;

/** Goes through a file, and splices the rewritten nodes into its source. */
export class Viewer {
  readonly source: string;
  readonly index: ProgramIndex;
  private readonly inference: Inference;
  private readonly rewrites: Rewrites[];
  private scope: Scope;
  private temporaries = 0;
  private names?: Set<string>;

  constructor(source: string, program: Program, index: ProgramIndex, inference: Inference, rewrites: Rewrites[]) {
    this.source = source;
    this.scope = program;
    this.index = index;
    this.inference = inference;
    this.rewrites = rewrites;
  }

  get members(): Members {
    return this.inference.members(this.scope);
  }

  typeOf(node: Node): ValueType {
    return valueOf(this.inference.typeOf(node, this.scope));
  }

  /** A variable that the file does not use. */
  temporary(): string {
    const name = TEMPORARY_PREFIX + ++this.temporaries;
    return this.isTaken(name.slice(1)) ? this.temporary() : name;
  }

  private isTaken(name: string): boolean {
    const model = modelOf(this.scope);
    this.names ??= new Set([...model.scopes.values()].flatMap(({ variables }) => [...variables.keys()]));
    return this.names.has(name);
  }

  isOneLine({ start, end }: Range): boolean {
    return !/[\r\n]/.test(this.source.slice(start, end));
  }

  emit(node: Node): Code {
    return this.rewrite(node) ?? copy(node);
  }

  /** The node's code, or undefined if nothing in it changes. */
  rewrite(node: Node): Code | undefined {
    const { scope } = this;
    if (opensScope(node)) this.scope = node;
    let code: Code | undefined;
    for (const rewrites of this.rewrites) code ??= (rewrites[node.kind] as Rewrite | undefined)?.(node, this);
    code = code === undefined ? this.changesIn(node, node) : [at(node.start), this.gapBefore(node), code, at(node.end)];
    this.scope = scope;
    return code;
  }

  /** A stretch of the node's own text, with the children in it rewritten. */
  splice(node: Node, start: number, end: number): Code {
    return this.changesIn(node, { start, end }) ?? copy({ start, end });
  }

  private changesIn(node: Node, { start, end }: Range): Code | undefined {
    let parts: Code[] | undefined;
    let copied = start;
    for (const child of node.children!) {
      const code = child.start >= start && child.end <= end ? this.rewrite(child) : undefined;
      if (code === undefined) continue;
      (parts ??= []).push(copy({ start: copied, end: child.start }), code);
      copied = child.end;
    }
    return parts && [parts, copy({ start: copied, end })];
  }

  /** Keeps new code from joining a keyword before it, as in `return$a ~= $b`. */
  private gapBefore({ start }: Node): string {
    return WORD_CHARACTER.test(this.source[start - 1] ?? "") ? " " : "";
  }
}

/** A condition that evaluates its parts and tells an analyser nothing more. */
export function bind(parts: readonly Code[]): Code {
  return [helper("bind"), "(", joined(parts, ", "), ")"];
}

/** Evaluates `first` and gives `result`. Analysers follow an assignment in a condition, and nowhere else in an expression. */
export function sequence(first: Code, result: Code): Code {
  return ["(", bind([first]), " ? ", result, " : ", helper("never"), "())"];
}
