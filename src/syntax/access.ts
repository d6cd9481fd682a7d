// What the code around a variable, an offset or a property does with it.
import { bindsReference, isDestructured, skippingLink, withParens } from "./queries.js";
import type { Argument, Node } from "./tree.js";

/** Undefined if that cannot be known. */
type IsByReference = (argument: Argument) => boolean | undefined;

/**
 * How PHP fetches a place. `quiet` is a test that goes on to use the value, as `??` does. `modify` fetches it
 * to change something in it or to take a reference. An `argument` is modified if the callee turns out to want that.
 */
export type Mode = "read" | "write" | "update" | "isset" | "quiet" | "unset" | "modify" | "argument";

export interface Access {
  mode: Mode;
  /** Whether a missing receiver is no cause for a warning. */
  isSilent: boolean;
  /** Whether it is fetched to unset something in it. */
  isUnset?: boolean;
  /** Whether it is the target of a `??=`, or holds it. PHP fetches such a place twice: to test it, and to write it. */
  isCoalesced: boolean;
  argument?: Argument;
}

function modeUnder(node: Node, parent: Node, isByReference: IsByReference): Mode {
  const owner = node.scope!.node;
  const returnsReference = owner.kind !== "Program" && owner.byRef;
  switch (parent.kind) {
    case "Assign":
      if (parent.operator === "=&") return "modify";
      if (parent.value === node) return bindsReference(parent.target) ? "modify" : "read";
      return parent.operator === "=" ? "write" : parent.operator === "??=" ? "quiet" : "update";
    case "Update":
      return "update";
    case "ArrayItem":
      if (parent.value !== node) return "read";
      if (parent.byRef) return "modify";
      return isDestructured(parent.parent!) ? "write" : "read";
    case "Foreach":
      if (parent.source === node) return parent.byRef || bindsReference(parent.value) ? "modify" : "read";
      return parent.byRef && parent.value === node ? "modify" : "write";
    case "Command":
      if (parent.keyword === "global") return "modify";
      return parent.keyword === "unset" ? "unset" : parent.keyword === "return" && returnsReference ? "modify" : "read";
    case "Catch":
      return "write";
    case "Yield":
      return returnsReference && parent.value === node ? "modify" : "read";
    case "Closure":
    case "Hook":
      return parent.byRef ? "modify" : "read";
    case "Binary":
      return parent.operator === "??" && parent.left === node ? "quiet" : "read";
    case "Argument": {
      const call = parent.parent!.parent!;
      if (call.kind === "Construct")
        return call.keyword === "isset" ? "isset" : call.keyword === "empty" ? "quiet" : "read";
      const byRef = parent.spread ? false : isByReference(parent);
      return byRef === undefined ? "argument" : byRef ? "modify" : "read";
    }
    default:
      return "read";
  }
}

export function accessOf(place: Node, isByReference: IsByReference = () => undefined): Access {
  let node = withParens(place);
  let isContainer = false;
  while ((node.parent!.kind === "Offset" || node.parent!.kind === "Property") && node.parent!.object === node) {
    node = withParens(node.parent!);
    isContainer = true;
  }
  const parent = node.parent!;
  const wanted = modeUnder(node, parent, isByReference);
  // There is no reference to `$a?->b`: a loop by reference takes its value.
  const mode = (wanted === "modify" || wanted === "argument") && skippingLink(node) ? "read" : wanted;
  const isSilent = mode === "isset" || mode === "quiet" || mode === "unset";
  const isCoalesced = mode === "quiet" && parent.kind === "Assign";
  const argument = parent.kind === "Argument" ? parent : undefined;
  if (!isContainer || mode === "read" || mode === "argument") return { mode, isSilent, isCoalesced, argument };
  const onlyTests = mode === "isset" || (mode === "quiet" && !isCoalesced);
  return { mode: onlyTests ? "quiet" : "modify", isSilent, isCoalesced, isUnset: mode === "unset" };
}

/** Whether the access writes the property, unsets it or changes something in it. */
export function isWrite({ mode, isCoalesced }: Access): boolean {
  return isCoalesced || mode === "write" || mode === "update" || mode === "unset" || mode === "modify";
}
