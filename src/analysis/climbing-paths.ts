// The paths that a file builds from its own place and that go up from there: `dirname(__DIR__) . "/config"`.
import path from "node:path";
import type { Range } from "../diagnostics/diagnostic.js";
import { stringValue } from "../syntax/literals.js";
import { modelOf } from "../syntax/model.js";
import { globalCallee, unparen } from "../syntax/queries.js";
import type { Node, Program } from "../syntax/tree.js";

export interface ClimbingPath extends Range {
  /** From the file's directory, as far as it is spelled out. It starts with `..`. */
  way: string;
}

/** Stands for the file's own name. */
const SELF = "./\0";

const LEADS_ON = new Set<Node["kind"]>(["Paren", "Binary", "Argument", "Arguments", "Call"]);

function textOf(node: Node): string | null {
  if (node.kind === "String") return stringValue(node.text);
  return node.kind === "Constant" && node.name.text.endsWith("DIRECTORY_SEPARATOR") ? "/" : null;
}

function wayOf(expression: Node): string | undefined {
  const node = unparen(expression);
  if (node.kind === "MagicConstant") return { __DIR__: ".", __FILE__: SELF }[node.text];
  if (node.kind === "Binary" && node.operator === ".") {
    const tail = textOf(node.right);
    const head = tail === null ? undefined : wayOf(node.left);
    return head && head + tail!.replaceAll("\\", "/");
  }
  if (node.kind !== "Call" || node.args.items.length === 0) return undefined;
  const [first, second] = node.args.items.map(({ value }) => value);
  if (globalCallee(node) === "realpath") return wayOf(first);
  const levels = second === undefined ? 1 : second.kind === "Number" ? Number(second.text) : NaN;
  const inner = globalCallee(node) === "dirname" && levels < 100 ? wayOf(first) : undefined;
  return inner && inner + "/..".repeat(levels);
}

/** The largest expression around a magic constant that is still a path which is spelled out. */
function pathAround(constant: Node): Node {
  let largest = constant;
  for (let outer = constant.parent; outer && LEADS_ON.has(outer.kind); outer = outer.parent)
    if (wayOf(outer) !== undefined) largest = outer;
  return largest;
}

export function climbingPaths(program: Program): ClimbingPath[] {
  return [...new Set(modelOf(program).all("MagicConstant").map(pathAround))].flatMap((node) => {
    const way = path.posix.normalize(wayOf(node) ?? ".");
    const { start, end } = unparen(node);
    return /^\.\.(?:\/|$)/.test(way) && !way.includes("\0") ? [{ way, start, end }] : [];
  });
}
