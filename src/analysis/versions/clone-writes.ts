// The properties that a class writes while it is cloned.
import { fold } from "../../syntax/names.js";
import { isDestructured, isThis, literalName } from "../../syntax/queries.js";
import type { ClassLike, Node, Property } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";
import { methodNamed, propertiesOf } from "../member-syntax.js";

/** Whether the place itself gets a value or loses it, as opposed to being read or reached through. */
export function isWritten(place: Node): boolean {
  const parent = place.parent!;
  switch (parent.kind) {
    case "Assign":
      return parent.target === place && parent.operator !== "=&";
    case "Update":
      return true;
    case "Command":
      return parent.keyword === "unset";
    case "Foreach":
      return parent.source !== place && !parent.byRef;
    case "ArrayItem":
      return parent.value === place && !parent.byRef && isDestructured(parent.parent!);
    default:
      return false;
  }
}

export interface CloneWrite {
  node: Property;
  name: string;
}

/** In `__clone` and the methods of the class that it calls. A computed name may be any of the class's own. */
export function cloneWrites(owner: ClassLike): CloneWrite[] {
  const writes: CloneWrite[] = [];
  const methods = new Set(["__clone"]);
  const visit = (node: Node): boolean => {
    if (node.kind === "MethodCall" && isThis(node.object)) methods.add(fold(literalName(node.name) ?? ""));
    if (node.kind !== "Property" || !isThis(node.object) || !isWritten(node)) return node.kind !== "Class";
    const onlyInitialises = node.parent!.kind === "Assign" && node.parent!.operator === "??=";
    const literal = literalName(node.name);
    const names = literal === null ? propertiesOf(owner).map(({ name }) => name.text) : [literal];
    if (!onlyInitialises) writes.push(...names.map((name) => ({ node, name })));
    return true;
  };
  for (const name of methods) {
    const body = methodNamed(owner, name)?.body;
    if (body) walk(body, visit);
  }
  return writes;
}
