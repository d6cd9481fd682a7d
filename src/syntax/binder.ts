// The one pass after parsing. It links each node to its parent and its scope, and lists it under its kind.
import { tooDeep } from "../diagnostics/catalogue/syntax.js";
import { ProblemError } from "../diagnostics/diagnostic.js";
import { FileModel, VariableScope } from "./model.js";
import type { FunctionLike, Node, Program } from "./tree.js";
import { childrenOf, isScopeKind } from "./walk.js";

/** A chain of operators makes a deep tree although the parser never nests. */
const MAX_TREE_DEPTH = 50_000;

export function bind(program: Program): void {
  const file = new FileModel();
  const { nodes, scopes } = file;
  const open = (node: FunctionLike | Program): VariableScope => {
    const scope = new VariableScope(file, node);
    scopes.set(node, scope);
    return scope;
  };
  const visit = (node: Node, scope: VariableScope, depth: number): void => {
    if (depth > MAX_TREE_DEPTH) throw new ProblemError(tooDeep(MAX_TREE_DEPTH), node);
    const { kind } = node;
    const listed = nodes.get(kind);
    if (listed) listed.push(node);
    else nodes.set(kind, [node]);
    node.scope = scope;
    const children = (node.children = childrenOf(node));
    const inner = isScopeKind(kind) ? open(node as FunctionLike) : scope;
    for (let position = 0; position < children.length; position++) {
      const child = children[position];
      child.parent = node;
      visit(child, inner, depth + 1);
    }
  };
  visit(program, open(program), 0);
}
