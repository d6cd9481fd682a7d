// A function checks and converts the values that a widened type lets through.
//
// function f(int|true $x) {  =>  function f(int|bool|float|string $x) {
//                                    (\is_int($x) || $x === true) || $x = Types::argument($x, 'int|true', ...);
import { isPromoted } from "../../analysis/member-syntax.js";
import { BUILTIN_KINDS, isOnly, OBJECT } from "../../analysis/types/value-type.js";
import { partsOf, printedType } from "../../analysis/versions/declared-types.js";
import { lacks } from "../../analysis/versions/version-table.js";
import { quote } from "../../syntax/literals.js";
import { scopeIn, within } from "../../syntax/model.js";
import { globalCallee, isPlace, keywordConstant, unparen } from "../../syntax/queries.js";
import { rangesWithin } from "../../syntax/ranges.js";
import type { Block, ClassLike, Closure, Command, Expression, FunctionLike, Method, Node } from "../../syntax/tree.js";
import { opensScope } from "../../syntax/walk.js";
import { BREAK, type Code } from "../shared/code.js";
import type { Emitter, Lowering } from "../shared/emitter.js";
import { typeTest } from "../shared/type-tests.js";
import { parameterType, resultType } from "./types.js";

/** Whether the body would notice that it has moved into a closure. */
function knowsItsFunction(body: Block): boolean {
  return (
    within(body, "StaticVariables").length > 0 ||
    within(body, "MagicConstant").some(({ text }) => text === "__FUNCTION__" || text === "__METHOD__") ||
    within(body, "Call").some((call) => /^func_(?:get|num)_arg/.test(globalCallee(call) ?? ""))
  );
}

/** A closure that converts a value as PHP would for this type, as a last argument. */
function converter(type: string): string {
  const scalars = partsOf(type).filter((part) => /^(?:int|float|string|bool)$/.test(part));
  return scalars.length > 0 ? `, static fn (${scalars.join("|")} $value) => $value` : "";
}

/** Expressions that throw, or leave each parameter as PHP would have. */
function parameterChecks(emitter: Emitter, { parameters }: FunctionLike): string[] {
  return parameters.flatMap((parameter, position) => {
    const changed = parameterType(emitter, parameter);
    if (!changed?.isWider) return [];
    const { declared } = changed;
    const variable = `$${parameter.name.text}`;
    // The property has its value by now, so it is too late to convert it.
    const rest = `${quote(printedType(declared))}, ${position + 1}${isPromoted(parameter) ? "" : converter(declared)}`;
    if (parameter.variadic) {
      const accepts = `static fn (mixed $value): bool => ${typeTest(declared, "$value")}`;
      return `${emitter.runtime("Types::variadic")}(${variable}, ${accepts}, ${rest})`;
    }
    const convert = `${emitter.runtime("Types::argument")}(${variable}, ${quote(variable)}, ${rest})`;
    return `${typeTest(declared, variable)} || ${variable} = ${convert}`;
  });
}

/** The type that a returned value must be checked against, if any. */
function checkedType(emitter: Emitter, scope: FunctionLike, value: Expression): string | null {
  const changed = resultType(emitter, scope);
  if (!changed?.isWider || scopeIn(scope).isGenerator) return null;
  const parts = partsOf(changed.declared);
  const accepted = parts.reduce((kinds, part) => kinds | (part === "callable" ? 0 : (BUILTIN_KINDS.get(part) ?? 0)), 0);
  const isCertain =
    parts.includes(keywordConstant(unparen(value)) ?? "") ||
    (!scope.byRef && isOnly(emitter.typeOf(value), accepted & ~OBJECT & ~BUILTIN_KINDS.get("int")!));
  return isCertain ? null : changed.declared;
}

function convertedResult(emitter: Emitter, type: string, variable: string): string {
  const args = `${variable}, ${quote(printedType(type))}, ${emitter.isStrict}${converter(type)}`;
  return `${emitter.runtime("Types::result")}(${args})`;
}

function checkedValue(emitter: Emitter, type: string, value: Expression): Code {
  const result = emitter.temporary("result");
  const checked = `${typeTest(type, result)} ? ${result} : ${convertedResult(emitter, type, result)}`;
  return `[${result} = (${emitter.emit(value)})] && ${checked}`;
}

function returnsReference(scope: FunctionLike, value: Expression): boolean {
  const node = unparen(value);
  return (
    scope.byRef && (isPlace(node) || node.kind.endsWith("Call") || (node.kind === "Binary" && node.operator === "|>"))
  );
}

/** A call that checks a reference and hands it on. `before` are evaluated first. */
function checkedReference(emitter: Emitter, type: string | null, value: Expression, before: string[] = []): Code {
  const check = type ? `${typeTest(type, "$value")} || $value = ${convertedResult(emitter, type, "$value")}; ` : "";
  const parameters = `${before.length > 0 ? "array $checks, " : ""}mixed &$value`;
  const args = `${before.length > 0 ? `[${before.join(", ")}], ` : ""}${emitter.emit(value)}`;
  return `(static function &(${parameters}): mixed { ${check}return $value; })(${args})`;
}

function lowerReturn(node: Command, emitter: Emitter): Code | undefined {
  const { scope } = emitter;
  const [value] = node.values;
  if (node.keyword !== "return" || !value || scope.kind === "Program") return undefined;
  const type = checkedType(emitter, scope, value);
  if (type === null) return undefined;
  const check = returnsReference(scope, value) ? checkedReference : checkedValue;
  return `return ${check(emitter, type, value)}${emitter.slice(value.end, node.end)}`;
}

/** fn (): never => fail()  =>  fn () => [fail(), throw new TypeError(...)] */
function neverArrow(node: Closure, body: Expression, emitter: Emitter, checks: string[]): Code {
  const { start } = node.returnType!;
  const comments = rangesWithin(emitter.program.comments, node.start, start);
  let colon = emitter.source.lastIndexOf(":", start);
  for (const comment of comments.toReversed())
    if (comment.start < colon && colon < comment.end) colon = emitter.source.lastIndexOf(":", comment.start);
  const head = emitter.splice(node, node.start, colon) + emitter.slice(node.returnType!.end, body.start);
  const inner = unparen(body);
  const throws = inner.kind === "Unary" && inner.operator === "throw";
  const failure = "throw new \\TypeError('{closure}(): never-returning function must not implicitly return')";
  const steps = [...checks, emitter.emit(body), ...(throws ? [] : [failure])];
  return head + (steps.length > 1 ? `[${steps.join(", ")}]` : steps[0]);
}

function lowerArrow(node: Closure, emitter: Emitter): Code | undefined {
  const { body, returnType } = node;
  if (body.kind === "Block") return undefined;
  const checks = parameterChecks(emitter, node);
  const isNever = returnType?.kind === "BuiltinType" && returnType.text === "never";
  if (isNever && lacks(emitter.settings.target, "arrow function of type never"))
    return neverArrow(node, body, emitter, checks);
  const type = checkedType(emitter, node, body);
  if (type === null && checks.length === 0) return undefined;
  const head = emitter.splice(node, node.start, body.start);
  if (returnsReference(node, body)) return head + checkedReference(emitter, type, body, checks);
  const result = type === null ? emitter.emit(body) : checkedValue(emitter, type, body);
  return head + (checks.length > 0 ? `[${checks.join(", ")}] ? (${result}) : null` : result);
}

/** Other lowerings write the bodies of constructors, magic methods and operators themselves. */
function takesInsertion(scope: Node, emitter: Emitter): scope is Method {
  return scope.kind === "Method" && !emitter.isFlat && (scope.isOperator || scope.name.text.startsWith("__"));
}

/** The index has no return types of PHP's own methods, such as the `?RecursiveIterator` that `null` narrows and `?bool` does not. */
function mayUpsetBuiltin(emitter: Emitter, method: Method): boolean {
  const changed = resultType(emitter, method);
  if (!changed?.isWider || changed.declared === "true") return false;
  const isExcused = method.attributes.some(({ items }) =>
    items.some(({ name }) => /^ReturnTypeWillChange$/i.test(name.resolved)),
  );
  const supertypes = emitter.index.hierarchyOf(method.parent as ClassLike).supertypes();
  return !isExcused && supertypes.some((type) => !type || type.info.origin === "php");
}

function statementsOf(checks: string[]): Code {
  return checks.map((check) => `${BREAK}${check};`).join("");
}

function lowerBody(node: Block, emitter: Emitter): Code | undefined {
  const scope = node.parent!;
  const checks = opensScope(scope) && !takesInsertion(scope, emitter) ? parameterChecks(emitter, scope) : [];
  if (!opensScope(scope) || checks.length === 0) return undefined;
  const opening = emitter.slice(node.start, node.start + 1) + statementsOf(checks);
  const rest = emitter.splice(node, node.start + 1);
  if (!scopeIn(scope).isGenerator || scope.byRef || knowsItsFunction(node)) return opening + rest;
  // A generator's body waits for the first value to be asked for, but its arguments are checked at the call.
  const names = [
    ...scope.parameters.map(({ name }) => name.text),
    ...("uses" in scope ? scope.uses : []).map(({ name }) => name),
  ];
  return `${opening}${BREAK}return (function () use (${names.map((name) => `&$${name}`).join(", ")}) {${rest})();${BREAK}}`;
}

/** Make one for each pass over a file. */
export function typeCheckLowering(): Lowering {
  const seen = new Set<Method>();
  return {
    Method(node, emitter) {
      if (emitter.isFlat || seen.has(node)) return undefined;
      seen.add(node);
      const code = node.body && takesInsertion(node, emitter) ? statementsOf(parameterChecks(emitter, node)) : "";
      if (code !== "") emitter.insertions.push({ offset: node.body!.start + 1, code });
      if (mayUpsetBuiltin(emitter, node))
        emitter.insertions.push({ offset: node.start, code: `#[\\ReturnTypeWillChange]${BREAK}` });
      return undefined;
    },
    Block: lowerBody,
    Command: lowerReturn,
    Closure: lowerArrow,
  };
}
