// What a function returns where its signature does not say, from its code in this file.
import { scopeIn } from "../../syntax/model.js";
import { topLevelStatements } from "../../syntax/queries.js";
import type { FunctionLike, Program } from "../../syntax/tree.js";
import { methodsOf } from "../member-syntax.js";
import type { ProgramIndex } from "../program/program-index.js";
import type { FunctionInfo } from "../program/signatures.js";
import { ARRAY, instanceOf, isOnly, type ValueType } from "./value-type.js";

/** For a callee that nothing can override. */
export type ResultOf = (callee: FunctionInfo) => ValueType | undefined;

/** Each call that is followed costs stack. */
const MAX_CALL_DEPTH = 12;

/** Only those of the top level, since one that is declared under a condition may be another at run time. */
function declarationsIn(program: Program, index: ProgramIndex): Map<FunctionInfo, FunctionLike> {
  const found = new Map<FunctionInfo, FunctionLike>();
  for (const node of topLevelStatements(program)) {
    if (node.kind === "Class" && node.flavor !== "trait") {
      const { methods } = index.hierarchyOf(node).info;
      methodsOf(node).forEach((method, position) => found.set(methods[position], method));
    } else if (node.kind === "Function") {
      const { start, end, text } = node.name;
      const info = index.function({ kind: "Name", start, end, text, resolved: node.fullName, fallback: null });
      if (info) found.set(info, node);
    }
  }
  return found;
}

export function resultsIn(
  program: Program,
  index: ProgramIndex,
  returnedBy: (node: FunctionLike) => ValueType | undefined,
): ResultOf {
  let declarations: Map<FunctionInfo, FunctionLike> | undefined;
  let depth = 0;
  return (callee) => {
    const isVague = callee.returns === null || callee.returns === "mixed" || callee.returns === "array";
    if (!isVague || callee.byRef || depth >= MAX_CALL_DEPTH) return undefined;
    const node = (declarations ??= declarationsIn(program, index)).get(callee);
    if (!node?.body) return undefined;
    if (scopeIn(node).isGenerator) return instanceOf("Generator", true);
    depth++;
    const result = returnedBy(node);
    depth--;
    if (!result?.kinds) return undefined;
    // `self` means another class to the caller.
    const namesSelf = [result, result.element].some((type) => type?.classes.includes("self"));
    const isVaguerThanDeclared = callee.returns === "array" && !isOnly(result, ARRAY);
    return namesSelf || isVaguerThanDeclared ? undefined : result;
  };
}
