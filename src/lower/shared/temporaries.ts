import { createHash } from "node:crypto";
import { modelOf, variableName } from "../../syntax/model.js";
import { literalName, unparen } from "../../syntax/queries.js";
import type { Node, Program } from "../../syntax/tree.js";

/** A bare `__` would not do: a template shares its scope with its engine's `$__data` and `$__env`. */
const STEM = "__t_";
const MAX_WORD_LENGTH = 24;
const RESULTS: Record<string, string> = { "+": "sum", "-": "difference", "*": "product", "/": "quotient", ".": "text" };

/** What a reader would call the value of an expression. */
export function wordFor(expression: Node): string {
  const node = unparen(expression);
  switch (node.kind) {
    case "Variable":
      return node.name;
    case "Name":
      return node.text.replace(/^.*\\/, "");
    case "Offset": {
      const key = node.key && literalName(node.key);
      return key && /^[a-z]/i.test(key) ? key : `${wordFor(node.object).replace(/ item$/, "")} item`;
    }
    case "Binary":
      return RESULTS[node.operator] ?? "value";
    case "Property":
    case "StaticProperty":
    case "ClassConstant":
    case "MethodCall":
    case "StaticCall":
      return literalName(node.name)?.replace(/^get(?=[A-Z])/, "") ?? "member";
    case "Call":
      return wordFor(node.callee);
    case "Constant":
      return wordFor(node.name);
    case "New":
      return node.class.kind === "Name" ? wordFor(node.class) : "object";
    case "Assign":
    case "Update":
      return wordFor(node.target);
    case "Template":
      return "text";
    case "Array":
      return "array";
    default:
      return "value";
  }
}

/** `UNIT_PRICE` => `unitPrice`. With no underscore in a word, a suffix that has one makes a name that `take` never gives. */
function camelCased(text: string): string {
  const parts = (/[a-z]/.test(text) ? text : text.toLowerCase()).match(/[a-z0-9]+/gi) ?? ["value"];
  const word = parts.map((part) => part[0].toUpperCase() + part.slice(1)).join("");
  return word[0].toLowerCase() + word.slice(1, MAX_WORD_LENGTH);
}

function prefixFreeIn(program: Program): string {
  const model = modelOf(program);
  const names = [
    ...model.all("Variable"),
    ...model.all("Parameter"),
    ...model.all("BindingPattern"),
    ...model.all("Closure").flatMap(({ uses }) => uses),
    ...model.all("StaticVariables").flatMap(({ items }) => items),
  ].map(variableName);
  // As in `compact("total")` and `$GLOBALS["total"]`.
  const quoted = model.all("String").flatMap(({ text }) => (/^.\w+.$/.test(text) ? text : []));
  const taken = [...names, ...quoted].join();
  let prefix = STEM;
  while (taken.includes(prefix)) prefix = `_${prefix}`;
  return prefix;
}

/** Fresh variable names. They are unique within a statement, and the next statement uses them again. */
export class Temporaries {
  /** The names that may be set in the current function. */
  used = new Set<string>();
  wereUsed = false;
  private readonly taken: { word: string; name: string }[] = [];
  private readonly takenNames = new Set<string>();
  private readonly counts = new Map<string, number>();
  private readonly fresh = new Set<string>();
  private log: string[] = [];

  private readonly program: Program;
  private freePrefix: string | undefined;

  constructor(program: Program) {
    this.program = program;
  }

  /** No variable of the source starts with it. */
  get prefix(): string {
    return (this.freePrefix ??= prefixFreeIn(this.program));
  }

  /** `sharedWith` is the text of a statement that runs another file in its scope, which must not use the same names. */
  take(holds: string, sharedWith?: string): string {
    const suffix =
      sharedWith === undefined ? "" : `_${createHash("sha256").update(sharedWith).digest("hex").slice(0, 6)}`;
    const word = camelCased(holds);
    const earlier = this.counts.get(word) ?? 0;
    let name = earlier === 0 ? word : `${word}${earlier + 1}`;
    while (this.takenNames.has(name)) name += "b";
    this.counts.set(word, earlier + 1);
    this.takenNames.add(name);
    this.taken.push({ word, name });
    return this.keep(`$${this.prefix}${name}${suffix}`);
  }

  /** A name that `take` never gives, for a value that is the same wherever it is set. */
  named(first: string, second: string): string {
    return `$${this.prefix}${first}_${second}`;
  }

  owns(code: string): boolean {
    return code.startsWith(`$${this.prefix}`) && /^\$\w+$/.test(code);
  }

  keep(name: string): string {
    if (this.used.has(name)) this.fresh.delete(name);
    else this.fresh.add(name);
    this.used.add(name);
    this.log.push(name);
    this.wereUsed = true;
    return name;
  }

  /** The statement that removes temporaries. One that an earlier statement left may still be set on another path. */
  unset(names: string[]): string {
    for (const name of names) if (this.fresh.has(name)) this.used.delete(name);
    return `unset(${names.join(", ")});`;
  }

  /** Frees the names that `emit` takes. */
  within<Result>(emit: () => Result): Result {
    const { length } = this.taken;
    const result = emit();
    if (this.taken.length === length) return result;
    for (const { word, name } of this.taken.splice(length)) {
      this.counts.set(word, this.counts.get(word)! - 1);
      this.takenNames.delete(name);
    }
    return result;
  }

  /** The names that `emit` takes in the current function. */
  takenBy(emit: () => void): string[] {
    const { length } = this.log;
    emit();
    return [...new Set(this.log.slice(length))];
  }

  inFunction<Result>(emit: () => Result): Result {
    const { used, log } = this;
    this.used = new Set();
    this.log = [];
    const result = emit();
    this.used = used;
    this.log = log;
    return result;
  }
}
