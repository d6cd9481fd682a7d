// The methods that a class's author wrote and that hooks change: magic methods and constructors.
import { isPromoted, propertiesIn, type PropertySyntax } from "../../../analysis/member-syntax.js";
import type { Hierarchy } from "../../../analysis/program/hierarchy.js";
import { descendantsOf } from "../../../analysis/hooks/descendants.js";
import { isGuardedClass, propertyModels } from "../../../analysis/hooks/property-model.js";
import { BLANK_LINE, BREAK, type Code } from "../../shared/code.js";
import { quote } from "../../../syntax/literals.js";
import { fold } from "../../../syntax/names.js";
import { docCommentOf, isThis } from "../../../syntax/queries.js";
import type { ClassLike, Identifier, Method, Parameter } from "../../../syntax/tree.js";
import { withPrologue } from "../../classes/index.js";
import type { Emitter } from "../../shared/emitter.js";
import { accessorOf, hasLoweredProperties, ownName } from "../names.js";
import { declareProperty, type LoweredProperty, modelled } from "./properties.js";

const MAGIC = /^__(?:get|set|isset|unset)$/i;

export function needsActivation(hierarchy: Hierarchy): boolean {
  return propertyModels(hierarchy).some((model) => model.needsActivation);
}

export function activation(emitter: Emitter): string {
  return `${emitter.runtime("Activation::activate")}($this);`;
}

/** Whether a plain class's `__get` promises less than the hooks of its subclasses return. It then hands on to the user's. */
export function narrowsGet(hierarchy: Hierarchy): boolean {
  const own = hierarchy.info.methods.find(({ name }) => fold(name) === "__get");
  const isOurs = !hierarchy.info.origin && hierarchy.info.flavor === "class";
  const isNarrow = own && !own.isAbstract && (own.returns ?? "mixed") !== "mixed";
  if (!isOurs || !isNarrow) return false;
  return !isGuardedClass(hierarchy) && descendantsOf(hierarchy).hasGuarded;
}

/** Whether the class keeps its author's magic method under another name. */
export function renames(hierarchy: Hierarchy, method: string): boolean {
  if (hierarchy.info.flavor === "trait" || hierarchy.info.origin === "vendor") return false;
  return isGuardedClass(hierarchy) || (fold(method) === "__get" && narrowsGet(hierarchy));
}

/** `parent::__get($name)` and `$this->__get($name)` mean the author's method. */
export function lowerMagicCall(node: Identifier, emitter: Emitter): Code | undefined {
  const call = node.parent!;
  if (
    !MAGIC.test(node.text) ||
    (call.kind !== "MethodCall" && call.kind !== "StaticCall") ||
    !hasLoweredProperties(emitter)
  )
    return undefined;
  const { scope } = emitter.members;
  const relative =
    call.kind === "MethodCall"
      ? isThis(call.object)
        ? "self"
        : ""
      : call.class.kind === "Name"
        ? call.class.resolved
        : "";
  const found = (relative === "parent" ? scope?.parent : relative === "self" ? scope : undefined)?.method(node.text);
  return found && !found.info.isAbstract && renames(found.owner, node.text) ? ownName(node.text) : undefined;
}

function plainParameter(emitter: Emitter, parameter: Parameter): string {
  const { attributes, type, byRef, variadic, name, value } = parameter;
  const lead = [...attributes, ...(type ? [type] : [])].map((part) => `${emitter.flat(part)} `).join("");
  return `${lead}${byRef ? "&" : ""}${variadic ? "..." : ""}$${name.text}${value ? ` = ${emitter.flat(value)}` : ""}`;
}

function promotion(emitter: Emitter, { node, model }: LoweredProperty): string {
  const { name } = model;
  const setter = accessorOf(model, "set");
  if (setter && !model.mayBeMocked) return `$this->${setter.name}($${name});`;
  // In its own class, a field that has the property's name is reached with no magic method between.
  if (setter && (model.keepsName || model.isOpen))
    return `${emitter.runtime("Access::property")}($this, ${quote(name)})->${name} = $${name};`;
  return `$this->${name} = ${(node as Parameter).byRef ? "&" : ""}$${name};`;
}

/** A promoted parameter's doc comment is its property's, and may hold annotations. */
function docOf(emitter: Emitter, { node }: LoweredProperty): Code {
  const doc = docCommentOf(node, emitter.program, emitter.source);
  if (!doc) return emitter.at(node.start);
  const onOneLine = emitter.source.slice(doc.start, doc.end).replace(/[ \t]*\r?\n[ \t]*(?:\*(?!\/))?/g, " ");
  return (emitter.isFlat ? onOneLine : emitter.slice(doc.start, doc.end)) + BREAK + emitter.at(node.start);
}

/**
 * Promoted parameters become properties and assignments. The properties take the place of the parameters, so that
 * hooks keep their lines, unless a doc comment ties the constructor to its own.
 */
function unpromote(emitter: Emitter, node: Method, prologue: string[]): Code {
  const properties = propertiesIn(node).map((property) => modelled(emitter, property));
  const assignments = properties.map((property) => promotion(emitter, property));
  const declare = (): Code =>
    properties.map((property) => docOf(emitter, property) + declareProperty(emitter, property)).join(BREAK);
  const lead = emitter.flatly(() => emitter.splice(node, node.start, node.name.end));
  const header = `${lead}(${node.parameters.map((parameter) => plainParameter(emitter, parameter)).join(", ")}) `;
  const constructor = (): Code => withPrologue(emitter, node, header, [...prologue, ...assignments].join(BREAK));
  if (!docCommentOf(node, emitter.program, emitter.source)) return declare() + BLANK_LINE + constructor();
  return constructor() + BLANK_LINE + (emitter.settings.format === "pretty" ? declare() : emitter.flatly(declare));
}

export function lowerMethod(node: Method, emitter: Emitter): Code | undefined {
  const name = fold(node.name.text);
  const isEntry = name === "__construct" || name === "__unserialize";
  if (!node.body || (!isEntry && !MAGIC.test(name)) || !hasLoweredProperties(emitter)) return undefined;
  const hierarchy = emitter.index.hierarchyOf(node.parent as ClassLike);
  if (!isEntry) {
    if (!renames(hierarchy, name)) return undefined;
    emitter.substitute(node.name, ownName(name));
    return emitter.splice(node);
  }
  const prologue = hierarchy.info.flavor !== "trait" && needsActivation(hierarchy) ? [activation(emitter)] : [];
  // Promotion comes before any statement, and so before the object would be activated.
  const isHooked = (property: PropertySyntax): boolean => modelled(emitter, property).model.isHooked;
  if (node.parameters.some(isPromoted) && (prologue.length > 0 || propertiesIn(node).some(isHooked)))
    return unpromote(emitter, node, prologue);
  return prologue.length > 0
    ? withPrologue(emitter, node, emitter.splice(node, node.start, node.body.start), prologue[0])
    : undefined;
}
