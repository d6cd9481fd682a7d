// From declarations to what the index keeps of them.
import { integerValue, quote, stringValue } from "../../syntax/literals.js";
import { fold, isRelativeClass } from "../../syntax/names.js";
import { hasModifier, keywordConstant, unparen } from "../../syntax/queries.js";
import { describeStaticOperators } from "../operators/declarations.js";
import { OPERATOR_BY_METHOD } from "../operators/operator-table.js";
import type {
  ClassLike,
  Expression,
  FunctionLike,
  Hook,
  Method,
  Name,
  Parameter,
  TraitRule,
  Type,
} from "../../syntax/tree.js";
import { builtinConstant } from "../builtins/index.js";
import { sealedSubtypes } from "../coverage/sealed.js";
import {
  hookKind,
  methodName,
  methodsOf,
  operatorAttributes,
  propertiesOf,
  type PropertySyntax,
  setVisibilityOf,
  visibilityOf,
} from "../member-syntax.js";
import { callsOut, returnedProperty, usesStorage } from "../hooks/hook-bodies.js";
import { hasMark, marksOn, type SourceFile } from "../hooks/marks.js";
import {
  ANONYMOUS,
  type ClassInfo,
  type FunctionInfo,
  type HookInfo,
  type MethodInfo,
  type ParameterInfo,
  type PropertyInfo,
  type TraitRuleInfo,
  type TypeText,
} from "./signatures.js";

/** Keeps the flags that are set, so that the JSON stays small. */
function flags<Key extends string>(values: Record<Key, boolean>): { [K in Key]?: true } {
  const kept: { [K in Key]?: true } = {};
  for (const key in values) if (values[key]) kept[key] = true;
  return kept;
}

/** `self` and `parent` become names where the class gives them a fixed meaning. */
function classText({ resolved }: Name, owner: ClassLike | null): string {
  if (!isRelativeClass(resolved)) return `\\${resolved}`;
  const name = resolved === "self" ? owner?.fullName : resolved === "parent" ? owner?.extends[0]?.resolved : null;
  return name && owner?.flavor !== "trait" ? `\\${name}` : resolved;
}

export function typeText(type: Type | null, owner: ClassLike | null): TypeText {
  if (type === null) return null;
  if (type.kind === "BuiltinType") return type.text;
  if (type.kind === "Name") return classText(type, owner);
  if (type.kind === "NullableType") return `${typeText(type.type, owner)}|null`;
  const parts = type.types.map((part) =>
    part.kind === "CompoundType" ? `(${typeText(part, owner)})` : typeText(part, owner),
  );
  return parts.join(type.operator);
}

/** The type of a constant's value where literals alone show it. */
export function constantType(value: Expression | null): TypeText {
  const node = value && unparen(value);
  switch (node?.kind) {
    case "Number":
      return integerValue(node.text) === null ? "float" : "int";
    case "String":
      return "string";
    case "Array":
    case "Data":
      return "array";
    case "Constant":
      return keywordConstant(node) ?? builtinConstant(node.name.fallback ?? node.name.resolved) ?? null;
    case "Unary":
      return node.operator === "-" && node.operand.kind === "Number" ? constantType(node.operand) : null;
    case "Binary": {
      if (node.operator === ".") return "string";
      const isNumeric = [node.left, node.right].every((side) =>
        /^(?:int|float|int\|float)$/.test(constantType(side) ?? ""),
      );
      return isNumeric && /^(?:[-+*/%&|^]|<<|>>|\*\*)$/.test(node.operator) ? "int|float" : null;
    }
    default:
      return null;
  }
}

/** A default value as source that means the same in a subclass's file, or null. */
function portableText(value: Expression, owner: ClassLike): string | null {
  const node = unparen(value);
  switch (node.kind) {
    case "Number":
      return node.text;
    case "String":
      return quote(stringValue(node.text));
    case "Array":
      return node.items.length === 0 ? "[]" : null;
    case "Unary":
      return node.operator === "-" && node.operand.kind === "Number" ? `-${node.operand.text}` : null;
    case "Constant":
      return keywordConstant(node) ?? (node.name.fallback === null ? `\\${node.name.resolved}` : null);
    case "ClassConstant": {
      if (node.class.kind !== "Name" || node.name.kind !== "Identifier") return null;
      const isOwn = isRelativeClass(node.class.resolved) || node.class.resolved === owner.fullName;
      return isOwn ? null : `\\${node.class.resolved}::${node.name.text}`;
    }
    default:
      return null;
  }
}

function describeParameter(parameter: Parameter, owner: ClassLike | null, withDefault: boolean): ParameterInfo {
  const { name, type, byRef, variadic, value } = parameter;
  const info: ParameterInfo = { name: name.text, type: typeText(type, owner), ...flags({ byRef, variadic }) };
  if (value && keywordConstant(unparen(value)) === "null") info.value = "null";
  else if (withDefault && value && owner) info.value = portableText(value, owner);
  return info;
}

export function describeFunction(node: FunctionLike, name: string, owner: ClassLike | null): FunctionInfo {
  const keepsDefaults = name.startsWith("__") && (fold(name) === "__construct" || OPERATOR_BY_METHOD.has(fold(name)));
  const isBound = node.kind === "Method" && node.attributes.length > 0 && operatorAttributes(node).length > 0;
  const parameters = node.parameters.map((parameter) => describeParameter(parameter, owner, keepsDefaults || isBound));
  return { name, parameters, returns: typeText(node.returnType, owner), ...flags({ byRef: node.byRef }) };
}

function describeMethod(method: Method, owner: ClassLike): MethodInfo {
  const isStatic = hasModifier(method, "static");
  const isFinal = hasModifier(method, "final");
  return {
    ...describeFunction(method, methodName(method), owner),
    visibility: visibilityOf(method),
    ...flags({ isStatic, isFinal, isAbstract: method.body === null }),
  };
}

function describeHook(hook: Hook, property: PropertySyntax, owner: ClassLike): HookInfo {
  const returned = returnedProperty(hook);
  return {
    ...(returned !== null && returned !== property.name.text && { returnsField: returned }),
    ...flags({
      isAbstract: hook.body === null,
      isFinal: hasModifier(hook, "final"),
      byRef: hook.byRef,
      callsOut: callsOut(hook, owner),
      isSensitive: hook.parameters.some((parameter) => hasMark(marksOn(parameter), "SensitiveParameter")),
    }),
    ...(hookKind(hook) === "set" && {
      accepts: typeText(hook.parameters.length > 0 ? hook.parameters[0].type : property.type, owner),
    }),
  };
}

function describeProperty(property: PropertySyntax, owner: ClassLike, file?: SourceFile): PropertyInfo {
  const marks = marksOn(property.node, file);
  const hooks = property.hooks?.items ?? [];
  const setVisibility = setVisibilityOf(property);
  const info: PropertyInfo = {
    name: property.name.text,
    type: typeText(property.type, owner),
    visibility: visibilityOf(property),
    ...(setVisibility && { setVisibility }),
    ...(marks.length > 0 && { marks }),
    ...flags({
      isStatic: hasModifier(property, "static"),
      isFinal: hasModifier(property, "final"),
      isReadonly: hasModifier(property, "readonly") || hasModifier(owner, "readonly"),
      hasDefault: property.value !== null,
      usesStorage: hooks.some(usesStorage),
    }),
  };
  for (const hook of hooks) {
    const kind = hookKind(hook);
    if (kind === "get" || kind === "set") info[kind] = describeHook(hook, property, owner);
  }
  return info;
}

/** Every case of an enum has `$name`, and that of a backed one `$value`. They may fulfil an interface's property. */
function caseProperties({ flavor, backingType }: ClassLike): PropertyInfo[] {
  const readonly = (name: string, type: TypeText): PropertyInfo => ({
    name,
    type,
    visibility: "public",
    isReadonly: true,
  });
  if (flavor !== "enum") return [];
  return [readonly("name", "string"), ...(backingType ? [readonly("value", typeText(backingType, null))] : [])];
}

function describeRule(rule: TraitRule): TraitRuleInfo {
  return {
    trait: rule.trait?.resolved ?? null,
    method: rule.method.text,
    ...(rule.alias && { alias: rule.alias.text }),
    ...(rule.modifiers.some(({ text }) => text !== "final") && { visibility: visibilityOf(rule) }),
    ...(rule.insteadof.length > 0 && { excluded: rule.insteadof.map((name) => name.resolved) }),
  };
}

/** Without the file, annotations are left out. */
export function describeClass(node: ClassLike, file?: SourceFile): ClassInfo {
  const marks = marksOn(node, file);
  const methodMarks = [...new Set(methodsOf(node).flatMap((method) => marksOn(method, file)))];
  const { flavor, members } = node;
  const uses = members.filter((member) => member.kind === "TraitUse");
  const sealed = sealedSubtypes(node, file);
  const isInterface = flavor === "interface";
  return {
    name: node.fullName ?? ANONYMOUS,
    flavor,
    ...flags({
      isFinal: hasModifier(node, "final") || flavor === "enum",
      isAbstract: hasModifier(node, "abstract"),
      allowsDynamicProperties: hasMark(marks, "AllowDynamicProperties"),
    }),
    ...(marks.length > 0 && { marks }),
    ...(methodMarks.length > 0 && { methodMarks }),
    parent: isInterface ? null : (node.extends[0]?.resolved ?? null),
    interfaces: (isInterface ? node.extends : node.implements).map((name) => name.resolved),
    traits: uses.flatMap((use) => use.traits.map((name) => name.resolved)),
    traitRules: uses.flatMap((use) => use.rules.map(describeRule)),
    methods: methodsOf(node).map((method) => describeMethod(method, node)),
    properties: [
      ...caseProperties(node),
      ...propertiesOf(node).map((property) => describeProperty(property, node, file)),
    ],
    constants: members.flatMap((member) => {
      if (member.kind !== "ConstantGroup") return [];
      const visibility = visibilityOf(member);
      return member.items.map(({ name, value }) => ({
        name: name.text,
        type: constantType(value),
        ...(visibility !== "public" && { visibility }),
      }));
    }),
    ...(sealed && { sealed }),
    cases: members.flatMap((member) => (member.kind === "EnumCase" ? [member.name.text] : [])),
    overloads: methodsOf(node).flatMap((method) =>
      operatorAttributes(method).flatMap(({ symbol, side }) =>
        symbol && !hasModifier(method, "static") ? [{ symbol, method: methodName(method), ...(side && { side }) }] : [],
      ),
    ),
    ...describeStaticOperators(node),
  };
}
