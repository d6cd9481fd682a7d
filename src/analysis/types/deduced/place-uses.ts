// What the code around a variable or a property does with it.
import { isDestructured, withParens } from "../../../syntax/queries.js";
import type { Argument, Assign, Node, Update } from "../../../syntax/tree.js";
import { opensScope } from "../../../syntax/walk.js";
import { bindsReference } from "../places.js";

export type PlaceUse =
  | { kind: "read" }
  | { kind: "write"; node: Assign | Update }
  /** `$place[...] = ...` */
  | { kind: "write inside" }
  /** A reference may be taken, or it is unset, or it gets a value that no expression shows. */
  | { kind: "unknown" };

function returnsByReference(node: Node): boolean {
  let scope: Node | undefined = node;
  while (scope && !opensScope(scope)) scope = scope.parent;
  return scope !== undefined && opensScope(scope) && scope.byRef;
}

function isTakenOrReplaced(node: Node, mayTakeReference: (argument: Argument) => boolean): boolean {
  const parent = node.parent!;
  switch (parent.kind) {
    case "Assign":
      return parent.operator === "=&" || bindsReference(parent.target);
    case "Argument":
      return parent.parent!.parent!.kind !== "Construct" && mayTakeReference(parent);
    case "ArrayItem":
      return parent.value === node && (parent.byRef || isDestructured(parent.parent!));
    case "Foreach":
      return parent.source !== node || parent.byRef || bindsReference(parent.value);
    case "Command":
      return parent.keyword === "return" ? returnsByReference(parent) : /^(?:unset|global)$/.test(parent.keyword);
    case "Yield":
    case "Closure":
    case "Hook":
      return returnsByReference(parent);
    default:
      return parent.kind === "Catch";
  }
}

export function useOf(place: Node, mayTakeReference: (argument: Argument) => boolean): PlaceUse {
  const whole = withParens(place);
  let node = whole;
  while (node.parent?.kind === "Offset" && node.parent.object === node) node = withParens(node.parent);
  const parent = node.parent!;
  // A reference to an element, or its removal, leaves the container what it was or makes it an array.
  if (isTakenOrReplaced(node, mayTakeReference)) return { kind: node === whole ? "unknown" : "write inside" };
  const isWrite = (parent.kind === "Assign" || parent.kind === "Update") && parent.target === node;
  if (!isWrite) return { kind: "read" };
  return node === whole ? { kind: "write", node: parent } : { kind: "write inside" };
}
