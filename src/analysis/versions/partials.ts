// Partial application: which calls are one, and the closure that each makes where its callee is known.
import { fold } from "../../syntax/names.js";
import { literalName } from "../../syntax/queries.js";
import type { Argument, Call, Construct, MethodCall, Node, StaticCall } from "../../syntax/tree.js";
import { builtinFunction, builtinParameters } from "../builtins/index.js";
import type { Hierarchy } from "../program/hierarchy.js";
import type { ProgramIndex } from "../program/program-index.js";
import type { FunctionInfo, MethodInfo, ParameterInfo } from "../program/signatures.js";
import type { Members } from "../types/members.js";
import { isOnly, OBJECT, valueOf, type ValueType } from "../types/value-type.js";
import { VERSION_KEYS } from "./keys.js";
import { foldedValue } from "./known-values.js";
import type { PortableValue } from "./portable-values.js";

export type PartialCall = (Call | MethodCall | StaticCall | Construct) & {
  args: Call["args"] & { isPlaceholder: true };
};

/** The defaults of a function's parameters by name, or null if only reflection can give a closure its signature. */
export type Defaults = Record<string, PortableValue | null> | null;

export interface Parameter extends ParameterInfo {
  isOptional?: boolean;
}

export interface Signature extends FunctionInfo {
  parameters: Parameter[];
  isBuiltin: boolean;
}

/** What the emitter and the viewer both are. */
interface Context {
  index: ProgramIndex;
  members: Members;
  typeOf(node: Node): ValueType;
}

export function isPartial(node: Node): node is PartialCall {
  return "args" in node && node.args !== null && node.args.isPlaceholder && node.args.items.length > 0;
}

export function isPlaceholder({ value }: Argument): boolean {
  return value.kind === "Placeholder";
}

export function isRest({ value }: Argument): boolean {
  return value.kind === "Placeholder" && value.isRest;
}

function withDefaults(
  index: ProgramIndex,
  { parameters }: FunctionInfo,
  defaults: NonNullable<Defaults>,
  self?: Hierarchy,
): Parameter[] {
  return parameters.map((parameter, position) => {
    const hasDefault = ({ name, variadic }: ParameterInfo): boolean => variadic ?? Object.hasOwn(defaults, name);
    const written = Object.hasOwn(defaults, parameter.name) ? defaults[parameter.name] : null;
    const value = written && foldedValue(index, written, self);
    const { type } = parameter;
    const gainsNull = value === "null" && type !== null && !/^mixed$|(?:^|\|)null(?:\||$)/.test(type);
    const nullable = gainsNull && (/^[^|]*&[^|]*$/.test(type) ? `(${type})|null` : `${type}|null`);
    return { ...parameter, type: nullable || type, value, isOptional: parameters.slice(position).every(hasDefault) };
  });
}

function functionSignature({ callee }: Call, { index }: Context): Signature | undefined {
  const info = callee.kind === "Name" ? index.function(callee) : undefined;
  if (!info) return undefined;
  const isBuiltin = info === builtinFunction(info.name);
  const [defaults] = isBuiltin ? [] : index.all<Defaults>(VERSION_KEYS.functionDefaults(info.name));
  const parameters = isBuiltin ? builtinParameters(info.name) : defaults && withDefaults(index, info, defaults);
  return parameters ? { ...info, parameters, isBuiltin } : undefined;
}

function methodSignature(node: MethodCall | StaticCall, context: Context): Signature | undefined {
  const { index, members } = context;
  const owner = node.kind === "MethodCall" ? node.object : node.class;
  const receiver = owner.kind === "Name" ? members.typeNamed(owner, true) : valueOf(context.typeOf(owner));
  const name = literalName(node.name);
  if (name === null || node.name.kind !== "Identifier" || !isOnly(receiver, OBJECT)) return undefined;
  const callee = members.callee(receiver, name, node.kind === "StaticCall");
  if (!callee?.isOwn || callee.isOverridable || (node.kind === "StaticCall" && owner.kind !== "Name")) return undefined;
  const found = members.method(receiver, name)!;
  const { isStatic, isAbstract } = callee.info as MethodInfo;
  // A trait's method may go by an alias. A method that is named through its class may have no object to run on.
  if (found.trait || isAbstract || (node.kind === "StaticCall" && !isStatic)) return undefined;
  const [byMethod = {}] = index.all<Record<string, Defaults>>(VERSION_KEYS.methodDefaults(found.owner.name));
  const defaults = Object.hasOwn(byMethod, fold(name)) ? byMethod[fold(name)] : {};
  if (!defaults || index.class(found.owner.name) !== found.owner) return undefined;
  const parameters = withDefaults(index, callee.info, defaults, found.owner);
  return { ...callee.info, parameters, isBuiltin: false };
}

/** Undefined unless the call is certain to reach a function of this very signature. */
export function signatureOf(node: PartialCall, context: Context): Signature | undefined {
  if (node.kind === "Construct") return undefined;
  return node.kind === "Call" ? functionSignature(node, context) : methodSignature(node, context);
}

export interface Application {
  /** The parameter that each argument but `...` goes to. Those that a variadic one takes have names of their own. */
  targets: Map<Argument, Parameter>;
  /** What `...` leaves open. */
  rest: Parameter[];
}

/** Undefined if PHP refuses the arguments. */
export function applicationOf({ parameters }: Signature, items: Argument[]): Application | undefined {
  const variadic = parameters.find((parameter) => parameter.variadic);
  const fixed = parameters.filter((parameter) => !parameter.variadic);
  const targets = new Map<Argument, Parameter>();
  const filled = new Set<Parameter>();
  const counts = { open: 0, bound: 0 };
  for (const [position, item] of items.filter((argument) => !isRest(argument)).entries()) {
    const parameter = item.name ? fixed.find(({ name }) => name === item.name!.text) : fixed[position];
    if (parameter ? filled.has(parameter) : !variadic || item.name) return undefined;
    if (parameter) filled.add(parameter);
    const suffix = parameter ? "" : isPlaceholder(item) ? counts.open++ : `_${counts.bound++}`;
    const target = parameter ?? { ...variadic!, name: variadic!.name + suffix, variadic: undefined };
    if (!parameter && fixed.some(({ name }) => name === target.name)) return undefined;
    targets.set(item, target);
  }
  const open = parameters.filter((parameter) => !filled.has(parameter));
  if (items.some(isRest)) return { targets, rest: open };
  return open.every((parameter) => parameter.variadic || parameter.isOptional) ? { targets, rest: [] } : undefined;
}

/** Whether a piped value can simply stand in the placeholder's place. */
export function takesOneValue({ args: { items } }: PartialCall): boolean {
  return items.filter(isPlaceholder).length === 1 && !(items.some(isRest) && items.some(({ name }) => name));
}
