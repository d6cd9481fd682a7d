import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { readIfAny } from "../system/index.js";
import type { Changes } from "./compare-with-disk.js";
import type { OutputPlan } from "./entries.js";
import type { OutputDirectory } from "./output-directory.js";

/** Beyond this many changed lines a diff takes too long to find and to read. */
const MAX_EDITS = 5000;

/** A unified diff from what the output directory holds to what a build would put there. */
export function unifiedDiff(output: OutputDirectory, plan: OutputPlan, changes: Changes, shownAs: string): string {
  const shown = (name: string): string => (shownAs === "." ? name : `${shownAs}/${name}`);
  const patches = [...changes.writes, ...changes.removals].toSorted().map((name) => {
    const entry = plan.get(name);
    const stat = output.stat(name);
    const before = stat?.isSymbolicLink()
      ? Buffer.from(`${fs.readlinkSync(output.pathOf(name))}\n`)
      : stat?.isFile()
        ? readIfAny(output.pathOf(name))
        : undefined;
    const after =
      entry?.kind === "file" ? entry.read() : entry?.kind === "link" ? Buffer.from(`${entry.target}\n`) : undefined;
    const from = before ? `a/${shown(name)}` : "/dev/null";
    const to = after ? `b/${shown(name)}` : "/dev/null";
    if (!before && !after) return `Directory ${shown(name)} ${entry ? "is missing" : "is left over"}\n`;
    const sides = [before ?? Buffer.alloc(0), after ?? Buffer.alloc(0)];
    if (sides.some((bytes) => bytes.includes(0))) return `Binary files ${from} and ${to} differ\n`;
    const [oldText, newText] = sides.map((bytes) =>
      bytes.toString(sides.every((side) => isUtf8(side)) ? "utf8" : "latin1"),
    );
    const maxEditLength = before && after ? MAX_EDITS : Infinity;
    return (
      createTwoFilesPatch(from, to, oldText, newText, undefined, undefined, {
        context: 3,
        maxEditLength,
        headerOptions: FILE_HEADERS_ONLY,
      }) ?? `Files ${from} and ${to} differ\n`
    );
  });
  return [...patches, ...changes.modes.map((name) => `The permissions of ${shown(name)} differ\n`)].join("");
}
