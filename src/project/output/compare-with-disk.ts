// Compares an output directory with what a build wants in it.
import fs from "node:fs";
import path from "node:path";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { readIfAny, stampOf, statIfAny } from "../system/index.js";
import { type Ledger, readLedger } from "./owned-files.js";
import type { WrittenFiles } from "./stamps.js";

export interface OutputFile {
  kind: "file";
  /** Equal for equal bytes. */
  identity: string;
  executable: number;
  read(): Buffer;
}

export type OutputEntry = OutputFile | { kind: "link"; target: string } | { kind: "empty directory" };

/** By path below the output directory. */
export type OutputPlan = Map<string, OutputEntry>;

export interface Changes {
  writes: string[];
  /** Files of ours that are right but for their executable bits. */
  modes: string[];
  removals: string[];
  /** What is in the way and is not ours. */
  foreign: string[];
  /** Everything that we have written before. */
  owned: Set<string>;
  isLedgerCurrent: boolean;
}

/** Tells whether a file is certain to be as a build left it. */
export type Untouched = (name: string) => boolean;

export const STAGING = `${RUNTIME_DIRECTORY}/.staging`;
export const LOCK = `${RUNTIME_DIRECTORY}/.lock`;

function contentOf({ identity, executable }: OutputFile): string {
  return executable & 0o100 ? `${identity} executable` : identity;
}

function hasModeOf({ executable }: OutputFile, { mode }: fs.Stats): boolean {
  return process.platform === "win32" || (mode & 0o100) === (executable & 0o100);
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

  private holds(name: string, entry: OutputEntry, stat: fs.Stats): boolean {
    if (entry.kind === "empty directory") return stat.isDirectory();
    if (entry.kind === "link") return stat.isSymbolicLink() && fs.readlinkSync(this.pathOf(name)) === entry.target;
    if (this.written.stampOf(name) === stampOf(stat) && this.written.contentOf(name) === contentOf(entry)) return true;
    const isSame = stat.isFile() && readIfAny(this.pathOf(name))?.equals(entry.read()) === true;
    if (isSame) this.remember(name, entry, stat);
    return isSame;
  }

  compare(plan: OutputPlan, head: LedgerHead, isUntouched?: Untouched): Changes {
    const wanted = { ...head, files: [...plan.keys()].toSorted() };
    const ledger = readLedger(this.directory, wanted);
    const owned = new Set(typeof ledger === "string" ? [] : ledger.files);
    const changes: Changes = {
      writes: [],
      modes: [],
      removals: [],
      foreign: [],
      owned,
      isLedgerCurrent: ledger === wanted,
    };
    const obstacles = new Map<string, string | null>([[".", null]]);
    /** The file or link that stands where this directory, or one above it, should be. Links are never followed. */
    const obstacleTo = (directory: string): string | null => {
      if (!obstacles.has(directory)) {
        obstacles.set(
          directory,
          obstacleTo(path.posix.dirname(directory)) ??
            (this.stat(directory)?.isDirectory() === false ? directory : null),
        );
      }
      return obstacles.get(directory)!;
    };
    const foreign = new Set<string>();
    if (obstacleTo(RUNTIME_DIRECTORY)) foreign.add(RUNTIME_DIRECTORY);
    plan.forEach((entry, name) => {
      const isKept = entry.kind === "file" && isUntouched?.(name) && this.written.contentOf(name) === contentOf(entry);
      if (isKept && owned.has(name)) return;
      const obstacle = obstacleTo(path.posix.dirname(name));
      const stat = obstacle ? undefined : this.stat(name);
      if (obstacle && !owned.has(obstacle)) foreign.add(obstacle);
      const isInPlace = stat !== undefined && this.holds(name, entry, stat);
      // Without its ledger, a file is still known to be ours by its bytes or by the cache.
      if (stat && ledger === "damaged" && (isInPlace || this.written.stampOf(name) === stampOf(stat))) owned.add(name);
      if (stat?.isDirectory() && !isInPlace)
        for (const inner of this.filesBelow(name)) if (!owned.has(inner)) foreign.add(inner);
      if (stat && !stat.isDirectory() && !owned.has(name)) foreign.add(name);
      if (!isInPlace) changes.writes.push(name);
      else if (entry.kind === "file" && !hasModeOf(entry, stat)) changes.modes.push(name);
    });
    changes.removals = (changes.isLedgerCurrent ? [] : [...owned]).filter(
      (name) => !plan.has(name) && !obstacleTo(path.posix.dirname(name)) && this.stat(name),
    );
    changes.foreign = [...foreign];
    return changes;
  }

  private filesBelow(name: string): string[] {
    const entries = fs.readdirSync(this.pathOf(name), { withFileTypes: true });
    return entries.flatMap((entry) =>
      entry.isDirectory() ? this.filesBelow(`${name}/${entry.name}`) : [`${name}/${entry.name}`],
    );
  }
}

export type LedgerHead = Omit<Ledger, "files">;
