// Types that PHP 8.1 lacks become wider ones that it has, with a check of parameters and results to make up for it.
//
// function f((A&B)|null $x): true  =>  function f(A|null $x): bool
import { methodName } from "../../analysis/member-syntax.js";
import { typeText } from "../../analysis/program/signatures-from-tree.js";
import { BREAK, type Code } from "../shared/code.js";
import { targetHas } from "../../options.js";
import { quote } from "../../syntax/literals.js";
import { enclosingClass } from "../../syntax/queries.js";
import type { Block, Command, Expression, FunctionLike, Node, Type } from "../../syntax/tree.js";
import { opensScope, scopeHas } from "../../syntax/walk.js";
import { inheritedMethods } from "../classes/index.js";
import type { Emitter, Lowering } from "../shared/emitter.js";
import { typeTest } from "../shared/type-tests.js";

/** The nearest type that the target can declare. */
export function typeForTarget(emitter: Emitter, type: string): string {
  if (targetHas(emitter.settings.target, "8.2")) return type;
  const parts = type.split("|");
  const hasOther = parts.some((part) => part !== "null" && part !== "false");
  const widened = parts.map((part) => {
    if (part === "true" || (part === "false" && !hasOther)) return "bool";
    // The first by name, so that two spellings of one type stay compatible.
    return parts.length > 1 && part.includes("&") ? part.replace(/[()]/g, "").split("&").toSorted()[0] : part;
  });
  return type === "null" ? "bool|null" : [...new Set(widened)].join("|");
}

/** The type as written, if the target cannot declare it. */
function lacking(emitter: Emitter, type: Type | null): string | null {
  if (type === null || type.kind === "Name" || targetHas(emitter.settings.target, "8.2")) return null;
  const text = typeText(type, null)!;
  return typeForTarget(emitter, text) === text ? null : text;
}

function lowerType(node: Type, emitter: Emitter): Code | undefined {
  const parent = node.parent!;
  const text = parent.kind.endsWith("Type") || parent.kind === "TypePattern" ? null : lacking(emitter, node);
  if (text === null) return undefined;
  // `null` may narrow an inherited `?int`, which `?bool` does not.
  const owner = parent.kind === "Method" ? enclosingClass(parent) : null;
  const inherited =
    owner &&
    parent.kind === "Method" &&
    inheritedMethods(emitter.index.hierarchyOf(owner), methodName(parent)).find(({ returns }) => returns);
  return typeForTarget(emitter, inherited && /^(?:null|false|\|)+$/.test(text) ? inherited.returns! : text);
}

function mismatch(emitter: Emitter, what: string, type: string, variable: string, verb: string): string {
  const message = quote(`(): ${what} must be of type ${type.replace(/(^|[|(&])\\/g, "$1")}, `);
  return `throw new \\TypeError(${emitter.scope.kind === "Closure" ? "__FUNCTION__" : "__METHOD__"} . ${message} . \\get_debug_type(${variable}) . ${quote(` ${verb}`)})`;
}

/** Each is an expression that throws or is true. */
function parameterChecks(emitter: Emitter, { parameters }: FunctionLike): string[] {
  return parameters.flatMap(({ name, type, variadic, value }, position) => {
    const text = variadic ? null : lacking(emitter, type);
    const variable = `$${name.text}`;
    const test =
      text && typeTest(value && emitter.flat(value).toLowerCase() === "null" ? `${text}|null` : text, variable);
    return test
      ? [`${test} || ${mismatch(emitter, `Argument #${position + 1} (${variable})`, text, variable, "given")}`]
      : [];
  });
}

function checkedResult(emitter: Emitter, scope: FunctionLike, value: Expression): Code | undefined {
  const text = lacking(emitter, scope.returnType);
  if (
    text === null ||
    scope.byRef ||
    scopeHas(scope, (node) => node.kind === "Yield" || (node.kind === "Unary" && node.operator === "yield from"))
  )
    return undefined;
  if (text.split("|").includes(emitter.source.slice(value.start, value.end).toLowerCase())) return undefined;
  const result = emitter.temporary();
  return `[${result} = (${emitter.emit(value)})] && ${typeTest(text, result)} ? ${result} : ${mismatch(emitter, "Return value", text, result, "returned")}`;
}

function lowerBody(node: Block, emitter: Emitter): Code | undefined {
  const checks = opensScope(node.parent!) ? parameterChecks(emitter, node.parent) : [];
  if (checks.length === 0) return undefined;
  return (
    emitter.slice(node.start, node.start + 1) +
    checks.map((check) => `${BREAK}${check};`).join("") +
    emitter.splice(node, node.start + 1)
  );
}

function lowerReturn(node: Command, emitter: Emitter): Code | undefined {
  const [value] = node.values;
  const checked =
    node.keyword === "return" && value && emitter.scope.kind !== "Program"
      ? checkedResult(emitter, emitter.scope, value)
      : undefined;
  return checked && `return ${checked}${emitter.slice(value.end, node.end)}`;
}

function lowerArrow(node: Node & { kind: "Closure" }, emitter: Emitter): Code | undefined {
  const { body } = node;
  if (
    body.kind === "Block" ||
    node.byRef ||
    ![node.returnType, ...node.parameters.map(({ type }) => type)].some((type) => lacking(emitter, type))
  )
    return undefined;
  const head = emitter.splice(node, node.start, body.start);
  const result = checkedResult(emitter, node, body) ?? emitter.emit(body);
  return head + parameterChecks(emitter, node).reduceRight((rest, check) => `(${check}) ? (${rest}) : null`, result);
}

export const typeLowering: Lowering = {
  BuiltinType: lowerType,
  NullableType: lowerType,
  CompoundType: lowerType,
  Block: lowerBody,
  Command: lowerReturn,
  Closure: lowerArrow,
};
