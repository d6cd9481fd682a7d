// Reads properties and overloads out of a class's syntax, whichever way they are spelled.
import { stringValue } from "../syntax/literals.js";
import { fold } from "../syntax/names.js";
import { argumentFor, hasModifier, literalName, unparen } from "../syntax/queries.js";
import type {
  Attribute,
  AttributeGroup,
  ClassLike,
  Expression,
  Hook,
  HookList,
  Identifier,
  Method,
  Modifier,
  Node,
  Parameter,
  PropertyGroup,
  Type,
} from "../syntax/tree.js";
import type { Side, Visibility } from "./program/signatures.js";
import { staticOperatorName } from "./operators/declarations.js";
import { OPERATOR_BY_SYMBOL } from "./operators/operator-table.js";

/** A property as declared in a class body or promoted from a parameter. */
export interface PropertySyntax {
  node: PropertyGroup | Parameter;
  name: Identifier;
  modifiers: Modifier[];
  type: Type | null;
  /** A parameter's default is not the property's. */
  value: Expression | null;
  hooks: HookList | null;
}

const VISIBILITIES: Visibility[] = ["private", "protected", "public"];

export function visibilityOf(node: { modifiers: Modifier[] }): Visibility {
  return VISIBILITIES.find((visibility) => hasModifier(node, visibility)) ?? "public";
}

export function setVisibilityOf(node: { modifiers: Modifier[] }): Visibility | undefined {
  return VISIBILITIES.find((visibility) => hasModifier(node, `${visibility}(set)`));
}

export function isPromoted(parameter: Parameter): boolean {
  return parameter.modifiers.length > 0 || parameter.hooks !== null;
}

/** The name that a method has in plain PHP. */
export function methodName(method: Method): string {
  if (method.isOperator && hasModifier(method, "static")) return staticOperatorName(method);
  return (method.isOperator && OPERATOR_BY_SYMBOL.get(method.name.text)?.method) || method.name.text;
}

export function methodsOf(owner: ClassLike): Method[] {
  return owner.members.filter((member) => member.kind === "Method");
}

export function methodNamed(owner: ClassLike, name: string): Method | undefined {
  return methodsOf(owner).find((method) => fold(methodName(method)) === fold(name));
}

export function propertiesIn(member: PropertyGroup | Method): PropertySyntax[] {
  if (member.kind === "PropertyGroup") {
    const { modifiers, type, hooks } = member;
    return member.items.map(({ name, value }) => ({ node: member, name, modifiers, type, value, hooks }));
  }
  return member.parameters.filter(isPromoted).map((node) => {
    const { name, modifiers, type, hooks } = node;
    return { node, name, modifiers, type, value: null, hooks };
  });
}

export function propertiesOf(owner: ClassLike): PropertySyntax[] {
  return owner.members.flatMap((member) =>
    member.kind === "PropertyGroup" || member.kind === "Method" ? propertiesIn(member) : [],
  );
}

export function hookKind(hook: Hook): string {
  return fold(hook.name.text);
}

/** The declaration that a hook belongs to. */
export function hookedProperty(hook: Hook): { name: string; type: Type | null } {
  const declaration = hook.parent!.parent as PropertyGroup | Parameter;
  const { name } = declaration.kind === "Parameter" ? declaration : declaration.items[0];
  return { name: name.text, type: declaration.type };
}

/** An `#[Operator]` attribute. A part that is not written as a literal is null. */
export interface OperatorAttribute {
  node: Attribute;
  symbol: string | null;
  side: Side | undefined | null;
}

const SIDES = new Map<string, Side>([
  ["LeftSide", "left"],
  ["RightSide", "right"],
]);

function sideOf(value: Expression): Side | null {
  const isPosition =
    value.kind === "ClassConstant" && value.class.kind === "Name" && fold(value.class.resolved) === "operandposition";
  return (isPosition && value.name.kind === "Identifier" && SIDES.get(value.name.text)) || null;
}

export function operatorAttributes(owner: { attributes: AttributeGroup[] }): OperatorAttribute[] {
  const attributes = owner.attributes.flatMap((group) => group.items);
  return attributes
    .filter(({ name }) => fold(name.resolved) === "howdah\\operator")
    .map((node) => {
      const items = node.args?.items ?? [];
      const [symbol, side] = ["symbol", "side"].map((name, position) => {
        const argument = argumentFor(items, name, position);
        return argument && unparen(argument.value);
      });
      return { node, symbol: symbol?.kind === "String" ? stringValue(symbol.text) : null, side: side && sideOf(side) };
    });
}

/** The class in `User::class`. */
export function classNamedBy(node: Node | undefined): string | null {
  const isName = node?.kind === "ClassConstant" && fold(literalName(node.name) ?? "") === "class";
  return isName && node.class.kind === "Name" ? node.class.resolved : null;
}
