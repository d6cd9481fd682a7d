// `$price is string` where it is declared Money, and `$n is integer`, which asks for a class of that name.
import * as messages from "../../../diagnostics/catalogue/failures.js";
import { shortName } from "../../../syntax/names.js";
import { unparen } from "../../../syntax/queries.js";
import type { Expression, Match, Node, Pattern, TypePattern } from "../../../syntax/tree.js";
import { accessOf } from "../../../syntax/access.js";
import { scopeIn } from "../../../syntax/model.js";
import {
  ANY,
  ARRAY,
  BOOL,
  BUILTIN_KINDS,
  FLOAT,
  fromDeclared,
  INT,
  mayBe,
  NULL,
  NUMBER,
  OBJECT,
  ofKinds,
  STRING,
  typeName,
  UNKNOWN,
  type ValueType,
  withKinds,
} from "../../types/value-type.js";
import { namesPattern } from "../../patterns/translate.js";
import type { Checker, Checks } from "../checker.js";
import { areDisjoint, valueTypeOf } from "./certainty.js";

/** Words that other languages, casts or doc comments have for a type, and the pattern that means it. */
const NOT_TYPES = new Map([
  ["integer", "int"],
  ["long", "int"],
  ["boolean", "bool"],
  ["double", "float"],
  ["real", "float"],
  ["number", "int|float"],
  ["scalar", "int|float|string|bool"],
  ["_", "mixed"],
  ["resource", null],
  ["numeric", null],
]);

function overlaps(subject: ValueType, tested: ValueType, checker: Checker): boolean {
  const shared = subject.kinds & tested.kinds;
  return shared !== 0 && (shared !== OBJECT || !areDisjoint(subject, tested, checker.inference.members(checker.scope)));
}

/** An integer that was computed may have overflowed. */
function withOverflow(type: ValueType): ValueType {
  return mayBe(type, INT) ? withKinds(type, type.kinds | FLOAT) : type;
}

/** A flag that is always false today is no mistake. */
function withBothBools(type: ValueType): ValueType {
  return mayBe(type, BOOL) ? withKinds(type, type.kinds | BOOL) : type;
}

function mayMatch(pattern: Pattern, subject: ValueType, checker: Checker): boolean {
  const members = checker.inference.members(checker.scope);
  switch (pattern.kind) {
    default:
      return true;
    case "GroupPattern":
      return mayMatch(pattern.pattern, subject, checker);
    case "CompoundPattern":
      return pattern.patterns[pattern.operator === "|" ? "some" : "every"]((part) => mayMatch(part, subject, checker));
    case "TypePattern": {
      const { type, nullable } = pattern;
      if (type.kind === "Name" && namesPattern(checker.index, type)) return true;
      // `integer`, a constant's name, `void` and `never` have messages of their own.
      if (type.kind === "Name" && (NOT_TYPES.has(type.text) || checker.index.declaresConstant(type.text))) return true;
      const tested =
        type.kind === "Name"
          ? members.typeNamed(type)
          : ofKinds((type.text !== "void" && BUILTIN_KINDS.get(type.text)) || ANY);
      return (nullable && mayBe(subject, NULL)) || overlaps(subject, tested, checker);
    }
    case "ValuePattern": {
      // A pin is a value like any other, and an empty array equals any kind of empty array.
      const value = pattern.value.kind === "Variable" ? UNKNOWN : valueTypeOf(pattern.value, checker);
      return overlaps(subject, mayBe(value, ARRAY) ? withKinds(value, value.kinds | ARRAY) : value, checker);
    }
    case "BoundsPattern":
      return mayBe(subject, NUMBER | STRING);
    case "ArrayPattern":
      return mayBe(subject, ARRAY) && pattern.elements.every((element) => mayMatch(element.pattern, UNKNOWN, checker));
    case "ObjectPattern": {
      const object = pattern.class ? members.typeNamed(pattern.class) : ofKinds(OBJECT);
      const typeOf = (name: string): ValueType => fromDeclared(members.property(object, name)?.info.type ?? null);
      return (
        overlaps(subject, object, checker) &&
        pattern.fields.every((field) => mayMatch(field.pattern, typeOf(field.name), checker))
      );
    }
  }
}

function isUntouchedParameter(subject: Expression, { scope }: Checker): boolean {
  if (subject.kind !== "Variable" || scope.kind === "Program") return false;
  const [first, ...others] = scopeIn(scope).references(subject.name);
  const isRead = (node: Node): boolean =>
    node.kind === "Variable" && /^(?:read|quiet|isset)$/.test(accessOf(node).mode);
  return first?.kind === "Parameter" && others.every(isRead);
}

function checkPattern(subject: Expression, pattern: Pattern, checker: Checker): void {
  const isRefusedAnyway = checker.inConstantExpression || (subject.kind === "Unary" && subject.operator === "!");
  // A constant may be a setting, which has another value tomorrow.
  const isSetting = /^(?:Class)?Constant$/.test(unparen(subject).kind);
  if (isRefusedAnyway) return;
  const type = isSetting ? UNKNOWN : valueTypeOf(subject, checker);
  if (type.kinds === 0 || mayMatch(pattern, withBothBools(type), checker)) return;
  if (mayMatch(pattern, withOverflow(type), checker) && !isUntouchedParameter(unparen(subject), checker)) return;
  const isAtFault = !mayMatch(pattern, UNKNOWN, checker);
  checker.report(messages.impossiblePattern(isAtFault ? null : typeName(type)), pattern);
}

function checkTypeWord({ type }: TypePattern, { index, report }: Checker): void {
  // An import that differs in case names a real class.
  const isBare = type.kind === "Name" && shortName(type.resolved) === type.text;
  if (isBare && NOT_TYPES.has(type.text) && !index.declaresClass(type.resolved))
    report(messages.notAType(type.text, NOT_TYPES.get(type.text)!), type);
}

export const impossiblePatternChecks: Checks = {
  Is: (node, checker) => checkPattern(node.subject, node.pattern, checker),
  ArmPattern: (node, checker) => checkPattern((node.parent!.parent as Match).subject, node.pattern, checker),
  TypePattern: checkTypeWord,
};
