// The types of class constants, which a target before PHP 8.3 cannot check.
import * as messages from "../../../diagnostics/catalogue/versions.js";
import { within } from "../../../syntax/model.js";
import { keywordConstant } from "../../../syntax/queries.js";
import type { ClassLike, Constant, ConstantGroup, Declarator, Expression } from "../../../syntax/tree.js";
import { isEngineConstant } from "../../builtins/newer.js";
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
const LITERALS: [spelling: RegExp, type: string][] = [
  [/^'[^']*'$/, "string"],
  [/^-?\d{1,18}$/, "int"],
  [/^-?\d+\.\d+$/, "float"],
  [/^(?:true|false)$/, "bool"],
  [/^null$/, "null"],
];

/** Inference does not follow a constant to its value, as folding does. */
function typeOfValue(value: Expression, owner: ClassLike, { index, inference, source }: Checker): ValueType {
  const names = value.kind === "Constant" ? [value.name.resolved, value.name.fallback ?? ""] : [];
  const global = names.find((name) => index.declaresConstant(name));
  const classes = global ? index.all<string>(VERSION_KEYS.instance(global)) : [];
  if (classes.length === 1) return instanceOf(classes[0], true);
  const portable = value.kind.endsWith("Constant") && !keywordConstant(value) && portableValue(value, owner, source);
  const folded = portable && foldedValue(index, portable, index.hierarchyOf(owner))?.replace(/^\((.*)\)$/, "$1");
  const literal = folded && LITERALS.find(([spelling]) => spelling.test(folded));
  return literal ? fromDeclared(literal[1]) : inference.typeOfConstant(value);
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

export const constantChecks: Checks = {
  ConstantGroup(node: ConstantGroup, checker) {
    const owner = node.parent!;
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
