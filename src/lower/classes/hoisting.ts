// PHP declares a class before the file runs, unless it has an interface or a trait. Where we add one and code
// comes first, the declaration moves into a function, which PHP does hoist, and that is called before the code.
import type { Insertion } from "../shared/assemble.js";
import { BLANK_LINE, BREAK, type Code } from "../shared/code.js";
import { fold } from "../../syntax/names.js";
import { topLevelStatements } from "../../syntax/queries.js";
import type { ClassLike, Statement } from "../../syntax/tree.js";
import type { Emitter } from "../shared/emitter.js";
import { statementBefore } from "../file/loader.js";

const INERT = new Set<Statement["kind"]>(["Use", "Declare", "Namespace", "Function", "Nop", "Html"]);

function namesIn(node: ClassLike): string[] {
  const traits = node.members.flatMap((member) => (member.kind === "TraitUse" ? member.traits : []));
  return [...node.extends, ...node.implements, ...traits].map(({ resolved }) => fold(resolved));
}

function parentOf(node: ClassLike): string | undefined {
  return node.flavor === "class" ? node.extends[0]?.resolved : undefined;
}

function declarer(node: ClassLike): string {
  return `__declare_${node.name!.text}`;
}

export class Hoisting {
  private readonly moved = new Set<ClassLike>();
  private readonly emitter: Emitter;
  private readonly calls?: Insertion;

  constructor(emitter: Emitter, gainsSupertypes: (node: ClassLike) => boolean) {
    this.emitter = emitter;
    const declared = new Set<string>();
    const delayed = new Set<string>();
    let firstCode: Statement | undefined;
    for (const statement of topLevelStatements(emitter.program)) {
      if (statement.kind !== "Class") {
        if (!INERT.has(statement.kind)) firstCode ??= statement;
        continue;
      }
      const name = fold(statement.fullName!);
      const parent = parentOf(statement);
      const wasHoisted = namesIn(statement).length === (parent ? 1 : 0);
      if (wasHoisted && (gainsSupertypes(statement) || (parent && delayed.has(fold(parent))))) {
        delayed.add(name);
        if (firstCode) this.moved.add(statement);
      }
      // Declaring a class runs the autoloader for what it names.
      if (namesIn(statement).some((other) => !declared.has(other))) firstCode ??= statement;
      declared.add(name);
    }
    const calls = [...this.moved].map((node) => {
      const parent = parentOf(node);
      return parent ? `\\class_exists(\\${parent}::class, false) && ${this.call(node)};` : `${this.call(node)};`;
    });
    if (calls.length === 0) return;
    this.calls = statementBefore(emitter, firstCode!, calls.join(BREAK));
    emitter.insertions.push(this.calls);
  }

  /** Of two insertions at one place the later comes first, and the calls must not part a class from its new doc comment. */
  keepCallsFirst(): void {
    const { insertions } = this.emitter;
    if (this.calls) insertions.push(...insertions.splice(insertions.indexOf(this.calls), 1));
  }

  private call(node: ClassLike): string {
    return `\\${node.fullName!.slice(0, -node.name!.text.length)}${declarer(node)}()`;
  }

  moves(node: ClassLike): boolean {
    return this.moved.has(node);
  }

  /** `start` is where the declaration begins, with its doc comment. */
  wrap(node: ClassLike, start: number, declaration: Code): Code {
    this.emitter.insertions.push({ offset: start, code: `function ${declarer(node)}(): void {${BREAK}` });
    const late = parentOf(node)
      ? `${BLANK_LINE}\\class_exists(\\${node.fullName}::class, false) || ${this.call(node)};`
      : "";
    return `${declaration}${BREAK}}${late}`;
  }
}
