// The `__call` that answers to "+". Frameworks take a class with one to have every method, so it is added only
// where the build may call an operator by its symbol.
import { methodNamed } from "../../../analysis/member-syntax.js";
import { SYMBOL_KEYS } from "../../../analysis/operators/facts.js";
import type { Hierarchy } from "../../../analysis/program/hierarchy.js";
import { fold } from "../../../syntax/names.js";
import type { ClassLike, Method } from "../../../syntax/tree.js";
import { type ClassPlan, inheritedMethods, magicSignature, withPrologue } from "../../classes/index.js";
import type { Code } from "../../shared/code.js";
import type { Emitter } from "../../shared/emitter.js";

/** Overloads in a vendor's class count only if it implements the marker itself. */
export function symbolsIn(types: (Hierarchy | undefined)[]): Set<string> {
  const compiled = types.filter((type) => type !== undefined && type.info.origin !== "vendor") as Hierarchy[];
  return new Set(compiled.flatMap((type) => type.ownOverloads().map(({ symbol }) => symbol)));
}

export function overloadsOrInherits(hierarchy: Hierarchy): boolean {
  return symbolsIn(hierarchy.lineage()).size > 0;
}

function mayBeCalledBySymbol({ index }: Emitter, hierarchy: Hierarchy): boolean {
  const symbols = [...symbolsIn(hierarchy.lineage())];
  const relatives = hierarchy.lineage().flatMap((member) => [member, ...member.traits()]);
  const keys = [
    SYMBOL_KEYS.anyCall,
    ...symbols.map(SYMBOL_KEYS.callOf),
    ...relatives.flatMap((relative) => (relative ? [SYMBOL_KEYS.callWithin(relative.name)] : [])),
  ];
  return symbols.length > 0 && keys.some((key) => index.has(key));
}

function canReturn(returns: string | null | undefined): boolean {
  return returns !== "void" && returns !== "never";
}

/** Whether no `__call` can answer for the class, so that the calls themselves must be rewritten. */
export function refusesCall(hierarchy: Hierarchy): boolean {
  const found = hierarchy.method("__call");
  if (found) return !canReturn(found.info.returns) || found.info.isFinal === true || found.info.byRef === true;
  // With a `__call`, `static::name()` in a method would no longer reach `__callStatic`.
  return [hierarchy, ...hierarchy.descendants()].some((relative) => relative?.method("__callStatic"));
}

function getsCall(emitter: Emitter, hierarchy: Hierarchy): boolean {
  return hierarchy.info.origin === undefined && mayBeCalledBySymbol(emitter, hierarchy) && !refusesCall(hierarchy);
}

function symbolCheck(emitter: Emitter, name: string, args: string): Code {
  const symbols = emitter.runtime("Symbols");
  return `if (${symbols}::answers($this, ${name})) { return ${symbols}::call($this, ${name}, ${args}); }`;
}

export function addCallBySymbol(node: ClassLike, hierarchy: Hierarchy, emitter: Emitter, plan: ClassPlan): void {
  if (methodNamed(node, "__call") || !overloadsOrInherits(hierarchy) || !getsCall(emitter, hierarchy)) return;
  const found = hierarchy.method("__call");
  const trait = found?.owner === hierarchy ? found.trait : undefined;
  const traitMayOverride = trait !== undefined || hierarchy.traits().includes(undefined);
  if (hierarchy.parent && getsCall(emitter, hierarchy.parent) && !traitMayOverride) return;
  if (!hierarchy.isComplete()) {
    emitter.loadRuntime();
    plan.late.parts.push("call");
    plan.late.overrides.push("__call");
    return;
  }
  const { types, returns, byRef } = magicSignature(inheritedMethods(hierarchy, "__call"), ["string", "array"]);
  if (byRef) return;
  if (trait) plan.uses.push(`use \\${trait.name} { \\${trait.name}::__call as __own_call; }`);
  const fallback = trait ? "self::__own_call" : found && !found.info.isAbstract ? "parent::__call" : null;
  const body = fallback
    ? `${symbolCheck(emitter, "$name", "$arguments")} return ${fallback}($name, $arguments);`
    : `return ${emitter.runtime("Symbols")}::call($this, $name, $arguments);`;
  plan.members.push(`public function __call(${types[0]}$name, ${types[1]}$arguments)${returns} { ${body} }`);
}

/** A class's own `__call` answers to symbols first. It is there anyway, so it does whether or not the build calls one. */
export function lowerOwnCall(node: Method, emitter: Emitter): Code | undefined {
  const owner = node.parent as ClassLike;
  const isUsualCall = fold(node.name.text) === "__call" && node.parameters.length === 2 && !node.byRef;
  if (!isUsualCall || !node.body || owner.flavor === "trait") return undefined;
  const hierarchy = emitter.index.hierarchyOf(owner);
  if (!overloadsOrInherits(hierarchy) || !canReturn(hierarchy.method("__call")?.info.returns)) return undefined;
  const [name, args] = node.parameters.map((parameter) => `$${parameter.name.text}`);
  const header = emitter.splice(node, node.start, node.body.start);
  return withPrologue(emitter, node, header, symbolCheck(emitter, name, args));
}
