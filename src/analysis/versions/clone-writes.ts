// The properties that a class writes while it is cloned.
import { below } from "../../syntax/model.js";
import { enclosingClass, hasModifier, isDestructured, isThis, literalName } from "../../syntax/queries.js";
import type { ClassLike, Hook, Node, Property } from "../../syntax/tree.js";
import { hookedProperty, hookKind, methodNamed, propertiesOf } from "../member-syntax.js";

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

/** In some code and the methods of the class that it calls. A computed name may be any of the class's own. */
function writesFrom(start: Node, owner: ClassLike): CloneWrite[] {
  const writes: CloneWrite[] = [];
  const reached = new Set([start]);
  for (const code of reached) {
    for (const node of below(code, "MethodCall", "Property")) {
      if (!isThis(node.object) || enclosingClass(node) !== owner) continue;
      const literal = literalName(node.name);
      if (node.kind === "MethodCall") reached.add(methodNamed(owner, literal ?? "") ?? code);
      const onlyInitialises = node.parent!.kind === "Assign" && node.parent!.operator === "??=";
      if (node.kind !== "Property" || !isWritten(node) || onlyInitialises) continue;
      const names = literal === null ? propertiesOf(owner).map(({ name }) => name.text) : [literal];
      writes.push(...names.map((name) => ({ node, name })));
    }
  }
  return writes;
}

export function cloneWrites(owner: ClassLike): CloneWrite[] {
  const method = methodNamed(owner, "__clone");
  return method ? writesFrom(method, owner) : [];
}

/** A property that the set hook of another one writes. */
export interface HookWrite {
  owner: string;
  hooked: string;
  written: string;
}

/** Those that may be readonly: the class declares them so, or does not declare them. */
export function hookWrites(hook: Hook): HookWrite[] {
  const owner = enclosingClass(hook);
  if (!owner?.fullName || hookKind(hook) !== "set") return [];
  const isPlain = (name: string): boolean =>
    propertiesOf(owner).some((property) => property.name.text === name && !hasModifier(property, "readonly"));
  const hooked = hookedProperty(hook).name;
  return writesFrom(hook, owner)
    .filter(({ name }) => name !== hooked && !isPlain(name))
    .map(({ name }) => ({ owner: owner.fullName!, hooked, written: name }));
}
