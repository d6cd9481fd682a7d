import { type DocumentSymbol, SymbolKind } from "vscode-languageserver";
import { propertiesIn, type PropertySyntax } from "../../analysis/member-syntax.js";
import type { Range } from "../../diagnostics/diagnostic.js";
import { below } from "../../syntax/model.js";
import { fold } from "../../syntax/names.js";
import { enclosingClass, hasModifier } from "../../syntax/queries.js";
import type { Identifier, Method, Node } from "../../syntax/tree.js";
import type { Parsed } from "../parsed.js";

const CLASS_KINDS = {
  class: SymbolKind.Class,
  trait: SymbolKind.Class,
  interface: SymbolKind.Interface,
  enum: SymbolKind.Enum,
};

function kindOf({ isOperator, name }: Method): SymbolKind {
  if (isOperator) return SymbolKind.Operator;
  return fold(name.text) === "__construct" ? SymbolKind.Constructor : SymbolKind.Method;
}

export function outline({ program, text }: Parsed): DocumentSymbol[] {
  /** A name that has not been typed yet gives no symbol. */
  const symbol = (whole: Range, name: Identifier, kind: SymbolKind, children?: DocumentSymbol[]): DocumentSymbol[] => {
    const shown = kind === SymbolKind.Operator ? `operator ${name.text}` : text.slice(name);
    const range = text.rangeOf({ start: Math.min(whole.start, name.start), end: Math.max(whole.end, name.end) });
    return shown === "" ? [] : [{ name: shown, kind, range, selectionRange: text.rangeOf(name), children }];
  };
  const property = ({ node, name, hooks }: PropertySyntax): DocumentSymbol[] => {
    const children = hooks?.items.flatMap((hook) => symbol(hook, hook.name, SymbolKind.Method));
    return symbol(node, name, SymbolKind.Property, children);
  };
  const declaredBy = (node: Node): DocumentSymbol[] => {
    switch (node.kind) {
      case "Class":
        return node.name ? symbol(node, node.name, CLASS_KINDS[node.flavor], node.members.flatMap(declaredBy)) : [];
      case "Function":
        return symbol(node, node.name, SymbolKind.Function);
      case "Method": {
        // A class may have many static operators of one symbol.
        const isStatic = node.isOperator && hasModifier(node, "static");
        const detail = isStatic ? node.parameters.map(({ type }) => type && text.slice(type)).join(", ") : undefined;
        const own = symbol(node, node.name, kindOf(node)).map((one) => ({ ...one, detail }));
        return [...own, ...propertiesIn(node).flatMap(property)];
      }
      case "PropertyGroup":
        return propertiesIn(node).flatMap(property);
      case "ConstantGroup":
        return node.items.flatMap((item) => symbol(item, item.name, SymbolKind.Constant));
      case "PatternDeclaration":
        return symbol(node, node.name, SymbolKind.Struct);
      case "EnumCase":
        return symbol(node, node.name, SymbolKind.EnumMember);
      default:
        return [];
    }
  };
  return below(program, "Class", "Function", "ConstantGroup", "PatternDeclaration")
    .filter((node) => enclosingClass(node.parent!) === null && node.parent!.kind !== "Class")
    .flatMap(declaredBy);
}
