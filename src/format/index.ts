// Formats extended source. The result has the same tree and the same comments, and formatting it again changes nothing.
import { type Problem, ProblemError } from "../diagnostics/diagnostic.js";
import type { Version } from "../emit/equivalence.js";
import { codeRange, isTooLarge } from "../emit/format.js";
import { isTwin } from "../emit/header.js";
import { parse } from "../syntax/parse.js";
import type { Binary, Program } from "../syntax/tree.js";
import { walk } from "../syntax/walk.js";
import { nextToken } from "../view/tokens.js";
import { disguise } from "./disguise.js";
import { ignoredParts, partToKeep } from "./kept-parts.js";
import { printDisguised } from "./printer.js";
import { lineEndingOf, type Style, styleOf } from "./style.js";
import { Text } from "./text.js";
import { differenceIn } from "./verify.js";

export type { Style } from "./style.js";

/** Each attempt leaves one more expression or statement as it is. */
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
  const found: Binary[] = [];
  walk(program, (node) => void (node.kind === "Binary" && /^[=~]=$/.test(node.operator) && found.push(node)));
  return found;
}

/** Parses what Prettier printed, and gives each `~=` its spelling back. */
function reread(printed: string, before: Read): Version & { isBroken: boolean } {
  let isBroken = false;
  const onError = (): void => void (isBroken = true);
  const program = parse(printed, { keepsData: true, declaresIs: () => before.declaresIs, onError });
  let source = printed;
  const written = source.includes("==") && before.source.includes("~=") ? equalitiesIn(before.program) : [];
  for (const [position, node] of (written.length > 0 ? equalitiesIn(program) : []).entries()) {
    if (written[position]?.operator !== "~=") continue;
    const start = nextToken(source, node.left.end);
    source = `${source.slice(0, start)}~${source.slice(start + 1)}`;
    node.operator = "~=";
  }
  return { source, program, isBroken };
}

async function formatOnce(before: Read, style: Style): Promise<{ text: string } | { failure: string }> {
  const { source, program } = before;
  const range = codeRange(program);
  if (range.start >= range.end) return { text: source };
  const text = new Text(source);
  const kept = ignoredParts(before);
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const printed = await printDisguised(disguise(before, range, kept, text, style), style).catch(() => null);
    if (printed === null) return { failure: "Prettier cannot read it" };
    const code = text.encode(printed, lineEndingOf(style, source));
    const after = reread(source.slice(0, range.start) + code + source.slice(range.end), before);
    const difference = differenceIn(before, after);
    if (!difference) return after.isBroken ? { failure: "Prettier would break its syntax" } : { text: after.source };
    const part = partToKeep(difference, kept);
    if (!part) break;
    kept.add(part);
  }
  const hasHtml = program.body.some(({ kind, start }) => kind === "Html" && start > 0);
  return { failure: `Prettier would change its ${hasHtml ? "inline HTML" : "meaning or its comments"}` };
}

/** Throws Prettier's own error for an option that it refuses. */
export async function checkStyle(options: Style): Promise<void> {
  await printDisguised({ php: "<?php", hidden: new Map() }, styleOf(options));
}

/** `source` and the result are bytes, one to a character. A generated twin is not ours to change. */
export async function formatSource(source: string, options: Style = {}): Promise<Formatted> {
  if (isTwin(source)) return { text: source };
  if (isTooLarge(source)) return { failure: "it is too large for Prettier" };
  try {
    let text = source;
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const version = read(text);
      if (version.program.shortTag) return { failure: "Prettier cannot read a short open tag" };
      const result = await formatOnce(version, styleOf(options));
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
