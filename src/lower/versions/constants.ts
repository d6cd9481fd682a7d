// Class constants and constant expressions.
import { typeText } from "../../analysis/program/signatures-from-tree.js";
import { FLOAT, fromDeclared, INT, isOnly, mayBe, NUMBER } from "../../analysis/types/value-type.js";
import { constantHolder } from "../../analysis/versions/constant-expressions.js";
import { asOperand, foldedValue } from "../../analysis/versions/known-values.js";
import { portableValue } from "../../analysis/versions/portable-values.js";
import { lacks, needs } from "../../analysis/versions/version-table.js";
import { isWrite } from "../../syntax/access.js";
import { within } from "../../syntax/model.js";
import { enclosingClass, keywordConstant, literalName, unparen, withParens } from "../../syntax/queries.js";
import type {
  ClassConstant,
  ClassLike,
  Constant,
  ConstantGroup,
  Node,
  Offset,
  EnumCase,
  Expression,
  Property,
  Unary,
} from "../../syntax/tree.js";
import type { Code } from "../shared/code.js";
import type { Emitter, Lowering } from "../shared/emitter.js";

/** The expression with no constant of the build left in it, if they are all known. */
function folded(emitter: Emitter, node: Expression): string | null {
  const owner = enclosingClass(node);
  const value = portableValue(node, owner, emitter.source);
  return value && foldedValue(emitter.index, value, owner ? emitter.index.hierarchyOf(owner) : undefined);
}

/** const float RATE = 1;  =>  const RATE = 1.0; */
function lowerTypedConstants(node: ConstantGroup, emitter: Emitter): Code | undefined {
  const { type, items } = node;
  if (!type || !lacks(emitter.settings.target, "typed class constant")) return undefined;
  const declared = fromDeclared(typeText(type, null));
  for (const { value } of mayBe(declared, FLOAT) && !mayBe(declared, INT) ? items : []) {
    const actual = emitter.inference.typeOfConstant(value!);
    if (!mayBe(actual, INT) || emitter.isSubstituted(value!)) continue;
    if (!isOnly(declared, FLOAT) && !isOnly(actual, NUMBER)) {
      const obstacle = "its value may be an integer that must become a float";
      emitter.report(needs("typed class constant", emitter.settings.target, obstacle), value!);
    }
    const text =
      value!.kind === "Number" && /^(?:0|[1-9][\d_]*)$/.test(value!.text)
        ? `${value!.text}.0`
        : `(${emitter.flat(value!)}) * 1.0`;
    emitter.substitute(value!, text);
  }
  return emitter.splice(node, node.start, type.start) + emitter.splice(node, items[0].start);
}

/** Foo::{$name}  =>  classConstant(Foo::class, $name, ...). The closure looks the constant up in this scope. */
function lowerDynamicConstant(node: ClassConstant, emitter: Emitter): Code | undefined {
  const { class: owner, name } = node;
  const { target } = emitter.settings;
  if (name.kind === "Identifier" || !lacks(target, "dynamic class constant")) return undefined;
  const isConstant = constantHolder(node) !== null;
  // A property may be written through the helper's result, and not through a constant.
  const isReceiver = withParens(node).parent!.kind === "Property";
  const known = isConstant ? folded(emitter, name)?.slice(1, -1) : !isReceiver && literalName(name);
  if (known && /^[a-z_]\w*$/i.test(known)) return `${emitter.emit(owner)}::${known}`;
  if (isConstant) emitter.report(needs("dynamic class constant", target, "its name is not a known string"), node);
  const args = [
    emitter.emit(owner) + (owner.kind === "Name" ? "::class" : ""),
    emitter.emit(name),
    "static fn (string $name): mixed => \\constant($name)",
  ];
  return `${emitter.runtime("ClassConstants::classConstant")}(${args.join(", ")})`;
}

/** const DEPTH = Tide::Low->value;  =>  const DEPTH = 1; */
function lowerCaseProperty(node: Property, emitter: Emitter): Code | undefined {
  if (!emitter.inConstantExpression || !lacks(emitter.settings.target, "property fetch in a constant expression"))
    return undefined;
  return (constantHolder(node) && folded(emitter, node)) ?? undefined;
}

/** (string) LIMIT  =>  ('' . LIMIT), and the other casts that an operator can do. */
function lowerCast(node: Unary, emitter: Emitter): Code | undefined {
  const { operator, operand } = node;
  if (!emitter.inConstantExpression || !lacks(emitter.settings.target, "cast in a constant expression"))
    return undefined;
  if (!operator.startsWith("(") || !constantHolder(node)) return undefined;
  if (operator === "(bool)") return `(!!(${emitter.emit(operand)}))`;
  if (operator === "(string)") return `('' . (${emitter.emit(operand)}))`;
  if (operator === "(float)" && isOnly(emitter.inference.typeOfConstant(operand), NUMBER))
    return `(1.0 * (${emitter.emit(operand)}))`;
  const digits =
    operator === "(int)" && /^\(?'?(-?(?:0|[1-9]\d{0,14}))(?:\.\d{1,6})?'?\)?$/.exec(folded(emitter, operand) ?? "");
  return digits ? asOperand(digits[1]) : undefined;
}

/** Whether PHP 8.1 can work out a value as it compiles an enum: from literals, its own constants and earlier ones. */
function isEvaluable(value: Expression, owner: ClassLike, emitter: Emitter): boolean {
  return !within(value, "Property", "Constant", "ClassConstant").some((node) => {
    if (node.kind === "Property") return true;
    if (node.kind === "Constant")
      return (
        !keywordConstant(node) && (node.name.fallback !== null || folded(emitter, node) !== `\\${node.name.resolved}`)
      );
    if (node.class.kind !== "Name" || node.name.kind !== "Identifier") return true;
    const { text } = node.name;
    if (text.toLowerCase() === "class") return false;
    if (node.class.resolved !== "self" && node.class.resolved !== owner.fullName)
      return folded(emitter, node) !== `\\${node.class.resolved}::${text}`;
    const earlier = owner.members
      .flatMap((member) => (member.kind === "ConstantGroup" ? member.items : []))
      .find(({ name, end }) => name.text === text && end < node.start);
    return !earlier || !isEvaluable(unparen(earlier.value!), owner, emitter);
  });
}

/** case Ok = Status::OK;  =>  case Ok = 200; */
function lowerCase(node: EnumCase, emitter: Emitter): Code | undefined {
  const { value } = node;
  const { target } = emitter.settings;
  if (!value || !lacks(target, "enum case backed by a constant")) return undefined;
  if (isEvaluable(value, node.parent as ClassLike, emitter)) return undefined;
  const known = folded(emitter, value);
  if (known === null)
    emitter.report(needs("enum case backed by a constant", target, "the build does not know its value"), value);
  return emitter.splice(node, node.start, value.start) + (known ?? "0") + emitter.slice(value.end, node.end);
}

/** SETTINGS->depth = 1  =>  \current([SETTINGS])->depth = 1. Older versions write through a call, and no constant. */
function lowerWrittenConstant(node: Constant | ClassConstant | Offset, emitter: Emitter): Code | undefined {
  const outer = withParens(node);
  const property = outer.parent!;
  if (property.kind !== "Property" || property.object !== outer) return undefined;
  let base: Node = node;
  while (base.kind === "Offset") base = unparen(base.object);
  if (base.kind !== "Constant" && base.kind !== "ClassConstant") return undefined;
  if (!lacks(emitter.settings.target, "write to a property of a constant") || constantHolder(node)) return undefined;
  const access = emitter.accessOf(property);
  // Old code passes the name or the value of an enum case to anything.
  const mayBeReference = access.mode === "argument" && !/^(?:name|value|)$/.test(literalName(property.name) ?? "");
  return isWrite(access) || mayBeReference ? `\\current([${emitter.splice(node)}])` : undefined;
}

export const constantWriteLowering: Lowering = {
  Constant: lowerWrittenConstant,
  ClassConstant: lowerWrittenConstant,
  Offset: lowerWrittenConstant,
};

export const constantLowering: Lowering = {
  ConstantGroup: lowerTypedConstants,
  ClassConstant: lowerDynamicConstant,
  Property: lowerCaseProperty,
  Unary: lowerCast,
  EnumCase: lowerCase,
};
