// A twin is the .php file that has a .hphp file's name. One that a build did not write, or not as it is, stops it.
import fs from "node:fs";
import path from "node:path";
import { editedOutput, handWrittenTwin } from "../../diagnostics/catalogue/project.js";
import type { Message } from "../../diagnostics/diagnostic.js";
import { type Header, readHeader } from "../../emit/header.js";
import { outputName } from "../sources/index.js";
import { readIfAny, statIfAny } from "../system/index.js";

/** What is wrong with the twin of a .hphp file, if it has one. */
export function twinFault(source: string): Message | undefined {
  const twin = outputName(source);
  const stat = statIfAny(twin, fs.lstatSync);
  if (!stat) return undefined;
  const header = stat.isFile() ? readHeader(readIfAny(twin) ?? "") : undefined;
  if (!header) return handWrittenTwin(path.basename(source));
  return header.isIntact ? undefined : editedOutput(path.basename(source), true);
}

/** Whether a file with no source beside it was generated where it stands. A copy of one is its maker's. */
export function isOrphan(name: string, header: Header | undefined): header is Header {
  return header !== undefined && outputName(header.from) === name;
}
