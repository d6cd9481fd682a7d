// class Money { operator +(...) }  =>  class Money implements \Howdah\Addable { public function __add(...) }
import { methodName, visibilityOf } from "../analysis/member-syntax.js";
import { OPERATORS } from "../analysis/operators/operator-table.js";
import type { Hierarchy } from "../analysis/program/hierarchy.js";
import { hasModifier } from "../syntax/queries.js";
import type { ClassLike, Identifier } from "../syntax/tree.js";
import { type Code, standIn } from "./pieces.js";
import type { Rewrites, Viewer } from "./viewer.js";

function viewOperatorName(node: Identifier): Code | undefined {
  const method = node.parent;
  if (method?.kind !== "Method" || !method.isOperator) return undefined;
  const name = methodName(method);
  return [
    hasModifier(method, visibilityOf(method)) ? "function " : "public function ",
    // A symbol that is not in the table has been reported, and must not cost the class its other members.
    standIn(node, name === node.text ? `__${node.start}` : name),
  ];
}

function symbolsIn(types: (Hierarchy | undefined)[]): Set<string> {
  const overloads = types.flatMap((type) => (type && type.info.origin !== "vendor" ? type.ownOverloads() : []));
  return new Set(overloads.map(({ symbol }) => symbol));
}

function addMarkers(node: ClassLike, viewer: Viewer): Code | undefined {
  if (node.flavor === "trait" || !viewer.index.overloadsAnything()) return undefined;
  const hierarchy = viewer.index.hierarchyOf(node);
  const own = symbolsIn([hierarchy]);
  const inherited = symbolsIn(hierarchy.supertypes());
  const markers = OPERATORS.filter(
    ({ symbol, marker }) => own.has(symbol) && !inherited.has(symbol) && !hierarchy.isA(`Howdah\\${marker}`),
  ).map(({ marker }) => `\\Howdah\\${marker}`);
  if (markers.length === 0) return undefined;
  const keyword = node.flavor === "interface" ? "extends" : "implements";
  return [
    viewer.splice(node, node.start, node.headerEnd),
    `${node[keyword].length > 0 ? "," : ` ${keyword}`} ${markers.join(", ")}`,
    viewer.splice(node, node.headerEnd, node.end),
  ];
}

export const declarationRewrites: Rewrites = { Identifier: viewOperatorName, Class: addMarkers };
