// Static operators as a class declares them, in either spelling.
import { createHash } from "node:crypto";
import { fold, shortName } from "../../syntax/names.js";
import { hasModifier } from "../../syntax/queries.js";
import type { ClassLike, Method, Node } from "../../syntax/tree.js";
import { methodName, methodsOf, operatorAttributes, visibilityOf } from "../member-syntax.js";
import { typeText } from "../program/signatures-from-tree.js";
import type { StaticOperatorInfo } from "../program/signatures.js";
import { OPERATOR_BY_SYMBOL, SIGNS, staticSymbol } from "./operator-table.js";
import { alternativesOf, isOfClassesAlone } from "./static-types.js";

const NAMES = new WeakMap<ClassLike, Map<Method, string>>();

function symbolsOn(method: Method): string[] {
  const attributed = operatorAttributes(method).flatMap(({ symbol, side }) => (symbol && !side ? [symbol] : []));
  return method.isOperator ? [method.name.text, ...attributed] : attributed;
}

function parameterTypes(method: Method): string[] {
  return method.parameters.map(({ type }) => typeText(type, method.parent as ClassLike) ?? "mixed");
}

/**
 * `static operator *(Money $a, int|string $b)` becomes `__mul_Money_intOrString`. Other packages call it by that name,
 * and a subclass must not override it, so it follows from the types.
 */
export function staticOperatorName(method: Method): string {
  const owner = method.parent as ClassLike;
  let names = NAMES.get(owner);
  if (!names) {
    NAMES.set(owner, (names = new Map()));
    const taken = new Set(methodsOf(owner).map(({ name }) => fold(name.text)));
    for (const other of methodsOf(owner).filter((one) => one.isOperator && hasModifier(one, "static"))) {
      const types = parameterTypes(other);
      const symbol = staticSymbol(other.name.text, types.length) ?? "";
      const stem = SIGNS.get(symbol)?.method ?? OPERATOR_BY_SYMBOL.get(symbol)?.method ?? "__operator";
      let name = [stem, ...types.map(wordFor)].join("_");
      if (taken.has(fold(name))) name += `_${createHash("sha256").update(types.join()).digest("hex").slice(0, 6)}`;
      taken.add(fold(name));
      names.set(other, name);
    }
  }
  return names.get(method)!;
}

function wordFor(type: string): string {
  const words = type.split("|").map((part) => part.replace(/[()]/g, "").split("&").map(shortName).join("And"));
  return words.toSorted().reduce((all, word) => `${all}Or${word.replace(/^[a-z]/, (first) => first.toUpperCase())}`);
}

/** For a preset's `return $a->plus($b);`, the method that code with known types can call in its place. */
function forwardedMethod({ parent, body, parameters }: Method): string | undefined {
  const [statement] = (parent as ClassLike).fullName?.startsWith("Howdah\\") ? body!.body : [];
  const call = statement?.kind === "Command" && statement.keyword === "return" ? statement.values[0] : undefined;
  if (call?.kind !== "MethodCall" || call.name.kind !== "Identifier") return undefined;
  const passed = [call.object, ...call.args.items.map(({ value }) => value)];
  const isParameter = (node: Node, at: number): boolean =>
    node.kind === "Variable" && node.name === parameters[at].name.text;
  return passed.length === parameters.length && passed.every(isParameter) ? call.name.text : undefined;
}

/** One that the checks refuse is left out, so that it causes no further message. */
export function staticOperatorsOn(method: Method): StaticOperatorInfo[] {
  if (!hasModifier(method, "static") || visibilityOf(method) !== "public" || !method.body) return [];
  return symbolsOn(method).flatMap((written) => {
    const types = parameterTypes(method);
    const symbol = staticSymbol(written, types.length);
    if (!symbol || !types.some((type) => isOfClassesAlone(alternativesOf(type)))) return [];
    const returns = typeText(method.returnType, method.parent as ClassLike);
    return [{ symbol, method: methodName(method), types, returns, forwardsTo: forwardedMethod(method) }];
  });
}

/** For a `ClassInfo`, which has the key only if there are any. */
export function describeStaticOperators(node: ClassLike): { staticOperators?: StaticOperatorInfo[] } {
  const candidates = node.fullName ? methodsOf(node).filter((one) => one.isOperator || one.attributes.length > 0) : [];
  const staticOperators = candidates.flatMap(staticOperatorsOn);
  return staticOperators.length > 0 ? { staticOperators } : {};
}
