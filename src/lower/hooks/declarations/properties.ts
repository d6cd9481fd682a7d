// public int $n { get => ...; }  =>  private int $__hooked_n;  public function __get_n(): int { ... }
// public private(set) int $n;    =>  private int $n;
import { hookKind, propertiesIn, type PropertySyntax } from "../../../analysis/member-syntax.js";
import { mayBeRedeclared } from "../../../analysis/hooks/descendants.js";
import { returnedProperty } from "../../../analysis/hooks/hook-bodies.js";
import { usualName } from "../../../analysis/hooks/generated-names.js";
import type { PropertyInfo } from "../../../analysis/program/signatures.js";
import { type HookKind, isRequirement, PropertyModel } from "../../../analysis/hooks/property-model.js";
import { isLoosened } from "../../../analysis/versions/readonly.js";
import { BLANK_LINE, BREAK, type Code } from "../../shared/code.js";
import { quote } from "../../../syntax/literals.js";
import { fold } from "../../../syntax/names.js";
import { enclosingClass, hasModifier } from "../../../syntax/queries.js";
import type {
  AttributeGroup,
  ClassLike,
  Expression,
  Hook,
  Node,
  Parameter,
  PropertyGroup,
} from "../../../syntax/tree.js";
import type { Emitter } from "../../shared/emitter.js";
import { movesDefault } from "../../versions/readonly-defaults.js";
import { lowersHooks } from "../names.js";
import { mayFail } from "./failures.js";
import { storageOf, storedValue } from "./storage.js";

export interface LoweredProperty extends PropertySyntax {
  info: PropertyInfo;
  model: PropertyModel;
}

export function modelled(emitter: Emitter, property: PropertySyntax): LoweredProperty {
  const owner = emitter.index.hierarchyOf(enclosingClass(property.node)!);
  const name = property.name.text;
  return { ...property, info: owner.ownProperties().get(name)!.info, model: PropertyModel.of(owner, name) };
}

function marker(emitter: Emitter, { info, model }: LoweredProperty): string {
  emitter.loadRuntime();
  const args = [
    quote(info.visibility),
    info.setVisibility &&
      (info.setVisibility !== info.visibility || info.isReadonly) &&
      `write: ${quote(info.setVisibility)}`,
    info.get && !info.get.isAbstract && "get: true",
    info.set && !info.set.isAbstract && "set: true",
    info.isFinal && "final: true",
    model.mayBeInherited && !model.isBacked && "backed: false",
  ];
  return `#[\\Howdah\\Hooked(${args.filter(Boolean).join(", ")})${particulars(emitter, model)}]`;
}

/** What the runtime cannot tell from the usual names. */
function particulars(emitter: Emitter, model: PropertyModel): string {
  const { name, field } = model;
  const renamed = (["get", "set"] as const).filter(
    (kind) => model.hook(kind) && model.method(kind) !== usualName(kind, name),
  );
  const args = [
    field.replace(/^__(?:hooked|virtual)_/, "") !== name && `name: ${quote(name)}`,
    model.isOpen && "open: true",
    ...renamed.map((kind) => `${kind}: ${quote(model.method(kind))}`),
  ].filter(Boolean);
  return args.length > 0 ? `, ${emitter.runtime("Lowered")}(${args.join(", ")})` : "";
}

/** A backing field is private unless the hooks of a subclass, or of a parent, share it. */
function fieldVisibility({ info, model }: LoweredProperty): string {
  if (info.visibility === "private") return "private";
  const inherited = model.inherited();
  const isShared =
    model.owner.info.flavor === "trait" ||
    model.hasForeignStorage ||
    (inherited?.isHooked && inherited.isBacked) ||
    mayBeRedeclared(model.owner, model.name);
  return isShared ? "protected" : "private";
}

/** What stands before the type, and the field's name. */
export function fieldOf(emitter: Emitter, property: LoweredProperty): { modifiers: string; name: string } {
  const { info, model } = property;
  const isReadonly = info.isReadonly && !isLoosened(emitter.index, model.owner, info.name, emitter.settings.target);
  const flags = `${info.isStatic ? " static" : ""}${isReadonly ? " readonly" : ""}`;
  if (!model.isLowered) return { modifiers: info.visibility + flags, name: info.name };
  const lead = marker(emitter, property) + BREAK;
  if (model.isOpen) return { modifiers: lead + info.visibility + flags, name: info.name };
  // Before 8.4 only its own class can initialise a readonly property.
  if (!model.isHooked)
    return { modifiers: lead + (info.isReadonly ? "private" : info.setVisibility) + flags, name: info.name };
  const isStored = model.isBacked || model.mayBeInherited;
  return { modifiers: lead + (isStored ? fieldVisibility(property) : "private static"), name: model.field };
}

/** Errors from PHP name the field or the method, unless the hook puts the property's name back. */
function restating(emitter: Emitter, body: Code): Code {
  return `try { ${body} } catch (\\Error $__error) { throw ${emitter.runtime("Errors")}::restate($__error); }`;
}

/**
 * The compiler has checked `#[Override]`, where the engine would look for a parent's member of the generated name.
 * `#[SensitiveParameter]` stays on a promoted parameter, and the engine refuses it on the field.
 */
const NOT_COPIED = new Set(["override", "sensitiveparameter"]);

function copiedAttributes(groups: AttributeGroup[], emit: (node: Node) => Code): Code {
  const codes = groups.map((group) => {
    const kept = group.items.filter(({ name }) => !NOT_COPIED.has(fold(name.resolved)));
    if (kept.length === group.items.length) return emit(group) + BREAK;
    return kept.length > 0 ? `#[${kept.map(emit).join(", ")}]${BREAK}` : "";
  });
  return codes.join("");
}

function shortBody(emitter: Emitter, hook: Hook, value: Expression, model: PropertyModel): Code {
  const code = emitter.emit(value);
  if (hookKind(hook) === "get") return `return ${code};`;
  const isLoose = value.kind === "Binary" && /^[a-z]/.test(value.operator);
  return `${storageOf(emitter, model, false)} = ${isLoose ? `(${code})` : code};`;
}

function hookMethod(emitter: Emitter, hook: Hook, { info, model, type }: LoweredProperty): Code {
  const kind = hookKind(hook) as HookKind;
  const body = hook.body!;
  const visibility = (kind === "set" && info.setVisibility) || info.visibility;
  const modifiers = `${hasModifier(hook, "final") && visibility !== "private" ? "final " : ""}${visibility}`;
  return emitter.inScope(hook, () => {
    const declared = type && emitter.flat(type);
    const attributes = copiedAttributes(hook.attributes, (part) => emitter.emit(part));
    const parameter = hook.hasParameterList
      ? emitter.emit(hook.parameters[0])
      : `${declared ? `${declared} ` : ""}$value`;
    const signature = kind === "get" ? `()${declared ? `: ${declared}` : ""}` : `(${parameter}): void`;
    const head = `${attributes}${modifiers} function ${hook.byRef ? "&" : ""}${model.method(kind)}${signature}`;
    if (returnedProperty(hook) === model.name && !model.hasForeignStorage)
      return `${emitter.at(hook.start)}${head} { return ${storedValue(emitter, model)}; }`;
    const code =
      body.kind === "Block"
        ? emitter.splice(body, body.start + 1, body.end - 1)
        : shortBody(emitter, hook, body, model);
    return `${emitter.at(hook.start)}${head} { ${mayFail(emitter, hook, model) ? restating(emitter, code) : code} }`;
  });
}

/** A property's field and the methods of its hooks. Only the first of a group keeps the source of what they share. */
export function declareProperty(emitter: Emitter, property: LoweredProperty, isFirst = true): Code {
  const { node, type, value, hooks, info } = property;
  if (isRequirement(info)) return "";
  const shared = (part: Node): Code => (isFirst ? emitter.emit(part) : emitter.flat(part));
  const { modifiers, name } = fieldOf(emitter, property);
  const attributes = copiedAttributes(node.attributes, shared);
  const field = `${attributes}${modifiers} ${type ? `${shared(type)} ` : ""}$${name}${value && !movesDefault(emitter, property.name) ? ` = ${emitter.emit(value)}` : ""};`;
  const methods = (hooks?.items ?? [])
    .filter((hook) => hook.body)
    .map((hook) => BLANK_LINE + hookMethod(emitter, hook, property));
  return field + methods.join("") + (methods.length > 0 ? BLANK_LINE : "");
}

function needsLowering({ modifiers, hooks, model }: LoweredProperty): boolean {
  return hooks !== null || model.isHooked || modifiers.some(({ text }) => text === "final" || text.endsWith("(set)"));
}

/** A quick test that spares most declarations a look at the index. */
export function mayNeedLowering(emitter: Emitter, node: PropertyGroup | Parameter, owner: ClassLike): boolean {
  if (!lowersHooks(emitter)) return false;
  const isMarked = node.hooks !== null || node.modifiers.some(({ text }) => text === "final" || text.endsWith("(set)"));
  return isMarked || (owner.extends.length > 0 && emitter.index.hasHookedProperties());
}

export function lowerPropertyGroup(node: PropertyGroup, emitter: Emitter): Code | undefined {
  if (!mayNeedLowering(emitter, node, node.parent as ClassLike)) return undefined;
  const properties = propertiesIn(node).map((property) => modelled(emitter, property));
  if (!properties.some(needsLowering)) return undefined;
  return properties.map((property, position) => declareProperty(emitter, property, position === 0)).join(BREAK);
}

/** A promoted parameter with set visibility and no hooks stays promoted. */
export function lowerPromotedParameter(node: Parameter, emitter: Emitter): Code | undefined {
  if (
    node.parent?.kind !== "Method" ||
    !lowersHooks(emitter) ||
    !node.modifiers.some(({ text }) => text.endsWith("(set)"))
  )
    return undefined;
  const property = modelled(
    emitter,
    propertiesIn(node.parent).find((candidate) => candidate.node === node)!,
  );
  const { modifiers } = fieldOf(emitter, property);
  return `${emitter.splice(node, node.start, node.modifiers[0].start)}${modifiers}${emitter.splice(node, node.modifiers.at(-1)!.end)}`;
}
