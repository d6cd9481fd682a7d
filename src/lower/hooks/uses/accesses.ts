// Property accesses that the magic methods would serve slowly, or not as PHP 8.4 does.
//
// $order->total        =>  $order->__get_total()                                    where the class is known
// $order->lines[] = 1  =>  Access::property($order, 'lines', modify: true)->lines[] = 1
import { hazardsOf } from "../../../analysis/hooks/hazards.js";
import { aliasOf, knownProperty } from "../../../analysis/hooks/receivers.js";
import type { ValueType } from "../../../analysis/types/value-type.js";
import { quote } from "../../../syntax/literals.js";
import { isPlace, unparen } from "../../../syntax/queries.js";
import type { Node, Offset, Property, StaticProperty } from "../../../syntax/tree.js";
import type { Code } from "../../shared/code.js";
import type { Emitter } from "../../shared/emitter.js";
import { isSimple, parenthesised, peek } from "../../shared/places.js";
import { calleeAt, passedThrough } from "../../shared/receivers.js";
import { currentProperty, storageOf } from "../declarations/storage.js";
import { hasLoweredProperties } from "../names.js";
import { isWrite } from "../../../syntax/access.js";
import { callableAccessor, isWithinHook, nameOf, planAccess, type ProxyPlan } from "./access-plans.js";
import { guardedRead, proxyTest } from "./guards.js";

interface NameParts {
  /** As the proxy's argument. */
  argument: () => Code;
  /** As text that can be repeated afterwards. */
  value: string;
  /** The access from its arrow on. */
  ending: () => Code;
}

function nameParts(emitter: Emitter, node: Property): NameParts {
  const literal = nameOf(emitter, node);
  if (literal !== null || isSimple(emitter, node.name)) {
    const value = literal === null ? peek(emitter, node.name) : quote(literal);
    return { argument: () => value, value: parenthesised(value), ending: () => emitter.splice(node, node.object.end) };
  }
  const value = emitter.temporary("name");
  return {
    argument: () => `${value} = ${emitter.emit(node.name)}`,
    value,
    ending: () => `${node.nullsafe ? "?->" : "->"}{${value}}`,
  };
}

/** The object as the proxy's argument, with no warning where the access would give none. */
function receiverArgument(emitter: Emitter, { object }: Property, { access }: ProxyPlan): Code {
  const isVariable = isSimple(emitter, object);
  // PHP does not warn of a missing variable that it writes a property of.
  const isWritten = access.mode === "write" || access.mode === "modify";
  if (isVariable && (access.isSilent || isWritten)) return peek(emitter, object);
  return emitter.emit(object) + (access.isSilent && isPlace(unparen(object)) ? " ?? null" : "");
}

/** The object whose stored value the access means, if it stands in a hook for that name. */
function withinArgument(emitter: Emitter, node: Property, name: NameParts): string | null {
  const literal = nameOf(emitter, node);
  if (!isWithinHook(emitter, literal)) return null;
  return literal === null ? `${name.value} === ${quote(currentProperty(emitter)!.name)} ? $this : null` : "$this";
}

/** A plain read, write or argument has a quicker helper than the general proxy. */
function helperFor({ access, modify, isForced }: ProxyPlan, within: string | null): string {
  if (isForced || within) return "Access::property";
  if (access.mode === "argument") return "Shortcut::argument";
  if (modify) return "Access::property";
  if (access.mode === "write") return "Shortcut::write";
  return isWrite(access) ? "Access::property" : "Shortcut::read";
}

/** $o->$name  =>  ($o instanceof HasHooks ? Shortcut::read($o, $name) : $o)->$name */
function throughProxy(emitter: Emitter, node: Property, plan: ProxyPlan): Code {
  const name = nameParts(emitter, node);
  const within = withinArgument(emitter, node, name);
  const helper = helperFor(plan, within);
  const emitArguments = (): Code =>
    [
      receiverArgument(emitter, node, plan),
      name.argument(),
      helper === "Shortcut::argument" ? plan.parameter : plan.modify && `modify: ${plan.modify}`,
      within && `within: ${within}`,
      plan.isForced && "force: true",
    ]
      .filter(Boolean)
      .join(", ");
  const proxy = passedThrough(emitter, node, helper, emitArguments, plan.access.isSilent);
  const isNameAtHand = nameOf(emitter, node) !== null || isSimple(emitter, node.name);
  // PHP does not write through a `?:`.
  const mayBeWritten = isWrite(plan.access) || plan.access.mode === "argument";
  const test = isNameAtHand && !mayBeWritten ? proxyTest(emitter, node, plan) : null;
  const other = (): Code => emitter.flatly(() => receiverArgument(emitter, node, plan));
  return (test ? `(${test} ? ${proxy} : ${other()})` : proxy) + name.ending();
}

function withMember(emitter: Emitter, node: Property, member: string): Code {
  return `${emitter.emit(node.object)}${emitter.at(node.name.start)}${node.nullsafe ? "?->" : "->"}${member}`;
}

function lowerLink(node: Property, emitter: Emitter): Code | undefined {
  const plan = planAccess(emitter, node);
  switch (plan?.kind) {
    case "storage":
      return storageOf(emitter, currentProperty(emitter)!, plan.modifies, (name) => calleeAt(emitter, node, name));
    case "getter":
      return plan.mayLackObject
        ? `(${emitter.emit(node.object)} ?? null)${emitter.at(node.name.start)}?->${plan.getter.name}()`
        : withMember(emitter, node, `${plan.getter.name}()`);
    case "alias":
      return withMember(emitter, node, plan.name);
    case "magic":
      return guardedRead(emitter, node, plan);
    case "proxy":
      return guardedRead(emitter, node, plan) ?? throughProxy(emitter, node, plan);
    default:
      return undefined;
  }
}

function isRewritten(emitter: Emitter, link: Node): boolean {
  const plan = link.kind === "Property" ? planAccess(emitter, link) : null;
  const [first] = link.children!;
  return plan !== null || (first?.start === link.start && isRewritten(emitter, first));
}

/** new $this->kind  =>  new ($this->__get_kind()) */
export function lowerAccess(node: Property | Offset | StaticProperty, emitter: Emitter): Code | undefined {
  const parent = node.parent!;
  const isClass = (parent.kind === "New" || parent.kind === "Instanceof") && parent.class === node;
  const code = node.kind === "Property" ? lowerLink(node, emitter) : undefined;
  return isClass && isRewritten(emitter, node) ? `(${code ?? emitter.splice(node)})` : code;
}

/** Reads a property of an object that a variable holds, for code that has no node of its own. */
export function readProperty(emitter: Emitter, object: string, type: ValueType, name: string): string {
  const plain = `${object}->${name}`;
  const hazards = hasLoweredProperties(emitter) ? hazardsOf(emitter, type, name) : null;
  if (!hazards) return plain;
  const withinHook = isWithinHook(emitter, name);
  const model = withinHook ? undefined : knownProperty(emitter, type, name, false);
  const getter = callableAccessor(emitter, model, "get");
  if (getter) return `${object}->${aliasOf(emitter, type, model!) ?? `${getter.name}()`}`;
  if (!withinHook && !hazards.mayReadBeSkipped && !hazards.mayLoseMagic) return plain;
  const options = (withinHook ? ", within: $this" : "") + (hazards.mayLoseMagic ? ", force: true" : "");
  return `${emitter.runtime(options ? "Access::property" : "Shortcut::read")}(${object}, ${quote(name)}${options})->${name}`;
}
