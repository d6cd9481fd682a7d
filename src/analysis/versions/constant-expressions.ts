// What each version allows in a constant expression.
import type { Target } from "../../options.js";
import { startsConstantExpression, unparen } from "../../syntax/queries.js";
import type { Node } from "../../syntax/tree.js";
import { opensScope } from "../../syntax/walk.js";
import { lacks } from "./version-table.js";

const ALWAYS_CONSTANT = /^(?:Number|String|Data|Constant|MagicConstant|Array|Offset|Ternary|Paren|Identifier)$/;

/** The declaration whose constant expression holds the node. A static variable has none: its value can be computed. */
export function constantHolder(node: Node): Node | null {
  for (let inner = node; inner.parent; inner = inner.parent) {
    if (startsConstantExpression(inner)) return inner.parent.parent?.kind === "StaticVariables" ? null : inner.parent;
    if (opensScope(inner.parent)) return null;
  }
  return null;
}

/** Whether the constant expression of this declaration may hold `new`. */
export function allowsNew(holder: Node): boolean {
  const group = holder.parent!;
  const isGlobalConstant = group.kind === "ConstantGroup" && group.parent?.kind !== "Class";
  return holder.kind === "Parameter" || holder.kind === "Attribute" || isGlobalConstant;
}

function isConstant(node: Node, target: Target): boolean {
  switch (node.kind) {
    case "Name":
      return node.resolved !== "static";
    case "ClassConstant":
      return node.class.kind === "Name" && node.name.kind === "Identifier";
    case "New":
      return node.class.kind === "Name";
    case "Property":
      return !lacks(target, "property fetch in a constant expression") && unparen(node.object).kind === "ClassConstant";
    case "Unary":
      return /^[-+!~]$/.test(node.operator);
    case "Binary":
      return node.operator !== "|>";
    case "ArrayItem":
      return !node.byRef;
    case "Arguments":
      return !node.isPlaceholder;
    case "Argument":
      return !node.spread;
    default:
      return ALWAYS_CONSTANT.test(node.kind);
  }
}

/** Whether PHP before 8.3 refuses this initial value of a static variable. */
export function isComputed(value: Node, target: Target): boolean {
  return !isConstant(value, target) || value.children!.some((child) => isComputed(child, target));
}
