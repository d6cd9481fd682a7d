// What an older target cannot check of a class constant: its type, and `#[Override]`.
import { invalidOverride } from "../../../diagnostics/catalogue/hooks.js";
import * as messages from "../../../diagnostics/catalogue/versions.js";
import { integerValue } from "../../../syntax/literals.js";
import { within } from "../../../syntax/model.js";
import { parse } from "../../../syntax/parse.js";
import { keywordConstant, literalName, unparen } from "../../../syntax/queries.js";
import type { ClassLike, Constant, ConstantGroup, Declarator, Expression } from "../../../syntax/tree.js";
import { isEngineConstant } from "../../builtins/newer.js";
import { hasMark, marksOn } from "../../hooks/marks.js";
import type { Hierarchy } from "../../program/hierarchy.js";
import { typeText } from "../../program/signatures-from-tree.js";
import { mayBeSubtype } from "../../program/subtyping.js";
import {
  FLOAT,
  fromDeclared,
  instanceOf,
  INT,
  isOnly,
  mayBe,
  OBJECT,
  typeName,
  type ValueType,
} from "../../types/value-type.js";
import { printedType } from "../../versions/declared-types.js";
import { VERSION_KEYS } from "../../versions/keys.js";
import { foldedValue, valuesOf } from "../../versions/known-values.js";
import { portableValue } from "../../versions/portable-values.js";
import { lacks, since } from "../../versions/version-table.js";
import type { Checker, Checks } from "../checker.js";

const FEATURE = "typed class constant";
const INTEGER_OPERATIONS: Record<string, (a: bigint, b: bigint) => bigint | "float" | undefined> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b === 0n ? undefined : a % b === 0n ? a / b : "float"),
  "**": (a, b) => (b < 0n ? "float" : b > 64n ? undefined : a ** b),
};

/** An integer, or the name of the type of any other value. Undefined if that is not certain. */
function evaluated(expression: Expression): bigint | string | undefined {
  const node = unparen(expression);
  const bounded = (n: bigint | string | undefined): bigint | string | undefined =>
    typeof n === "bigint" && BigInt.asIntN(64, n) !== n ? "float" : n;
  const computed = (operator: string, a: unknown, b: unknown): bigint | string | undefined => {
    if (!Object.hasOwn(INTEGER_OPERATIONS, operator)) return undefined;
    if (typeof a === "bigint" && typeof b === "bigint") return bounded(INTEGER_OPERATIONS[operator](a, b));
    return a === "float" || b === "float" ? "float" : undefined;
  };
  switch (node.kind) {
    case "Number":
      return bounded(integerValue(node.text) ?? "float");
    case "String":
      return "string";
    case "Array":
      return "array";
    case "Constant":
      return keywordConstant(node)?.replace(/true|false/, "bool");
    case "Unary":
      return computed(node.operator, 0n, evaluated(node.operand));
    case "Binary":
      return computed(node.operator, evaluated(node.left), evaluated(node.right));
    case "Offset": {
      const [array, key] = [unparen(node.object), node.key && literalName(node.key)];
      const items = array.kind === "Array" && key ? array.items : [];
      const isPlain = items.every((item) => item?.key && literalName(item.key) !== null);
      const found = isPlain ? items.findLast((item) => literalName(item!.key!) === key) : undefined;
      return found ? evaluated(found.value) : undefined;
    }
    default:
      return undefined;
  }
}

/** Inference does not follow a constant to its value, as folding does. */
function typeOfValue(value: Expression, owner: ClassLike, { index, inference, source }: Checker): ValueType {
  const names = value.kind === "Constant" ? [value.name.resolved, value.name.fallback ?? ""] : [];
  const global = names.find((name) => index.declaresConstant(name));
  const classes = global ? index.all<string>(VERSION_KEYS.instance(global)) : [];
  if (classes.length === 1) return instanceOf(classes[0], true);
  const inferred = inference.typeOfConstant(value);
  const hasOneKind = (inferred.kinds & (inferred.kinds - 1)) === 0;
  const portable = !hasOneKind && portableValue(value, owner, source);
  const folded = portable && foldedValue(index, portable, index.hierarchyOf(owner));
  const [statement] = folded ? parse(`<?php (${folded});`).body : [];
  const result = statement?.kind === "ExpressionStatement" ? evaluated(statement.value) : undefined;
  return result === undefined ? inferred : fromDeclared(typeof result === "bigint" ? "int" : result);
}

function checkValue({ name, value }: Declarator, type: string, owner: ClassLike, checker: Checker): void {
  const { index, settings, report } = checker;
  const declared = fromDeclared(type);
  const accepted = declared.kinds | (mayBe(declared, FLOAT) ? INT : 0);
  const actual = typeOfValue(value!, owner, checker);
  const isOfClass = isOnly(actual, OBJECT) && actual.classes.length === 1 && actual.classes[0] !== "self";
  const wanted = owner.fullName ? type.replace(/(?<=^|\|)static(?=\||$)/, () => `\\${owner.fullName}`) : type;
  const fitsClass = !isOfClass || owner.flavor === "trait" || mayBeSubtype(index, `\\${actual.classes[0]}`, wanted);
  if (actual.kinds !== 0 && (!mayBe(actual, accepted) || !fitsClass))
    return report(messages.constantType(name.text, printedType(type), `its value is ${typeName(actual)}`), value!);
  const isUnknown = (node: Constant): boolean =>
    !keywordConstant(node) &&
    !index.constantType(node.name) &&
    !isEngineConstant(node.name.fallback ?? node.name.resolved);
  const fits = type === "mixed" || isOfClass || (isOnly(actual, accepted) && !mayBe(actual, OBJECT));
  const unknown = fits ? undefined : within(value!, "Constant").find(isUnknown);
  if (!unknown) return;
  const now = `${name.text} must be ${printedType(type)}`;
  const before = `nothing checks it, and the build does not know the type of ${unknown.name.text}`;
  const fix = "Cast the value, or leave the type out";
  report(messages.newerBehaviour(now, since(FEATURE), before, settings.target, fix), value!);
}

function checkOverride({ name }: Declarator, type: string | null, owner: ClassLike, { index, report }: Checker): void {
  for (const ancestor of index.hierarchyOf(owner).supertypes()) {
    const inherited = valuesOf(index, ancestor).find((member) => member.name === name.text)?.type;
    if (!inherited || (type !== null && mayBeSubtype(index, type, inherited))) continue;
    const fault = type === null ? "it has no type here" : `it is ${printedType(type)} here`;
    return report(messages.constantType(`${ancestor!.name}::${name.text}`, printedType(inherited), fault), name);
  }
}

/** The output lacks the attribute, so the engine cannot check it. */
function checkOverrideAttribute(node: ConstantGroup, owner: ClassLike, { index, settings, report }: Checker): void {
  if (!lacks(settings.target, "Override on a constant") || !hasMark(marksOn(node), "Override")) return;
  const hierarchy = index.hierarchyOf(owner);
  const ancestors = hierarchy.supertypes().filter((type) => type !== hierarchy);
  // The build does not know the constants of built-in classes.
  const mayHave = (type: Hierarchy | undefined, name: string): boolean =>
    !type?.isComplete() || type.info.origin !== undefined || type.constant(name) !== undefined;
  for (const { name } of owner.flavor === "trait" ? [] : node.items)
    if (!ancestors.some((type) => mayHave(type, name.text)))
      report(invalidOverride(`${name.text} has #[Override], but no parent has it`, "Remove the attribute"), name);
}

export const constantChecks: Checks = {
  ConstantGroup(node: ConstantGroup, checker) {
    const owner = node.parent!;
    if (owner.kind === "Class") checkOverrideAttribute(node, owner, checker);
    if (owner.kind !== "Class" || !lacks(checker.settings.target, FEATURE)) return;
    const type = typeText(node.type, owner);
    const mayOverride =
      owner.extends.length + owner.implements.length > 0 && checker.index.has(VERSION_KEYS.newerSource);
    for (const item of node.items) {
      if (type !== null) checkValue(item, type, owner, checker);
      if (mayOverride) checkOverride(item, type, owner, checker);
    }
  },
};
