// Whether PHP may raise an error in a hook that names a generated member. Only such a hook needs a `try`.
import { parentHookCall } from "../../../analysis/hooks/hook-bodies.js";
import type { PropertyModel } from "../../../analysis/hooks/property-model.js";
import { hookedProperty, hookKind } from "../../../analysis/member-syntax.js";
import { typeText } from "../../../analysis/program/signatures-from-tree.js";
import { fromDeclared } from "../../../analysis/types/value-type.js";
import { within } from "../../../syntax/model.js";
import { enclosingClass, isThis, literalName, withParens } from "../../../syntax/queries.js";
import type { Hook, Node } from "../../../syntax/tree.js";
import type { Emitter } from "../../shared/emitter.js";
import { fits, mayMisname } from "./storage.js";

/** Nodes that only read their operands. An argument or an element may be taken by reference. */
const READERS = new Set<Node["kind"]>(["Binary", "Ternary", "Interpolation", "Command", "Hook", "If", "Instanceof"]);

function isStorage(node: Node, model: PropertyModel): boolean {
  return node.kind === "Property" && isThis(node.object) && literalName(node.name) === model.name;
}

export function mayFail(emitter: Emitter, hook: Hook, model: PropertyModel): boolean {
  const type = typeText(hookedProperty(hook).type, enclosingClass(hook));
  if (type === null) return false;
  const isGet = hookKind(hook) === "get";
  const body = hook.body!;
  const misfits = (value: Node | undefined): boolean =>
    !value || !(isStorage(value, model) || fits(emitter, emitter.typeOf(value), fromDeclared(type)));
  const isRenamed = model.field !== model.name;
  const failsAt = (node: Node): boolean => {
    if (node.kind === "Command" && node.keyword === "return") return isGet && misfits(node.values[0]);
    if (parentHookCall(node)) return true;
    if (!isRenamed || !isStorage(node, model)) return false;
    const parent = withParens(node).parent!;
    const isAssigned = parent.kind === "Assign" && parent.operator === "=" && parent.target === node;
    if (isAssigned) return misfits(parent.value);
    const isRead =
      READERS.has(parent.kind) ||
      (parent.kind === "Argument" && emitter.inference.isByReference(parent, emitter.scope) === false);
    return !isRead || mayMisname(model);
  };
  const failsWithin = (): boolean => within(hook, "Command", "StaticCall", "Property").some(failsAt);
  if (body.kind !== "Block") return ((isGet || isRenamed) && misfits(body)) || failsWithin();
  const last = body.body.at(-1);
  const mayFallThrough = isGet && !(last?.kind === "Command" && last.keyword === "return");
  return mayFallThrough || failsWithin();
}
