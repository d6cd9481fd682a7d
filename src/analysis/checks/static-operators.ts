// The rules for declaring a static operator, alone and among the others of its build.
import * as messages from "../../diagnostics/catalogue/operators.js";
import { modelOf } from "../../syntax/model.js";
import { fold, shortName } from "../../syntax/names.js";
import type { ClassLike, Method, Node } from "../../syntax/tree.js";
import { methodName, methodsOf, operatorAttributes } from "../member-syntax.js";
import { staticOperatorsOn } from "../operators/declarations.js";
import { OPERATOR_BY_SYMBOL, staticSymbol } from "../operators/operator-table.js";
import { type StaticOperator, staticOperatorsIn } from "../operators/static-operators.js";
import {
  type Alternatives,
  alternativesOf,
  areSameTypes,
  covers,
  isNarrower,
  isOfClassesAlone,
  signatureText,
} from "../operators/static-types.js";
import type { ProgramIndex } from "../program/program-index.js";
import { typeText } from "../program/signatures-from-tree.js";
import type { Checker } from "./checker.js";

function checkSignature(method: Method, symbol: string, place: Node, { report }: Checker): void {
  const owner = method.parent as ClassLike;
  const { parameters, returnType } = method;
  const operator = OPERATOR_BY_SYMBOL.get(symbol);
  const hiding = method.modifiers.find(({ text }) => text === "private" || text === "protected");
  if (!operator) return report(messages.unknownOperator(symbol, [...OPERATOR_BY_SYMBOL.keys()]), place);
  if (hiding) return report(messages.operatorModifier(hiding.text), method.isOperator ? hiding : place);
  if (owner.flavor === "interface") return report(messages.staticPlace("an interface"), place);
  if (!owner.name || !method.body)
    return report(messages.staticPlace(owner.name ? "abstract" : "an anonymous class"), place);
  const types = parameters.map(({ type }) => typeText(type, owner));
  const hasPosition = fold(types[1] ?? "") === "\\operandposition";
  if (hasPosition || !staticSymbol(symbol, types.length))
    return report(messages.staticParameterCount(symbol, hasPosition), method.name);
  for (const parameter of parameters) {
    const { name, type, byRef, variadic, value } = parameter;
    const mode = byRef ? "by reference" : variadic ? "variadic" : value && "optional";
    if (mode) report(messages.operandMode(name.text, mode), parameter);
    if (!type) report(messages.untypedOperand(name.text), parameter);
  }
  if (types.every((type) => type !== null && !isOfClassesAlone(alternativesOf(type))))
    report(messages.staticWithoutClass(symbol), method.name);
  if (operator.returns && returnType && typeText(returnType, null) !== operator.returns)
    report(messages.operatorReturnType(symbol, operator.returns), returnType);
}

export function checkStaticOperator(method: Method, checker: Checker): void {
  if (method.isOperator) checkSignature(method, method.name.text, method.name, checker);
  for (const { node, symbol, side } of operatorAttributes(method)) {
    if (symbol === null || side === null) checker.report(messages.operatorAttribute(), node);
    else if (side) checker.report(messages.sideWithoutPosition(symbol, true), node);
    else checkSignature(method, symbol, node, checker);
  }
}

/** Operands that both operators are certain to take, and for which no third one goes before either. */
function contested(index: ProgramIndex, one: StaticOperator, other: StaticOperator): Alternatives[] | undefined {
  const goesBefore = (a: StaticOperator, b: StaticOperator): boolean => isNarrower(index, a.types, b.types) !== false;
  const takes = ({ types }: StaticOperator, at: number, names: string[]): boolean | undefined =>
    covers(index, types[at], names);
  const shared = one.types.map((type, at) =>
    [...type, ...other.types[at]].filter((names) => takes(one, at, names) && takes(other, at, names)),
  );
  if (shared.some((type) => type.length === 0) || goesBefore(one, other) || goesBefore(other, one)) return undefined;
  const deciding = staticOperatorsIn(index)
    .of(one.symbol)
    .filter((third) => third !== one && third !== other && (goesBefore(third, one) || goesBefore(third, other)));
  return shared[0]
    .flatMap((left) => shared[1]?.map((right) => [left, right]) ?? [[left]])
    .find((pair) => !deciding.some((third) => pair.every((names, at) => takes(third, at, names) !== false)))
    ?.map((names) => [names]);
}

/** Each clash is reported once: at the second in a file, or else at the second in the build's order. */
function checkAgainstOthers(node: ClassLike, { index, report }: Checker): void {
  const table = staticOperatorsIn(index);
  for (const operator of table.all.filter(({ owner, isOwn }) => isOwn && owner === node.fullName)) {
    const rivals = table.of(operator.symbol);
    const place =
      methodsOf(node).find((method) => methodName(method) === operator.method)?.name ??
      node.members.find(({ kind }) => kind === "TraitUse")!;
    for (const other of rivals) {
      // The declarations in one class or trait have been compared with each other.
      if (!other.isOwn || (other.owner === operator.owner && other.declarer === operator.declarer)) continue;
      const neighbour =
        modelOf(node)
          .all("Class")
          .find(({ fullName }) => fullName === other.owner) ?? node;
      if (neighbour === node ? rivals.indexOf(other) > rivals.indexOf(operator) : neighbour.start > node.start)
        continue;
      const signature = signatureText(other.symbol, other.types);
      if (areSameTypes(operator.types, other.types)) {
        report(messages.duplicateSignature(signature, shortName(other.owner)), place);
        break;
      }
      const isOrdered = other.owner === operator.owner || table.isListed(other.owner) || table.isListed(operator.owner);
      const operands = !isOrdered && contested(index, operator, other);
      if (!operands) continue;
      report(
        messages.ambiguousOperator(signatureText(other.symbol, operands), signature, shortName(other.owner)),
        place,
      );
      break;
    }
  }
}

export function checkSignatures(node: ClassLike, checker: Checker): void {
  const seen: { symbol: string; types: Alternatives[] }[] = [];
  for (const method of methodsOf(node).filter(({ isOperator, attributes }) => isOperator || attributes.length > 0)) {
    for (const { symbol, types: texts } of staticOperatorsOn(method)) {
      const types = texts.map(alternativesOf);
      if (seen.some((other) => other.symbol === symbol && areSameTypes(other.types, types)))
        checker.report(messages.duplicateSignature(signatureText(symbol, types), "this class"), method.name);
      seen.push({ symbol, types });
    }
  }
  if (seen.length > 0 || node.members.some(({ kind }) => kind === "TraitUse")) checkAgainstOthers(node, checker);
}
