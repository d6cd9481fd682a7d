// The classes that the build hands values to. Those of packages are read, in case they list a lowered object.
import { isRelativeClass } from "../../syntax/names.js";
import { namesAt } from "../../syntax/queries.js";
import type { Program } from "../../syntax/tree.js";
import type { FactWriter } from "../program/file-facts.js";
import type { ProgramIndex } from "../program/program-index.js";

const RECIPIENTS = "recipients";
/** `new Bag($` or `Bag::of(new`. An argument that starts otherwise is seldom an object. */
const HANDOVER = /\bnew +([\w\\]+)\(\s*(?:\$|new\b|\w+:)|::(?<=([\w\\]+)::)\w+\(\s*(?:\$|new\b|\w+:)/g;

/** From the text, since a survey skips the bodies of functions. */
export function addRecipientFacts(writer: FactWriter, program: Program, source: string): void {
  const all = new Set(Array.from(source.matchAll(HANDOVER), ([, made, called]) => made ?? called));
  const written = [...all].filter((name) => !isRelativeClass(name));
  if (written.length === 0) return;
  const names = namesAt(program, source.length);
  for (const name of written) writer.add(RECIPIENTS, names.resolve("class", name).resolved);
}

export function recipients(index: ProgramIndex): Set<string> {
  return new Set(index.all<string>(RECIPIENTS));
}
