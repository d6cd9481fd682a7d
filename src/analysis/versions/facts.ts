// What a file tells the rest of the build for the sake of older targets.
import { stringValue } from "../../syntax/literals.js";
import { below, type FileModel, modelOf } from "../../syntax/model.js";
import { fold, isRelativeClass } from "../../syntax/names.js";
import { globalCallee, hasModifier, topLevelStatements } from "../../syntax/queries.js";
import type {
  AttributeGroup,
  ClassLike,
  CompoundType,
  Expression,
  FunctionLike,
  Method,
  Node,
  Program,
  PropertyGroup,
} from "../../syntax/tree.js";
import { scopeOf } from "../../syntax/walk.js";
import { isPromoted, methodName, methodsOf, propertiesOf, setVisibilityOf } from "../member-syntax.js";
import type { FactWriter } from "../program/file-facts.js";
import { typeText } from "../program/signatures-from-tree.js";
import { ANONYMOUS } from "../program/signatures.js";
import { cloneWrites, hookWrites } from "./clone-writes.js";
import { constantHolder } from "./constant-expressions.js";
import { declaredType, lacksType, mayNarrowNewly } from "./declared-types.js";
import { VERSION_KEYS } from "./keys.js";
import type { Defaults } from "./partials.js";
import { type MemberValue, type PortableValue, portableValue } from "./portable-values.js";

/** Larger values are kept for traits alone, whose constants must be copied. */
const MAX_ITEMS = 24;
const MAX_TEXT_LENGTH = 200;

function isShort(value: Node): boolean {
  if (value.kind === "String") return value.text.length <= MAX_TEXT_LENGTH;
  return value.kind !== "Data" && value.children!.length <= MAX_ITEMS && value.children!.every(isShort);
}

function memberValues(owner: ClassLike, source: string): MemberValue[] {
  const isTrait = owner.flavor === "trait";
  const described = (kind: MemberValue["kind"], name: string, node: Expression | null): MemberValue[] => {
    const value = node && (isShort(node) || (isTrait && kind === "constant")) && portableValue(node, owner, source);
    return value ? [{ kind, name, value }] : [];
  };
  return owner.members.flatMap((member) => {
    if (member.kind === "EnumCase") return described("case", member.name.text, member.value);
    if (member.kind === "PropertyGroup" && !hasModifier(member, "private"))
      return member.items.flatMap(({ name, value }) => described("property", name.text, value));
    if (member.kind !== "ConstantGroup") return [];
    const modifiers = member.modifiers.map(({ text }) => text).join(" ");
    const type = hasModifier(member, "private") ? null : typeText(member.type, owner);
    const isFloat = /^float(?:\|null)?$/.test(typeText(member.type, null) ?? "");
    const typed = (value: PortableValue): PortableValue =>
      isFloat && value[0] !== "null" ? ["(", ...value, ") * 1.0"] : value;
    return member.items
      .flatMap(({ name, value }) => described("constant", name.text, value))
      .map((constant) => ({
        ...constant,
        value: typed(constant.value),
        ...(isTrait && { modifiers }),
        ...(type && { type }),
      }));
  });
}

function addGlobalValues(writer: FactWriter, program: Program, source: string): void {
  const add = (name: string, node: Expression | null | undefined): void => {
    const value = node && isShort(node) && portableValue(node, null, source);
    if (value) writer.add(VERSION_KEYS.value(name), { value });
    if (node?.kind === "New" && node.class.kind === "Name")
      writer.add(VERSION_KEYS.instance(name), node.class.resolved);
  };
  for (const statement of topLevelStatements(program)) {
    if (statement.kind === "ConstantGroup") {
      const prefix = statement.namespace && `${statement.namespace}\\`;
      for (const { name, value } of statement.items) add(prefix + name.text, value);
    } else if (statement.kind === "ExpressionStatement" && statement.value.kind === "Call") {
      const [name, value] = globalCallee(statement.value) === "define" ? statement.value.args.items : [];
      if (name?.value.kind === "String") add(stringValue(name.value.text), value?.value);
    }
  }
}

/** What a partial application of the function must repeat, and the index does not keep. */
function defaultsOf(node: FunctionLike, owner: ClassLike | null, source: string, countsArguments: boolean): Defaults {
  const isCopied = ({ items }: AttributeGroup): boolean =>
    items.some(({ name }) => /^(?:SensitiveParameter|NoDiscard)$/i.test(name.resolved));
  if (countsArguments || node.attributes.some(isCopied)) return null;
  const defaults: [string, PortableValue | null][] = [];
  for (const { name, value, attributes } of node.parameters) {
    if (attributes.some(isCopied)) return null;
    if (value) defaults.push([name.text, isShort(value) ? portableValue(value, owner, source) : null]);
  }
  return Object.fromEntries(defaults);
}

function addDefaults(writer: FactWriter, model: FileModel, source: string): void {
  const counting = new Set<Node>(model.callsOf("func_get_args", "func_get_arg", "func_num_args").map(scopeOf));
  for (const node of model.all("Function"))
    writer.add(VERSION_KEYS.functionDefaults(node.fullName), defaultsOf(node, null, source, counting.has(node)));
  for (const owner of model.all("Class")) {
    const entries = methodsOf(owner)
      .map((node) => [fold(methodName(node)), defaultsOf(node, owner, source, counting.has(node))] as const)
      .filter(([, defaults]) => defaults === null || Object.keys(defaults).length > 0);
    if (owner.fullName && entries.length > 0)
      writer.add(VERSION_KEYS.methodDefaults(owner.fullName), Object.fromEntries(entries));
  }
}

function widensParameter(method: Method): boolean {
  return method.parameters.some((node) => node.type?.kind !== "Name" && lacksType(declaredType(node, null)));
}

/** Whether an older target may refuse the method as an override. */
function mayClash({ returnType, parameters }: Method, owner: ClassLike): boolean {
  if (returnType && mayNarrowNewly(typeText(returnType, owner)!, owner)) return true;
  return parameters.some(({ type }) => type?.kind !== "Name" && typeText(type, null)?.includes("callable"));
}

function hasNewerDeclarations(owner: ClassLike): boolean {
  return (
    hasModifier(owner, "readonly") ||
    owner.members.some((member) => member.kind === "ConstantGroup" && (member.type || owner.flavor === "trait")) ||
    propertiesOf(owner).some((property) => property.hooks || setVisibilityOf(property))
  );
}

function addClassFacts(writer: FactWriter, owner: ClassLike, source: string): void {
  const members = owner.fullName === null ? [] : memberValues(owner, source);
  if (members.length > 0) writer.add(VERSION_KEYS.values(owner.fullName!), { members });
  const isReadonly = (node: PropertyGroup): boolean => hasModifier(node, "readonly") || hasModifier(owner, "readonly");
  if (
    owner.members.some(
      (node) => node.kind === "PropertyGroup" && isReadonly(node) && node.items.some(({ value }) => value),
    )
  )
    writer.add(VERSION_KEYS.readonlyDefault);
  if (hasModifier(owner, "readonly") && owner.fullName) {
    writer.add(VERSION_KEYS.readonlyClass(owner.fullName));
    writer.add(VERSION_KEYS.anyReadonlyClass);
  }
  if (hasNewerDeclarations(owner)) writer.add(VERSION_KEYS.newerSource);
  for (const { name } of cloneWrites(owner)) writer.add(VERSION_KEYS.recloned(name), owner.fullName ?? ANONYMOUS);
  const methods = methodsOf(owner);
  for (const method of methods.filter(widensParameter)) {
    writer.add(VERSION_KEYS.widensParameter(methodName(method)));
    writer.add(VERSION_KEYS.widensAnyParameter);
  }
  if (methods.some((method) => mayClash(method, owner)))
    for (const { resolved } of [...owner.extends, ...owner.implements]) writer.add(VERSION_KEYS.wanted, resolved);
}

function addWidenedProperties(writer: FactWriter, type: CompoundType): void {
  const holder = type.parent!;
  const items =
    holder.kind === "PropertyGroup" ? holder.items : holder.kind === "Parameter" && isPromoted(holder) ? [holder] : [];
  for (const { name } of items.length > 0 && lacksType(typeText(type, null)) ? items : []) {
    writer.add(VERSION_KEYS.widensProperty(name.text));
    writer.add(VERSION_KEYS.widensAnyProperty);
  }
}

/** `Level::Debug->value`, and `case Ok = Response::HTTP_OK`. */
function addWantedValues(writer: FactWriter, root: Node): void {
  for (const { class: owner } of below(root, "ClassConstant"))
    if (owner.kind === "Name" && !isRelativeClass(owner.resolved)) writer.add(VERSION_KEYS.wanted, owner.resolved);
}

export function addVersionFacts(writer: FactWriter, program: Program, source: string): void {
  const model = modelOf(program);
  addGlobalValues(writer, program, source);
  addDefaults(writer, model, source);
  if (model.all("Name").some(({ resolved }) => resolved.startsWith("Symfony\\Component\\PropertyAccess\\")))
    writer.add(VERSION_KEYS.usesAccessor);
  if (model.all("Placeholder").length > 0) writer.add(VERSION_KEYS.newerSource);
  for (const owner of model.all("Class")) addClassFacts(writer, owner, source);
  for (const write of model.all("Hook").flatMap(hookWrites)) writer.add(VERSION_KEYS.hookWrites, write);
  for (const type of model.all("CompoundType")) addWidenedProperties(writer, type);
  for (const { value } of model.all("EnumCase")) if (value) addWantedValues(writer, value);
  for (const node of model.all("Property"))
    if (node.object.kind === "ClassConstant" && constantHolder(node)) addWantedValues(writer, node.object);
}
