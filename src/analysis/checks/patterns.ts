import * as messages from "../../diagnostics/catalogue/patterns.js";
import { nearest } from "../../diagnostics/nearest.js";
import { isRelativeClass } from "../../syntax/names.js";
import type { Name, ObjectPattern, TypePattern } from "../../syntax/tree.js";
import type { Checker, Checks } from "./checker.js";

function namesConstant({ text, resolved }: Name, { index, program }: Checker): boolean {
  if (isRelativeClass(resolved) || index.class(resolved) || index.declaresClass(resolved)) return false;
  const imports = program.body.flatMap((statement) => (statement.kind === "Use" ? statement.imports : []));
  // An imported class may live outside the build.
  if (imports.some((entry) => entry.startsWith("class ") && entry.endsWith(` ${text}`))) return false;
  return (
    index.declaresConstant(resolved) ||
    (!text.includes("\\") && index.declaresConstant(text)) ||
    imports.some((entry) => entry.startsWith("const ") && entry.endsWith(` ${text}`))
  );
}

function checkType({ type }: TypePattern, checker: Checker): void {
  if (type.kind === "Name") {
    if (namesConstant(type, checker)) checker.report(messages.constantAsClass(type.text), type);
  }
}

function checkFields(node: ObjectPattern, { inference, scope, report }: Checker): void {
  const members = inference.members(scope);
  const known = node.class && members.classOf(members.typeNamed(node.class));
  if (!known?.info.isFinal || !known.isComplete() || known.method("__get")) return;
  if (known.lineage().some(({ info }) => info.origin === "php" || info.allowsDynamicProperties)) return;
  const names = known.lineage().flatMap((member) => [...member.ownProperties().keys()]);
  if (known.info.flavor === "enum") names.push("name", "value");
  for (const field of node.fields) {
    if (!field.isCall && !names.includes(field.name))
      report(messages.unknownField(known.name, field.name, nearest(field.name, names)), field);
  }
}

export const patternChecks: Checks = {
  TypePattern: checkType,
  ObjectPattern: checkFields,
};
