import type { Kind, Node, NodeOf } from "./tree.js";

const SIGNATURE = ["attributes", "modifiers", "name", "parameters", "returnType", "body"] as const;

/** The fields of each kind that hold nodes, in source order. */
export const CHILD_FIELDS: { readonly [K in Kind]: readonly (keyof NodeOf<K>)[] } = {
  Program: ["body"],
  Identifier: [],
  Name: [],
  Modifier: [],
  BuiltinType: [],
  NullableType: ["type"],
  CompoundType: ["types"],
  Variable: [],
  DynamicVariable: ["name"],
  Number: [],
  String: [],
  Template: ["parts"],
  Interpolation: ["value"],
  Constant: ["name"],
  MagicConstant: [],
  Array: ["items"],
  Data: [],
  ArrayItem: ["key", "value"],
  Offset: ["object", "key"],
  Property: ["object", "name"],
  StaticProperty: ["class", "name"],
  ClassConstant: ["class", "name"],
  Arguments: ["items"],
  Argument: ["name", "value"],
  Placeholder: [],
  Call: ["callee", "args"],
  MethodCall: ["object", "name", "args"],
  StaticCall: ["class", "name", "args"],
  New: ["class", "args"],
  Assign: ["target", "value"],
  Update: ["target"],
  Unary: ["operand"],
  Binary: ["left", "right"],
  OperatorClosure: [],
  Instanceof: ["value", "class"],
  Ternary: ["test", "whenTrue", "whenFalse"],
  Construct: ["args"],
  Yield: ["key", "value"],
  Paren: ["value"],
  Is: ["subject", "pattern"],
  As: ["subject", "pattern"],
  Hole: [],
  Match: ["subject", "arms"],
  Arm: ["conditions", "guard", "value"],
  ArmPattern: ["pattern"],
  Closure: ["attributes", "modifiers", "parameters", "uses", "returnType", "body"],
  ClosureUse: [],
  TypePattern: ["type"],
  ValuePattern: ["value"],
  BoundsPattern: ["bounds"],
  Bound: ["value"],
  NotPattern: ["pattern"],
  EveryPattern: ["key", "value"],
  RegexPattern: ["expression", "fields"],
  RestPattern: ["binding"],
  PatternDeclaration: ["name", "pattern"],
  BindingPattern: [],
  ArrayPattern: ["elements", "rest"],
  ElementPattern: ["key", "pattern"],
  ObjectPattern: ["class", "fields"],
  FieldPattern: ["pattern"],
  CompoundPattern: ["patterns"],
  GroupPattern: ["pattern"],
  AttributeGroup: ["items"],
  Attribute: ["name", "args"],
  Parameter: ["attributes", "modifiers", "type", "name", "value", "hooks"],
  Function: SIGNATURE,
  Method: SIGNATURE,
  Hook: SIGNATURE,
  HookList: ["items"],
  Declarator: ["name", "value"],
  PropertyGroup: ["attributes", "modifiers", "type", "items", "hooks"],
  ConstantGroup: ["attributes", "modifiers", "type", "items"],
  EnumCase: ["attributes", "name", "value"],
  TraitUse: ["traits", "rules"],
  TraitRule: ["trait", "method", "insteadof", "modifiers", "alias"],
  Class: ["attributes", "modifiers", "name", "args", "backingType", "extends", "implements", "members"],
  Block: ["body"],
  ExpressionStatement: ["value"],
  Command: ["values"],
  If: ["test", "body", "otherwise"],
  While: ["test", "body"],
  DoWhile: ["body", "test"],
  For: ["init", "test", "step", "body"],
  Foreach: ["source", "key", "value", "body"],
  Switch: ["subject", "cases"],
  Case: ["test", "body"],
  Try: ["body", "catches", "always"],
  Catch: ["types", "variable", "body"],
  StaticVariables: ["items"],
  Label: [],
  Goto: [],
  Declare: ["items", "body"],
  Namespace: ["body"],
  Use: [],
  Html: [],
  Halt: [],
  Nop: [],
  Skipped: [],
};

export type ChildSlot = Node | null | (Node | null)[];

export function slotOf(node: Node, field: PropertyKey): ChildSlot {
  return (node as unknown as Record<PropertyKey, ChildSlot>)[field];
}

const NO_CHILDREN: readonly Node[] = [];

/** In source order. */
export function childrenOf(node: Node): readonly Node[] {
  // Most nodes are of these kinds. A list that grows by pushing takes several times the memory and the time.
  switch (node.kind) {
    case "Variable":
    case "Identifier":
    case "String":
    case "Name":
      return NO_CHILDREN;
    case "Argument":
      return node.name ? [node.name, node.value] : [node.value];
    case "Arguments":
      return node.items;
    case "Block":
      return node.body;
    case "ExpressionStatement":
      return [node.value];
    case "Property":
      return [node.object, node.name];
    case "MethodCall":
      return [node.object, node.name, node.args];
    case "Call":
      return [node.callee, node.args];
    case "Binary":
      return [node.left, node.right];
    case "Assign":
      return [node.target, node.value];
    case "Offset":
      return node.key ? [node.object, node.key] : [node.object];
    case "Constant":
      return [node.name];
    case "ArrayPattern":
      return childrenInFields(node).toSorted((a, b) => a.start - b.start);
    default:
      return childrenInFields(node);
  }
}

function childrenInFields(node: Node): readonly Node[] {
  const fields = CHILD_FIELDS[node.kind];
  if (fields.length === 0) return NO_CHILDREN;
  const children: Node[] = [];
  for (const field of fields) {
    const slot = slotOf(node, field);
    if (slot === null) continue;
    if (!Array.isArray(slot)) children.push(slot);
    else for (const child of slot) if (child !== null) children.push(child);
  }
  return children;
}

/** Visits a node and everything in it, in source order. Return false to skip a node's children. */
export function walk(root: Node, visit: (node: Node) => boolean | void): void {
  if (visit(root) === false) return;
  const children = root.children!;
  for (let position = 0; position < children.length; position++) walk(children[position], visit);
}

export function isScopeKind(kind: Kind): boolean {
  return kind === "Closure" || kind === "Method" || kind === "Function" || kind === "Hook";
}

export function opensScope(node: Node): node is NodeOf<"Function" | "Method" | "Closure" | "Hook"> {
  return isScopeKind(node.kind);
}

/** The function or the file whose variables the node sees. A file is its own. */
export function scopeOf(node: Node): NodeOf<"Function" | "Method" | "Closure" | "Hook" | "Program"> {
  return node.scope!.node;
}
