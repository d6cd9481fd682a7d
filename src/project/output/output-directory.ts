// The files of an output directory as they are now.
import fs from "node:fs";
import path from "node:path";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { readIfAny, stampOf, statIfAny } from "../system/index.js";
import type { OutputEntry, OutputFile, OutputPlan } from "./entries.js";
import type { Ledger } from "./ledger.js";
import { hasModeOf, modeKey } from "./permissions.js";
import type { WrittenFiles } from "./stamps.js";

/** Tells whether a file is certain to be as a build left it. */
export type Untouched = (name: string) => boolean;

export const STAGING = `${RUNTIME_DIRECTORY}/.staging`;
export const LOCK = `${RUNTIME_DIRECTORY}/.lock`;

function contentOf(file: OutputFile): string {
  return `${file.identity} ${modeKey(file)}`;
}

/** Git may check a file out with CRLF, and would show it as modified if a build put LF back. */
function isContentOf({ read, origin }: OutputFile, found: Buffer): boolean {
  const wanted = read();
  if (found.equals(wanted)) return true;
  const withCrLf = (bytes: Buffer): string => bytes.toString("latin1").replace(/\r?\n/g, "\r\n");
  if (!found.includes("\r\n") || found.toString("latin1") !== withCrLf(wanted)) return false;
  // A line ending may be part of a string, so the source must have been converted too.
  const source = origin && readIfAny(origin.file);
  return !origin || (source !== undefined && source.toString("latin1") === withCrLf(source));
}

export class OutputDirectory {
  readonly directory: string;
  readonly written: WrittenFiles;

  constructor(directory: string, written: WrittenFiles) {
    this.directory = directory;
    this.written = written;
  }

  pathOf(name: string): string {
    return this.directory + path.sep + (path.sep === "/" ? name : name.replaceAll("/", path.sep));
  }

  stat(name: string): fs.Stats | undefined {
    return statIfAny(this.pathOf(name), fs.lstatSync);
  }

  stampOf(name: string): string | undefined {
    const stat = this.stat(name);
    return stat && stampOf(stat);
  }

  remember(name: string, file: OutputFile, stat = this.stat(name)): void {
    if (stat && hasModeOf(file, stat)) this.written.remember(name, stampOf(stat), contentOf(file));
    else this.written.forget(name);
  }

  /** Whether the last build that wrote or saw this file left this in it. */
  wasGiven(name: string, file: OutputFile): boolean {
    return this.written.contentOf(name) === contentOf(file);
  }

  isAsWritten(name: string, stat = this.stat(name)): boolean {
    return stat !== undefined && this.written.stampOf(name) === stampOf(stat);
  }

  holds(name: string, entry: OutputEntry, stat: fs.Stats): boolean {
    if (entry.kind === "empty directory") return stat.isDirectory();
    if (entry.kind === "link")
      return (
        stat.isSymbolicLink() && path.normalize(fs.readlinkSync(this.pathOf(name))) === path.normalize(entry.target)
      );
    if (this.isAsWritten(name, stat) && this.wasGiven(name, entry)) return true;
    const found = stat.isFile() ? readIfAny(this.pathOf(name)) : undefined;
    const isSame = found !== undefined && isContentOf(entry, found);
    if (isSame) this.remember(name, entry, stat);
    return isSame;
  }

  /** The files that a build may replace or delete. */
  ownedFiles(ledger: Ledger, _plan: OutputPlan, _isUntouched?: Untouched): Set<string> {
    // What was built in place here may be hand-written by now.
    return new Set(ledger.inPlace ? [] : ledger.files);
  }

  /** Whether a directory of this name is a build's to remove once it is empty. */
  ownsDirectory(name: string): boolean {
    return name !== ".";
  }

  /** Whether a build is writing here, or was killed while it did. */
  get isBusy(): boolean {
    return this.stat(STAGING) !== undefined || this.stat(LOCK) !== undefined;
  }

  /** Starts to look at the files. Call what it returns just before they are compared. */
  startScan(workers: number | undefined): () => Promise<Untouched | undefined> {
    // Every build that writes takes its lock in this directory.
    const activity = (): string | undefined => {
      const stamp = this.stampOf(RUNTIME_DIRECTORY);
      return this.isBusy ? undefined : stamp;
    };
    const before = activity();
    const scan = before === undefined ? null : this.written.scan(this.directory, workers);
    return async () => {
      const touched = await scan;
      return touched && activity() === before ? (name) => !touched.has(name) : undefined;
    };
  }

  filesBelow(name: string): string[] {
    const entries = fs.readdirSync(this.pathOf(name), { withFileTypes: true });
    return entries.flatMap((entry) =>
      entry.isDirectory() ? this.filesBelow(`${name}/${entry.name}`) : [`${name}/${entry.name}`],
    );
  }
}
