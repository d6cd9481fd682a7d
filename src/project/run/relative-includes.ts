// The script runs in the real working directory, where a relative include would find uncompiled or stale code.
//
//   require 'vendor/autoload.php';   =>   require '/tmp/howdah-run-a1/vendor/autoload.php';
import path from "node:path";
import { ProblemError } from "../../diagnostics/diagnostic.js";
import { fromBytes, toBytes } from "../../syntax/bytes.js";
import { quote, stringValue } from "../../syntax/literals.js";
import { below, type FileModel, modelOf, partsOf } from "../../syntax/model.js";
import { parse } from "../../syntax/parse.js";
import { unparen } from "../../syntax/queries.js";
import type { Node, NodeOf } from "../../syntax/tree.js";
import { extendedName } from "../sources/index.js";
import { between, contains, statIfAny } from "../system/index.js";

/** Only rules files out, and spares parsing them. */
const MAY_INCLUDE_LITERAL = /\b(?:require|include)(?:_once)?[\s(]*['"/#]/i;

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

/** Undefined for code that cannot be read, which is reported if the file is loaded. */
function modelIn(code: string): FileModel | undefined {
  try {
    return modelOf(parse(code, { onError: () => {} }));
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return undefined;
  }
}

function includedBy(model: FileModel): Node[] {
  const includes = model.all("Unary").filter(({ operator }) => /^(?:require|include)/i.test(operator));
  return includes.map(({ operand }) => operand);
}

/** For each include of a script, how many directories its path may climb. */
export function includeClimbs(code: string): number[] {
  const model = modelIn(code);
  return (model ? includedBy(model) : []).map((way) => {
    const texts = below(way, "String", "Template").map(({ start, end }) => code.slice(start, end));
    const levels = partsOf(way, model!.callsOf("dirname")).map(({ args }) => {
      const [first, second] = args.items.map(({ value }) => value);
      const isOfFile = first?.kind === "MagicConstant" && first.text === "__FILE__";
      return (second?.kind === "Number" ? Number(second.text) || 1 : 1) - Number(isOfFile);
    });
    return levels.reduce((sum, level) => sum + level, texts.join().split("../").length - 1);
  });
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
  const model = MAY_INCLUDE_LITERAL.test(code) ? modelIn(code) : undefined;
  if (!model || model.callsOf("chdir").length > 0) return bytes;
  const literals = includedBy(model).flatMap((way) => leadingPath(way) ?? []);
  for (const { text, start, end } of literals.toSorted((a, b) => b.start - a.start)) {
    const file = inCopy(fromBytes(stringValue(text)), places);
    if (file !== undefined) code = code.slice(0, start) + quote(toBytes(file)) + code.slice(end);
  }
  return Buffer.from(code, "latin1");
}

/** Whether a pattern of the script has a bare name, which may be that of a named pattern. */
export function testsNames(code: string): boolean {
  return (modelIn(code)?.all("TypePattern") ?? []).some(({ type }) => type.kind === "Name");
}
