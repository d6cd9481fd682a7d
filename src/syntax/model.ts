// What the binder has recorded of a file. Every later question about its code is a lookup here, and never a search of its text.
import { fold } from "./names.js";
import { constantExpressionOf, globalCallee, literalName, runsForeignCode } from "./queries.js";
import { firstFrom } from "./ranges.js";
import type { FunctionLike, Kind, Node, NodeOf, Program } from "./tree.js";

/** A place where a variable is named. A declarator is that of a `static` variable. */
export type Reference = NodeOf<"Variable" | "BindingPattern" | "ClosureUse" | "Parameter" | "Declarator">;

const NONE: readonly never[] = [];

function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string | null): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key === null) continue;
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** A node with the very range of `root` may stand above it. */
function isPartOf(node: Node, root: Node): boolean {
  if (node.end > root.end) return false;
  if (node.start > root.start || node.end < root.end) return true;
  let outer: Node | undefined = node;
  while (outer && outer !== root && outer.start === root.start) outer = outer.parent;
  return outer === root;
}

/** Those of some nodes, which are in source order, that are `root` or stand in it. */
export function partsOf<Part extends Node>(root: Node, nodes: readonly Part[]): Part[] {
  const parts: Part[] = [];
  for (let at = firstFrom(nodes, root.start); at < nodes.length && nodes[at].start < root.end; at++)
    if (isPartOf(nodes[at], root)) parts.push(nodes[at]);
  return parts;
}

function inSourceOrder<Part extends Node>(lists: (readonly Part[])[]): readonly Part[] {
  const filled = lists.filter((list) => list.length > 0);
  return filled.length > 1 ? filled.flat().sort((a, b) => a.start - b.start || b.end - a.end) : (filled[0] ?? NONE);
}

/** The nodes of these kinds in `root`, itself and nested functions included, in source order. */
export function below<K extends Kind>(root: Node, ...kinds: K[]): readonly NodeOf<K>[] {
  const { file } = root.scope!;
  return inSourceOrder(kinds.map((kind) => partsOf(root, file.all(kind))));
}

/** Like `below`, but only in the variable scope that `root` opens or stands in. */
export function within<K extends Kind>(root: Node, ...kinds: K[]): readonly NodeOf<K>[] {
  const scope = root.scope!.file.scopes.get(root) ?? root.scope;
  return below(root, ...kinds).filter((node: Node) => node.scope === scope || node === root);
}

export function variableName(reference: Reference): string {
  return typeof reference.name === "string" ? reference.name : reference.name.text;
}

/** `$$name`, `extract`, `include` and `eval`. */
export function changesVariablesUnseen(node: Node): boolean {
  if (node.kind === "DynamicVariable") return node.parent?.kind !== "StaticProperty" || node.parent.name !== node;
  return runsForeignCode(node) || globalCallee(node) === "extract";
}

/** The variables of one function, or of a file's top level. */
export class VariableScope {
  readonly file: FileModel;
  readonly node: FunctionLike | Program;
  private byName: Map<string, Reference[]> | undefined;
  private unseen: readonly Node[] | undefined;
  private constant: readonly Node[] | undefined;

  constructor(file: FileModel, node: FunctionLike | Program) {
    this.file = file;
    this.node = node;
  }

  /** By name and in source order. What a nested closure lists after `use` counts here, and its body does not. */
  get variables(): ReadonlyMap<string, readonly Reference[]> {
    return (this.byName ??= grouped(
      inSourceOrder<Reference>([
        within(this.node, "Variable", "BindingPattern", "Parameter"),
        within(this.node, "StaticVariables").flatMap(({ items }) => items),
        within(this.node, "Closure").flatMap(({ uses }) => uses),
      ]),
      variableName,
    ));
  }

  references(name: string): readonly Reference[] {
    return this.variables.get(name) ?? NONE;
  }

  /** The code that can change any variable without naming it. */
  get unseenWrites(): readonly Node[] {
    return (this.unseen ??= within(this.node, "DynamicVariable", "Unary", "Construct", "Call").filter(
      changesVariablesUnseen,
    ));
  }

  /** The outermost expressions that stand where PHP wants a constant one. */
  get constantExpressions(): readonly Node[] {
    let end = 0;
    return (this.constant ??= within(this.node, "Attribute", "Declarator", "Parameter", "EnumCase")
      .flatMap((holder) => constantExpressionOf(holder) ?? [])
      .sort((a, b) => a.start - b.start)
      .filter((root) => root.start >= end && (end = root.end)));
  }

  get isGenerator(): boolean {
    const { node } = this;
    return within(node, "Yield").length > 0 || within(node, "Unary").some(({ operator }) => operator === "yield from");
  }

  get hasGoto(): boolean {
    return within(this.node, "Goto").length > 0;
  }
}

/** The scope that a function opens, or a file's own. */
export function scopeIn(node: FunctionLike | Program): VariableScope {
  return node.scope!.file.scopes.get(node)!;
}

export function isInConstantExpression(node: Node): boolean {
  const roots = node.scope!.constantExpressions;
  const root = roots[firstFrom(roots, node.start + 1) - 1];
  return root !== undefined && isPartOf(node, root);
}

/** The records of the file that holds a node. */
export function modelOf(node: Node): FileModel {
  return node.scope!.file;
}

/** Every list is in source order. A table by name is made when it is first asked. */
export class FileModel {
  readonly scopes = new Map<Node, VariableScope>();
  readonly nodes = new Map<Kind, Node[]>();
  private readonly tables = new Map<string, Map<string, Node[]>>();

  all<K extends Kind>(kind: K): readonly NodeOf<K>[] {
    return (this.nodes.get(kind) ?? NONE) as NodeOf<K>[];
  }

  private lookUp<K extends Kind>(
    kinds: K[],
    keyOf: (node: NodeOf<K>) => string | null,
    keys: string[],
  ): readonly NodeOf<K>[] {
    let table = this.tables.get(kinds[0]);
    if (!table) this.tables.set(kinds[0], (table = grouped(inSourceOrder(kinds.map((kind) => this.all(kind))), keyOf)));
    return inSourceOrder(keys.map((key) => table.get(key) ?? NONE)) as NodeOf<K>[];
  }

  /** The calls that reach one of these global functions, unless their namespace has one too. */
  callsOf(...names: string[]): readonly NodeOf<"Call">[] {
    return this.lookUp(["Call"], globalCallee, names.map(fold));
  }

  /** The calls of methods with one of these names, static or not. The empty name gives those that compute theirs. */
  methodCallsOf(...names: string[]): readonly NodeOf<"MethodCall" | "StaticCall">[] {
    return this.lookUp(["MethodCall", "StaticCall"], ({ name }) => fold(literalName(name) ?? ""), names.map(fold));
  }

  /** The reads of these global constants, unless their namespace has one too. */
  readsOf(...names: string[]): readonly NodeOf<"Constant">[] {
    return this.lookUp(["Constant"], ({ name }) => name.fallback ?? name.resolved, names);
  }

  /** Where code names one of these classes, by their full names. An import alone is no mention. */
  mentionsOf(...names: string[]): readonly NodeOf<"Name">[] {
    return this.lookUp(["Name"], (name) => (namesClass(name) ? fold(name.resolved) : null), names.map(fold));
  }

  /** The classes that the code names, by their full names. */
  mentions(): readonly NodeOf<"Name">[] {
    return this.all("Name").filter(namesClass);
  }
}

function namesClass({ parent }: NodeOf<"Name">): boolean {
  return parent!.kind !== "Call" && parent!.kind !== "Constant";
}
