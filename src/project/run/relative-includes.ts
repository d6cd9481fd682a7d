// The script runs in the real working directory, where a relative include would find uncompiled or stale code.
//
//   require 'vendor/autoload.php';   =>   require '/tmp/howdah-run-a1/vendor/autoload.php';
import path from "node:path";
import { ProblemError } from "../../diagnostics/diagnostic.js";
import { fromBytes, toBytes } from "../../syntax/bytes.js";
import { quote, stringValue } from "../../syntax/literals.js";
import { parse } from "../../syntax/parse.js";
import { unparen } from "../../syntax/queries.js";
import type { Node, NodeOf } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";
import { extendedName } from "../sources/index.js";
import { between, contains, statIfAny } from "../system/index.js";

const INCLUDES_LITERAL = /\b(?:require|include)(?:_once)?[\s(]*['"]/i;
const CHANGES_DIRECTORY = /\bchdir\s*\(/i;

export interface Places {
  cwd: string;
  tree: string;
  /** Where the tree's copy is. */
  copy: string;
}

/** `'lib/a.php'`, or the directory in `'lib/' . $name`. */
function leadingPath(node: Node, isWhole = true): NodeOf<"String"> | undefined {
  const inner = unparen(node);
  if (inner.kind === "Binary" && inner.operator === ".") return leadingPath(inner.left, false);
  return inner.kind === "String" && (isWhole || stringValue(inner.text).endsWith("/")) ? inner : undefined;
}

function includedPaths(code: string): NodeOf<"String">[] {
  const found: NodeOf<"String">[] = [];
  try {
    walk(parse(code), (node) => {
      const literal = node.kind === "Unary" && /^(?:require|include)/i.test(node.operator) && leadingPath(node.operand);
      if (literal) found.push(literal);
    });
  } catch (error) {
    // PHP reports it, if the file is loaded.
    if (!(error instanceof ProblemError)) throw error;
  }
  return found;
}

/** Undefined for a path that names nothing here, which PHP goes on to look for beside the file. */
function inCopy(way: string, { cwd, tree, copy }: Places): string | undefined {
  const file = path.resolve(cwd, way);
  const isThere = [file, extendedName(file)].some((candidate) => statIfAny(candidate));
  if (path.isAbsolute(way) || !contains(tree, file) || !isThere) return undefined;
  return path.join(copy, between(tree, file), way.endsWith("/") ? "/" : "");
}

export function withIncludesInCopy(bytes: Buffer, places: Places): Buffer {
  let code = bytes.toString("latin1");
  if (!INCLUDES_LITERAL.test(code) || CHANGES_DIRECTORY.test(code)) return bytes;
  for (const { text, start, end } of includedPaths(code).toSorted((a, b) => b.start - a.start)) {
    const file = inCopy(fromBytes(stringValue(text)), places);
    if (file !== undefined) code = code.slice(0, start) + quote(toBytes(file)) + code.slice(end);
  }
  return Buffer.from(code, "latin1");
}
