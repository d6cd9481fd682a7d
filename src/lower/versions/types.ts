// Types that the target lacks, or refuses in an override, become wider ones. type-checks.ts makes up for that.
//
// function f((A&B)|null $x): true  =>  function f(A|null $x): bool
import { isPromoted, methodName } from "../../analysis/member-syntax.js";
import type { Found } from "../../analysis/program/hierarchy.js";
import type { MethodInfo, ParameterInfo } from "../../analysis/program/signatures.js";
import { typeText } from "../../analysis/program/signatures-from-tree.js";
import { declaredType, lacksType, mayNarrowNewly, widened } from "../../analysis/versions/declared-types.js";
import { VERSION_KEYS } from "../../analysis/versions/keys.js";
import { type Overrider, type TargetType, Variance } from "../../analysis/versions/variance.js";
import { lacks, needs } from "../../analysis/versions/version-table.js";
import { enclosingClass } from "../../syntax/queries.js";
import type { ClassLike, FunctionLike, Node, Parameter, Type } from "../../syntax/tree.js";
import { opensScope } from "../../syntax/walk.js";
import type { Code } from "../shared/code.js";
import type { Emitter, Lowering } from "../shared/emitter.js";

export interface ChangedType extends TargetType {
  /** As the source has it. */
  declared: string;
}

function lacksDnf({ settings }: Emitter): boolean {
  return lacks(settings.target, "DNF or standalone type");
}

/** The nearest type that the target can declare, for one that overrides nothing. */
export function typeForTarget(emitter: Emitter, type: string): string {
  return lacksDnf(emitter) ? widened(type) : type;
}

/** An inherited method's parameters, so that callers and dependency injection see no change where it is wrapped. */
export function copiedParameters(emitter: Emitter, found?: Found<MethodInfo>): { declared: string; passed: string } {
  const parameters = found?.info.parameters ?? [];
  const isBound = ({ value, type }: ParameterInfo): boolean => value === null || /\b(?:self|parent)\b/.test(type ?? "");
  if (found?.owner.info.origin === "php" || parameters.some(isBound))
    return { declared: "mixed ...$arguments", passed: "...$arguments" };
  const declared = parameters.map(({ name, type, byRef, variadic, value }) => {
    const nullable = type && value === "null" && !/\b(?:null|mixed)\b/.test(type) ? `${type}|null` : type;
    const variable = `${byRef ? "&" : ""}${variadic ? "..." : ""}$${name}`;
    return `${nullable ? `${typeForTarget(emitter, nullable)} ` : ""}${variable}${value ? ` = ${value}` : ""}`;
  });
  return {
    declared: declared.join(", "),
    passed: parameters.map(({ name, variadic }) => `${variadic ? "..." : ""}$${name}`).join(", "),
  };
}

/** The class of a method, if the method may override another. */
function heirOf(scope: FunctionLike): ClassLike | null {
  if (scope.kind !== "Method") return null;
  const owner = scope.parent as ClassLike;
  const hasRelatives = owner.extends.length + owner.implements.length > 0 || owner.flavor === "trait";
  return hasRelatives || owner.members.some(({ kind }) => kind === "TraitUse") ? owner : null;
}

function overrider({ index }: Emitter, scope: FunctionLike): Overrider | null {
  return scope.kind === "Method"
    ? { owner: index.hierarchyOf(scope.parent as ClassLike), name: methodName(scope) }
    : null;
}

function ifChanged(declared: string, lowered: TargetType): ChangedType | null {
  return lowered.text === declared ? null : { ...lowered, declared };
}

/** A property must have one type in every class, so each declaration takes that of the first. Null if it is the first. */
function inheritedType(emitter: Emitter, node: Node, name: string): string | null {
  const { index } = emitter;
  if (!lacksDnf(emitter) || !index.has(VERSION_KEYS.widensAnyProperty) || !index.has(VERSION_KEYS.widensProperty(name)))
    return null;
  const owner = index.hierarchyOf(enclosingClass(node)!);
  const first = owner.propertyChain(name).findLast(({ info }) => info.visibility !== "private");
  const types = [first, ...owner.propertyChain(name)].map((found) => found?.info.type ?? null);
  return first?.info.type && first.owner !== owner && types.some(lacksType) ? widened(first.info.type) : null;
}

/** Null if the parameter keeps its type. */
export function parameterType(emitter: Emitter, node: Parameter): ChangedType | null {
  const { index, settings } = emitter;
  if (!node.type || !lacks(settings.target, "Closure in place of callable")) return null;
  const scope = node.parent as FunctionLike;
  const inherited = isPromoted(node) ? inheritedType(emitter, node, node.name.text) : null;
  if (inherited) return ifChanged(declaredType(node, null)!, { text: inherited, isWider: true });
  const mayInheritMore =
    scope.kind === "Method" &&
    lacksDnf(emitter) &&
    index.has(VERSION_KEYS.widensAnyParameter) &&
    index.has(VERSION_KEYS.widensParameter(methodName(scope)));
  if (node.type.kind === "Name" && !mayInheritMore) return null;
  const declared = declaredType(node, null)!;
  const mayChange = lacksDnf(emitter) && lacksType(declared);
  if (!mayChange && !((mayInheritMore || declared.includes("callable")) && heirOf(scope))) return null;
  // A property must have the same type wherever it is declared, and nothing checks its values.
  const isProperty = isPromoted(node) || scope.kind === "Hook";
  const method = isProperty ? null : overrider(emitter, scope);
  const position = scope.parameters.indexOf(node);
  return ifChanged(declared, new Variance(index, settings.target).parameter(declared, method, position, !isProperty));
}

/** Null if the function keeps its return type, and undefined if the target has none for it. */
export function resultType(emitter: Emitter, scope: FunctionLike): ChangedType | null | undefined {
  const { index, settings } = emitter;
  if (!scope.returnType || !lacks(settings.target, "self in place of static")) return null;
  // Most results are of a plain built-in type.
  if (scope.returnType.kind === "BuiltinType" && !lacksType(scope.returnType.text)) return null;
  const owner = heirOf(scope);
  const declared = typeText(scope.returnType, owner)!;
  if (!(owner ? mayNarrowNewly(declared, owner) : lacksType(declared))) return null;
  const lowered = new Variance(index, settings.target).result(declared, overrider(emitter, scope));
  return lowered ? ifChanged(declared, lowered) : undefined;
}

function lowerType(node: Type, emitter: Emitter): Code | undefined {
  const parent = node.parent!;
  if (parent.kind === "Parameter") return parameterType(emitter, parent)?.text;
  if (parent.kind === "PropertyGroup") {
    const declared = typeText(node, null);
    const [inherited] = parent.items.flatMap(({ name }) => inheritedType(emitter, parent, name.text) ?? []);
    return inherited ?? (lacksDnf(emitter) && lacksType(declared) ? widened(declared!) : undefined);
  }
  if (!opensScope(parent)) return undefined;
  const changed = resultType(emitter, parent);
  if (changed === undefined) {
    const isDnf = lacksDnf(emitter) && lacksType(typeText(node, null));
    const feature = isDnf ? "DNF or standalone type" : "Closure in place of callable";
    emitter.report(
      needs(feature, emitter.settings.target, "no older type suits every method that this overrides"),
      node,
    );
  }
  return changed?.text;
}

export const typeLowering: Lowering = {
  Name: lowerType,
  BuiltinType: lowerType,
  NullableType: lowerType,
  CompoundType: lowerType,
};
