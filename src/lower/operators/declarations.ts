// operator +(...)  =>  function __add(...), with the marker interface and a `__call` that answers to "+".
import { methodName, methodNamed, visibilityOf } from "../../analysis/member-syntax.js";
import type { Hierarchy } from "../../analysis/program/hierarchy.js";
import { OPERATOR_BY_SYMBOL, OPERATORS } from "../../analysis/operators/operator-table.js";
import type { Code } from "../shared/code.js";
import { fold } from "../../syntax/names.js";
import { hasModifier } from "../../syntax/queries.js";
import type { ClassLike, Identifier, Method } from "../../syntax/tree.js";
import { type ClassPlan, inheritedMethods, magicSignature, withPrologue } from "../classes/index.js";
import type { Emitter } from "../shared/emitter.js";

export function lowerOperatorName(node: Identifier): Code | undefined {
  const method = node.parent;
  if (method?.kind !== "Method" || !method.isOperator) return undefined;
  return `${hasModifier(method, visibilityOf(method)) ? "" : "public "}function ${methodName(method)}`;
}

/** Overloads in a vendor's class count only if it implements the marker itself. */
function symbolsIn(types: (Hierarchy | undefined)[]): Set<string> {
  const compiled = types.filter((type) => type !== undefined && type.info.origin !== "vendor") as Hierarchy[];
  return new Set(compiled.flatMap((type) => type.ownOverloads().map(({ symbol }) => symbol)));
}

export function contributeOverloads(node: ClassLike, emitter: Emitter, plan: ClassPlan): void {
  if (node.flavor === "trait" || !emitter.index.overloadsAnything()) return;
  const hierarchy = emitter.index.hierarchyOf(node);
  const own = symbolsIn([hierarchy]);
  const inherited = symbolsIn(hierarchy.supertypes());
  for (const { symbol, marker } of OPERATORS) {
    const isListed = hierarchy.info.interfaces.some((name) => fold(name) === fold(`Howdah\\${marker}`));
    if (own.has(symbol) && !inherited.has(symbol) && !isListed) plan.interfaces.push(`\\Howdah\\${marker}`);
  }
  if (own.size > 0) emitter.loadRuntime();
  if (node.flavor === "interface") return;
  addForwarders(hierarchy, emitter, plan);
  addCallBySymbol(node, hierarchy, emitter, plan);
}

/** Code that knows only a supertype calls the table's method directly, so an attribute must override that too. */
function addForwarders(hierarchy: Hierarchy, emitter: Emitter, plan: ClassPlan): void {
  const attributed = hierarchy
    .ownOverloads()
    .filter(({ symbol }) => !hierarchy.ownMethods().has(fold(OPERATOR_BY_SYMBOL.get(symbol)!.method)));
  for (const symbol of new Set(attributed.map((overload) => overload.symbol))) {
    const { method, shape } = OPERATOR_BY_SYMBOL.get(symbol)!;
    const [overridden] = inheritedMethods(hierarchy, method);
    if (!overridden || overridden.visibility !== "public" || overridden.isStatic) continue;
    const other = shape === "unary" ? "" : "$other";
    const call = (side: string): string => {
      const overload = attributed.find((candidate) => candidate.symbol === symbol && (candidate.side ?? side) === side);
      const args = shape === "binary" && !overload?.side ? "$other, $side" : other;
      return overload ? `$this->${overload.method}(${args})` : `parent::${method}(${args})`;
    };
    const [left, right] = [call("left"), call("right")];
    const parameters = [
      other && `${overridden.parameters[0]?.type ?? "mixed"} $other`,
      shape === "binary" && "mixed $side = \\OperandPosition::LeftSide",
    ];
    const result = left === right ? left : `$side === \\OperandPosition::LeftSide ? ${left} : ${right}`;
    emitter.loadRuntime();
    plan.members.push(
      `public function ${method}(${parameters.filter(Boolean).join(", ")})${overridden.returns ? `: ${overridden.returns}` : ""} { return ${result}; }`,
    );
  }
}

function canReturn(returns: string | null | undefined): boolean {
  return returns !== "void" && returns !== "never";
}

function overloadsOrInherits(hierarchy: Hierarchy): boolean {
  return symbolsIn(hierarchy.lineage()).size > 0;
}

function symbolCheck(emitter: Emitter, name: string, args: string): Code {
  const overloads = emitter.runtime("Overloads");
  return `if (${overloads}::answers($this, ${name})) { return ${overloads}::call($this, ${name}, ${args}); }`;
}

function addCallBySymbol(node: ClassLike, hierarchy: Hierarchy, emitter: Emitter, plan: ClassPlan): void {
  if (!overloadsOrInherits(hierarchy) || methodNamed(node, "__call")) return;
  const found = hierarchy.method("__call");
  const trait = found?.owner === hierarchy ? found.trait : undefined;
  const hasUnknownTrait = hierarchy.traits().includes(undefined);
  if (hierarchy.parent && overloadsOrInherits(hierarchy.parent) && !trait && !hasUnknownTrait) return;
  if (!hierarchy.isComplete()) {
    emitter.loadRuntime();
    plan.late.parts.push("call");
    plan.late.overrides.push("__call");
    return;
  }
  // With a `__call`, `static::name()` in a method would no longer reach `__callStatic`.
  if (found ? !canReturn(found.info.returns) || found.info.isFinal : hierarchy.method("__callStatic")) return;
  const { types, returns, byRef } = magicSignature(inheritedMethods(hierarchy, "__call"), ["string", "array"]);
  if (byRef) return;
  if (trait) plan.uses.push(`use \\${trait.name} { \\${trait.name}::__call as __own_call; }`);
  const fallback = trait ? "self::__own_call" : found && !found.info.isAbstract ? "parent::__call" : null;
  const body = fallback
    ? `${symbolCheck(emitter, "$name", "$arguments")} return ${fallback}($name, $arguments);`
    : `return ${emitter.runtime("Overloads")}::call($this, $name, $arguments);`;
  plan.members.push(`public function __call(${types[0]}$name, ${types[1]}$arguments)${returns} { ${body} }`);
}

/** A class's own `__call` answers to symbols first. */
export function lowerOwnCall(node: Method, emitter: Emitter): Code | undefined {
  const owner = node.parent as ClassLike;
  if (
    fold(node.name.text) !== "__call" ||
    !node.body ||
    node.parameters.length !== 2 ||
    node.byRef ||
    owner.flavor === "trait"
  )
    return undefined;
  const hierarchy = emitter.index.hierarchyOf(owner);
  if (!overloadsOrInherits(hierarchy) || !canReturn(hierarchy.method("__call")?.info.returns)) return undefined;
  const [name, args] = node.parameters.map((parameter) => `$${parameter.name.text}`);
  return withPrologue(
    emitter,
    node,
    emitter.splice(node, node.start, node.body.start),
    symbolCheck(emitter, name, args),
  );
}
