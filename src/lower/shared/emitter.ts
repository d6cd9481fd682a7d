import type { ProgramIndex } from "../../analysis/program/program-index.js";
import type { Inference, Scope } from "../../analysis/types/inference.js";
import type { Members } from "../../analysis/types/members.js";
import type { ValueType } from "../../analysis/types/value-type.js";
import type { Message, Problem, Range } from "../../diagnostics/diagnostic.js";
import type { Insertion } from "./assemble.js";
import { type Code, sourceMark } from "./code.js";
import { buildNameOf } from "../../analysis/operators/dispatch-table.js";
import { ownName, RUNTIME_NAMESPACE } from "../../runtime/index.js";
import type { Settings } from "../../options.js";
import { type Access, accessOf } from "../../syntax/access.js";
import { within } from "../../syntax/model.js";
import { isStrict, runsForeignCode, startsConstantExpression } from "../../syntax/queries.js";
import type { Kind, Node, NodeOf, Program } from "../../syntax/tree.js";
import { Lines } from "../../diagnostics/lines.js";
import { isScopeKind, opensScope } from "../../syntax/walk.js";
import { flatLiteral, flatSource } from "./one-line.js";
import { finishStatement, isStatement, isStatementKind } from "./statements.js";
import type { StatementSteps } from "./statement-steps.js";
import { Temporaries, wordFor } from "./temporaries.js";

/**
 * One feature's rewrites, by kind of node. A rewrite gives the node's new code, calling the emitter for the
 * children that it keeps. One that declines, with undefined, must not have emitted anything.
 */
export type Lowering = { [K in Kind]?: (node: NodeOf<K>, emitter: Emitter) => Rewritten };

/** What a rewrite returns if it has been through the children and found nothing to change. No later one is asked. */
export const UNCHANGED = Symbol("unchanged");

/** A node's new code, or undefined to leave the node to the next rewrite. */
export type Rewritten = Code | typeof UNCHANGED | undefined;

type Rewrite = (node: Node, emitter: Emitter) => Rewritten;

const NO_REWRITES: Rewrite[] = [];

/** A file with everything that is known about it. */
export interface Unit {
  source: string;
  program: Program;
  settings: Settings;
  index: ProgramIndex;
  inference: Inference;
}

/** Emits a file as its own source, with rewritten nodes spliced in. */
export class Emitter {
  readonly source: string;
  readonly program: Program;
  readonly settings: Settings;
  readonly index: ProgramIndex;
  readonly inference: Inference;
  readonly isStrict: boolean;
  readonly temporaries: Temporaries;
  readonly problems: Problem[] = [];
  /** Code for places outside the node that asked for it, such as a doc comment before a class. */
  readonly insertions: Insertion[] = [];
  /** Expressions whose code is whole statements. */
  readonly becameStatements = new Set<Node>();

  usesRuntime = false;
  scope: Scope;
  statement: Node | null = null;
  /** What the expressions of the current statement have put around it. */
  statementSteps: StatementSteps | null = null;
  inConstantExpression = false;
  /** Whether code is being written on one line, with no tie to its place in the source. */
  isFlat = false;

  private readonly rewrites = new Map<Kind, Rewrite[]>();
  private readonly substitutes = new Map<Node, string>();
  private readonly foreign = new Map<Node, boolean>();
  private lines: Lines | undefined;

  constructor(unit: Unit, lowerings: Lowering[]) {
    this.source = unit.source;
    this.program = unit.program;
    this.settings = unit.settings;
    this.index = unit.index;
    this.inference = unit.inference;
    this.scope = unit.program;
    this.isStrict = isStrict(unit.program);
    this.temporaries = new Temporaries(unit.program);
    for (const lowering of lowerings) {
      for (const kind of Object.keys(lowering) as Kind[]) {
        if (!this.rewrites.has(kind)) this.rewrites.set(kind, []);
        this.rewrites.get(kind)!.push(lowering[kind] as Rewrite);
      }
    }
  }

  get members(): Members {
    return this.inference.members(this.scope);
  }

  typeOf(node: Node): ValueType {
    return this.inference.typeOf(node, this.scope);
  }

  accessOf(place: Node): Access {
    return accessOf(place, (argument) => this.inference.isByReference(argument, this.scope));
  }

  report(message: Message, { start, end }: Range): void {
    this.problems.push({ ...message, start, end });
  }

  /** For code that names one of the runtime's public classes. */
  loadRuntime(): void {
    this.usesRuntime = true;
  }

  /** The full name of a helper, such as `Comparison::equal`, or of its class. */
  runtime(name: string): string {
    this.loadRuntime();
    return `\\${ownName(`${RUNTIME_NAMESPACE}\\${name}`, buildNameOf(this.index))}`;
  }

  /** A fresh variable, named after a word or after the expression whose value it is to hold. */
  temporary(holds: Node | string = "value"): string {
    const { statement } = this;
    const isShared = statement?.kind !== "Switch" && statement && this.runsForeignCode(statement);
    const word = typeof holds === "string" ? holds : wordFor(holds);
    return this.temporaries.take(word, isShared ? this.source.slice(statement.start, statement.end) : undefined);
  }

  /** What `__LINE__` is at a node, for code whose lines move. */
  lineOf(node: Node): string {
    return `(${(this.lines ??= new Lines(this.source)).lineAt(node.start)})`;
  }

  /** Whether the statement, apart from those nested in it, includes a file or calls `eval`. */
  runsForeignCode(statement: Node): boolean {
    let found = this.foreign.get(statement);
    if (found === undefined) {
      found = statement.children!.some(
        (child) =>
          child.kind !== "Case" &&
          child.kind !== "Catch" &&
          !isStatement(child) &&
          !opensScope(child) &&
          within(child, "Unary", "Construct").some(runsForeignCode),
      );
      this.foreign.set(statement, found);
    }
    return found;
  }

  /** From now on the node is emitted as this text, such as the temporary that holds its value. */
  substitute(node: Node, text: string): void {
    this.substitutes.set(node, text);
  }

  isSubstituted(node: Node): boolean {
    return this.substitutes.has(node);
  }

  slice(start: number, end: number): Code {
    return this.isFlat ? flatSource(this.source, this.program.comments, start, end) : sourceMark(start, end);
  }

  /** Keeps what follows on the line of this offset. */
  at(offset: number): Code {
    return this.isFlat ? "" : sourceMark(offset, offset);
  }

  emit(node: Node): Code {
    return this.rewrite(node) ?? this.slice(node.start, node.end);
  }

  /** The node's code on one line. This is how a variable or a literal is repeated. */
  flat(node: Node): string {
    return this.flatly(() => this.emit(node));
  }

  flatly<Result>(emit: () => Result): Result {
    const { isFlat } = this;
    this.isFlat = true;
    const code = emit();
    this.isFlat = isFlat;
    return code;
  }

  /** A stretch of the node's own text, with the children in it emitted. */
  splice(node: Node, start = node.start, end = node.end): Code {
    return this.spliceChanges(node, start, end) ?? this.slice(start, end);
  }

  /** The node's new code, or undefined if nothing in it changes. */
  rewrite(node: Node): Code | undefined {
    const substitute = this.substitutes.size > 0 ? this.substitutes.get(node) : undefined;
    if (substitute !== undefined) return substitute;
    const { kind } = node;
    if ((kind === "Variable" || kind === "Identifier") && !this.rewrites.has(kind)) return undefined;
    if (isScopeKind(kind)) return this.inScope(node as Scope, () => this.apply(node));
    if (isStatementKind(kind)) return this.rewriteStatement(node);
    if (!this.inConstantExpression && startsConstantExpression(node) && !isComputedInitialiser(node)) {
      this.inConstantExpression = true;
      const code = this.apply(node);
      this.inConstantExpression = false;
      return code;
    }
    return this.apply(node);
  }

  /** Runs `emit` as the body of a function. */
  inScope<Result>(scope: Scope, emit: () => Result): Result {
    const { scope: outer, inConstantExpression } = this;
    this.scope = scope;
    this.inConstantExpression = false;
    const result = this.temporaries.inFunction(() =>
      scope.kind === "Closure" ? emit() : this.temporaries.within(emit),
    );
    this.scope = outer;
    this.inConstantExpression = inConstantExpression;
    return result;
  }

  private rewriteStatement(node: Node): Code | undefined {
    const { statement } = this;
    this.statement = node;
    const code = this.temporaries.within(() => finishStatement(this, node, () => this.apply(node)));
    this.statement = statement;
    return code;
  }

  private apply(node: Node): Code | undefined {
    const rewrites = this.rewrites.get(node.kind) ?? NO_REWRITES;
    for (let position = 0; position < rewrites.length; position++) {
      const code = rewrites[position](node, this);
      if (code === UNCHANGED) return undefined;
      if (code !== undefined) return this.at(node.start) + code + this.at(node.end);
    }
    return (this.isFlat && flatLiteral(this, node)) || this.spliceChanges(node);
  }

  /** Like `splice`, but undefined if nothing changes. */
  spliceChanges(node: Node, start?: number, end?: number): Code | undefined {
    let code: Code | undefined;
    let copied = start;
    const children = node.children!;
    for (let position = 0; position < children.length; position++) {
      const child = children[position];
      // Nodes have many shapes, which makes every read of a field slow. Of one that stays, no offset is read.
      const isWithin = start === undefined || (child.start >= start && child.end <= (end ?? node.end));
      const rewritten = isWithin ? this.rewrite(child) : undefined;
      if (rewritten === undefined) continue;
      code = (code ?? "") + this.slice(copied ?? node.start, child.start) + this.separator(child) + rewritten;
      // Statements need no semicolon after them.
      copied = this.becameStatements.has(child) ? (end ?? node.end) : child.end;
    }
    return code === undefined ? undefined : code + this.slice(copied!, end ?? node.end);
  }

  /** Keeps new code from joining a keyword before it, as `return-$a` would with `\Howdah`. */
  private separator(child: Node): string {
    const followsWord = /[\w\x80-\xff]/.test(this.source[child.start - 1] ?? "");
    return followsWord && child.kind !== "Interpolation" && child.kind !== "Arguments" && !isStatement(child)
      ? " "
      : "";
  }
}

/** Since PHP 8.3 a static variable may start from any expression. */
function isComputedInitialiser(node: Node): boolean {
  return (
    node.parent?.parent?.kind === "StaticVariables" &&
    within(node, "Variable", "Call", "MethodCall", "StaticCall").length > 0
  );
}
