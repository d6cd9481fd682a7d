// Constant expressions as plain JSON that means the same in any file.
import { quote, stringValue } from "../../syntax/literals.js";
import { keywordConstant, literalName, unparen } from "../../syntax/queries.js";
import type { ClassLike, Expression, Node } from "../../syntax/tree.js";

/** A global constant, or with `class` a class constant or an enum case. */
export interface Reference {
  name: string;
  class?: string;
  fallback?: string;
  /** `name` or `value`, if that property of it is read. */
  property?: string;
}

/** Source text on one line, around the constants that it names. */
export type PortableValue = (string | Reference)[];

export interface MemberValue {
  kind: "constant" | "case" | "property";
  name: string;
  value: PortableValue;
  /** Of a trait's constant. */
  modifiers?: string;
  /** Of a constant that heirs must agree with. */
  type?: string;
}

export interface ClassValues {
  members: MemberValue[];
}

/** The class beside a trait that knows the trait's file, for constants that are copied into other files. */
export function fileClassOf(trait: string): string {
  return `${trait}__File`;
}

function referenceIn(expression: Node): Reference | null {
  const node = unparen(expression);
  if (node.kind === "Constant") {
    const { resolved, fallback } = node.name;
    return { name: resolved, ...(fallback !== null && { fallback }) };
  }
  if (node.kind !== "ClassConstant" || node.class.kind !== "Name") return null;
  const name = literalName(node.name);
  return name === null ? null : { name, class: node.class.resolved };
}

function magicValue(constant: string, owner: ClassLike | null): string | null {
  if (!owner?.fullName) return null;
  const isTrait = owner.flavor === "trait";
  switch (constant) {
    case "__NAMESPACE__":
      return quote(owner.fullName.replace(/\\?[^\\]*$/, ""));
    case "__CLASS__":
      return isTrait ? "self::class" : quote(owner.fullName);
    case "__TRAIT__":
      return quote(isTrait ? owner.fullName : "");
    case "__DIR__":
    case "__FILE__":
      return isTrait ? `\\${fileClassOf(owner.fullName)}::${constant.replaceAll("_", "")}` : null;
    default:
      return null;
  }
}

/** The texts and the nodes that spell a node, or null if it has no portable form. */
function spelling(node: Node, owner: ClassLike | null, source: string): (string | Reference | Node | null)[] {
  switch (node.kind) {
    case "Number":
      return [node.text];
    case "String":
      return [quote(stringValue(node.text))];
    case "Data":
      return [source.slice(node.start, node.end).replace(/[\r\n][ \t\r\n]*/g, " ")];
    case "MagicConstant":
      return [magicValue(node.text, owner)];
    case "Constant":
    case "ClassConstant":
      return [keywordConstant(node) ?? referenceIn(node)];
    case "Property": {
      const reference = referenceIn(node.object);
      const property = literalName(node.name);
      return [reference && property ? { ...reference, property } : null];
    }
    case "Paren":
      return ["(", node.value, ")"];
    case "Unary":
      return [
        node.operator.length === 1 ? node.operator : null,
        node.operand.kind === "Unary" ? " " : "",
        node.operand,
      ];
    case "Binary":
      return [node.left, ` ${node.operator} `, node.right];
    case "Ternary":
      return [node.test, ...(node.whenTrue ? [" ? ", node.whenTrue, " : "] : [" ?: "]), node.whenFalse];
    case "Offset":
      return [node.object, "[", node.key, "]"];
    case "Array":
      return ["[", ...node.items.flatMap((item, position) => (position > 0 ? [", ", item] : [item])), "]"];
    case "ArrayItem":
      return [node.spread ? "..." : "", ...(node.key ? [node.key, " => "] : []), node.value];
    default:
      return [null];
  }
}

/** Null if the expression means something only where it stands. */
export function portableValue(root: Expression, owner: ClassLike | null, source: string): PortableValue | null {
  const pieces: PortableValue = [];
  const add = (piece: string | Reference | Node | null): boolean => {
    if (piece === null) return false;
    if (typeof piece !== "string" && "kind" in piece) return spelling(piece, owner, source).every(add);
    const last = pieces.at(-1);
    if (typeof piece === "string" && typeof last === "string") pieces[pieces.length - 1] = last + piece;
    else if (piece !== "") pieces.push(piece);
    return true;
  };
  return add(root) ? pieces : null;
}
