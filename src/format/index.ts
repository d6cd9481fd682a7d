// Formats extended source. Prettier's PHP plugin can change what a program does and can move a comment, so each
// result is checked: it has the same tree, its comments have their neighbours, and formatting it again changes nothing.
import { type Problem, ProblemError } from "../diagnostics/diagnostic.js";
import { compare, type Version } from "../emit/equivalence.js";
import { isTooLarge } from "../emit/format.js";
import { isTwin } from "../emit/header.js";
import { modelOf } from "../syntax/model.js";
import { parse } from "../syntax/parse.js";
import { nextToken } from "../syntax/tokens.js";
import type { Binary, Node, Program } from "../syntax/tree.js";
import { templateKind } from "../templates/names.js";
import { misplacedComments } from "./comments.js";
import { disguise } from "./disguise.js";
import { type Extent, extentOf, partToKeep, partToKeepFor, searchForFault } from "./kept-parts.js";
import { printDisguised } from "./printer.js";
import { lineEndingOf, optsOut, type Style, styleOf } from "./style.js";
import { Text } from "./text.js";

export type { Style } from "./style.js";

/** Each attempt leaves more expressions or statements as they are. */
const MAX_ATTEMPTS = 12;
/** Prettier moves some comments a step at a time. */
const MAX_PASSES = 4;

/** The text, why the file must stay as it is, or its syntax error. */
export type Formatted = { text: string } | { failure: string } | { problem: Problem };

interface Read extends Version {
  declaresIs: boolean;
}

/** Whether `is` names a constant is the build's to know. Either reading of an arm gets the same tokens. */
function read(source: string, declaresIs = false): Read {
  try {
    return { source, program: parse(source, { keepsData: true, declaresIs: () => declaresIs }), declaresIs };
  } catch (error) {
    if (!(error instanceof ProblemError) || declaresIs) throw error;
    try {
      return read(source, true);
    } catch {
      throw error;
    }
  }
}

function equalitiesIn(program: Program): Binary[] {
  return modelOf(program)
    .all("Binary")
    .filter(({ operator }) => operator === "==" || operator === "~=");
}

/** Parses what Prettier printed, and gives each `~=` its spelling back. */
function reread(printed: string, before: Read): Version & { isBroken: boolean } {
  let isBroken = false;
  const onError = (): void => void (isBroken = true);
  const program = parse(printed, { keepsData: true, declaresIs: () => before.declaresIs, onError });
  let source = printed;
  const written = equalitiesIn(before.program);
  for (const [position, node] of equalitiesIn(program).entries()) {
    if (written[position]?.operator !== "~=") continue;
    const start = nextToken(source, node.left.end);
    source = `${source.slice(0, start)}~${source.slice(start + 1)}`;
    node.operator = "~=";
  }
  return { source, program, isBroken };
}

/** The text if it is sound. Otherwise the parts that are at fault, as far as they can be told. */
type Attempt = { text: string } | { faults: (Node | undefined)[] };

async function attempt(
  before: Read,
  { range, endsInTemplate }: Extent,
  kept: Set<Node>,
  style: Style,
): Promise<Attempt> {
  const { source } = before;
  const text = new Text(source);
  const printed = await printDisguised(disguise(before, range, kept, text, style), style).catch(() => null);
  if (printed === null) return { faults: [] };
  const lineEnding = lineEndingOf(endsInTemplate ? { endOfLine: "auto" } : style, source);
  const code = text.encode(endsInTemplate ? printed.trimEnd() : printed, lineEnding);
  const after = reread(source.slice(0, range.start) + code + source.slice(range.end), before);
  const { difference } = compare(before, after);
  if (difference) return { faults: [partToKeep(difference, kept)] };
  const faults = misplacedComments(before, after).map((comment) => partToKeepFor(comment, before, kept));
  const isSound = faults.length === 0 && before.program.comments.length === after.program.comments.length;
  return isSound && !after.isBroken ? { text: after.source } : { faults };
}

async function formatOnce(before: Read, style: Style): Promise<{ text: string } | { failure: string }> {
  const extent = extentOf(before);
  const { range, kept } = extent;
  if (range.start >= range.end) return { text: before.source };
  const isSoundWithout = async (parts: Node[]): Promise<boolean> =>
    "text" in (await attempt(before, extent, new Set([...kept, ...parts]), style));
  for (let count = 0; count < MAX_ATTEMPTS; count++) {
    const result = await attempt(before, extent, kept, style);
    if ("text" in result) return result;
    const known = result.faults.filter((part) => part !== undefined);
    const parts = known.length > 0 ? known : await searchForFault(before.program, [], isSoundWithout);
    if (parts.length === 0) break;
    for (const part of parts) kept.add(part);
  }
  return { failure: "Prettier would change its meaning or move a comment" };
}

/** Throws Prettier's own error for an option that it refuses. */
export async function checkStyle(options: Style): Promise<void> {
  await printDisguised({ php: "<?php", hidden: new Map() }, styleOf(options));
}

/** `source` and the result are bytes, one to a character. A twin or a template file is not ours to change. */
export async function formatSource(source: string, options: Style = {}): Promise<Formatted> {
  if (isTwin(source) || templateKind(options.filepath ?? "") || optsOut(options, source)) return { text: source };
  if (isTooLarge(source)) return { failure: "it is too large for Prettier" };
  try {
    const style = styleOf(options);
    let text = source;
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const version = read(text);
      if (version.program.shortTag) return { failure: "Prettier cannot read a short open tag" };
      const result = await formatOnce(version, style);
      if ("failure" in result || result.text === text) return result;
      text = result.text;
    }
    return { failure: "Prettier does not settle on one layout for it" };
  } catch (error) {
    if (error instanceof ProblemError) return { problem: error.problem };
    if (error instanceof RangeError) return { failure: "it is nested too deeply for Prettier" };
    throw error;
  }
}
