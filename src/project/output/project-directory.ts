// The project's own directory as the output of a build in place. A list of what was written would not do here: after a
// branch switch, a name on it may hold a hand-written file. So each file must show by its bytes that it is ours.
import { readHeader } from "../../emit/header.js";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { readIfAny } from "../system/index.js";
import type { OutputPlan } from "./entries.js";
import type { Ledger } from "./ledger.js";
import { OutputDirectory, type Untouched } from "./output-directory.js";
import { isLeftByMerge } from "./twins.js";

const OUR_MAP = /^\{"version":3,"file":".*","sources":\["[^"]*\.hphp"\],"names":\[\],"mappings":"[^"]*"\}\r?\n$/i;

function isInRuntime(name: string): boolean {
  return name.startsWith(`${RUNTIME_DIRECTORY}/`);
}

export class ProjectDirectory extends OutputDirectory {
  /** The generated files whose sources are gone. */
  orphans: string[] = [];
  /** The twins that stay, although this build does not make them. */
  kept = new Set<string>();

  override ownedFiles(ledger: Ledger, plan: OutputPlan, isUntouched?: Untouched): Set<string> {
    const isKept = (name: string): boolean => this.kept.has(name.replace(/\.map$/, ""));
    const leftOver = ledger.files.filter((name) => !plan.has(name) && !isKept(name));
    const candidates = [...plan.keys(), ...this.orphans.flatMap((name) => [name, `${name}.map`]), ...leftOver];
    const isOurs = (name: string): boolean =>
      isInRuntime(name) || (isUntouched?.(name) && this.written.stampOf(name) !== undefined) || this.isGenerated(name);
    return new Set(candidates.filter(isOurs));
  }

  override ownsDirectory(name: string): boolean {
    return isInRuntime(name);
  }

  private isGenerated(name: string): boolean {
    const stat = this.stat(name);
    if (!stat?.isFile()) return false;
    if (this.isAsWritten(name, stat)) return true;
    const text = readIfAny(this.pathOf(name))?.toString("latin1") ?? "";
    return name.endsWith(".map")
      ? OUR_MAP.test(text.replace(/^<{7}.*\r?\n(.*\r?\n)[^]*/, "$1"))
      : readHeader(text)?.isIntact === true || isLeftByMerge(this.pathOf(name));
  }
}
