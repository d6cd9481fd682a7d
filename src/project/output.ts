// Compares an output directory with what a build wants in it.
import fs from "node:fs";
import path from "node:path";
import { RUNTIME_DIRECTORY } from "../emit/runtime.js";
import type { Sighting } from "./cache.js";
import { between, readIfAny, stampOf, statIfAny } from "./files.js";
import { type Ledger, readLedger } from "./ledger.js";
import type { Table } from "./table.js";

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
}

export class OutputDirectory {
  readonly directory: string;
  private readonly sightings: Table<Sighting>;
  private readonly prefix: string;

  constructor(directory: string, root: string, sightings: Table<Sighting>) {
    this.directory = directory;
    this.sightings = sightings;
    this.prefix = `out ${between(root, directory)}/`;
  }

  pathOf(name: string): string {
    return this.directory + path.sep + (path.sep === "/" ? name : name.replaceAll("/", path.sep));
  }

  stat(name: string): fs.Stats | undefined {
    return statIfAny(this.pathOf(name), fs.lstatSync);
  }

  remember(name: string, { identity }: OutputFile, stat = this.stat(name)): void {
    if (stat) this.sightings.set(this.prefix + name, [stampOf(stat), identity]);
  }

  private holds(name: string, entry: OutputEntry, stat: fs.Stats): boolean {
    if (entry.kind === "empty directory") return stat.isDirectory();
    if (entry.kind === "link") return stat.isSymbolicLink() && fs.readlinkSync(this.pathOf(name)) === entry.target;
    const [stamp, identity] = this.sightings.get(this.prefix + name) ?? [];
    if (stamp === stampOf(stat) && identity === entry.identity) return true;
    const isSame = stat.isFile() && readIfAny(this.pathOf(name))?.equals(entry.read()) === true;
    if (isSame) this.remember(name, entry, stat);
    return isSame;
  }

  /** `unchanged` names entries that are known to be in place. */
  compare(plan: OutputPlan, unchanged: (name: string) => boolean = () => false): Changes {
    const ledger = readLedger(this.directory);
    const owned = new Set(typeof ledger === "string" ? [] : ledger.files);
    const changes: Changes = { writes: [], modes: [], removals: [], foreign: [], owned };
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
    for (const [name, entry] of plan) {
      if (owned.has(name) && unchanged(name)) continue;
      const obstacle = obstacleTo(path.posix.dirname(name));
      const stat = obstacle ? undefined : this.stat(name);
      if (obstacle && !owned.has(obstacle)) foreign.add(obstacle);
      const isInPlace = stat !== undefined && this.holds(name, entry, stat);
      // Without its ledger, a file is still known to be ours by its bytes or by the cache.
      if (stat && ledger === "damaged" && (isInPlace || this.sightings.get(this.prefix + name)?.[0] === stampOf(stat)))
        owned.add(name);
      if (stat?.isDirectory() && !isInPlace)
        for (const inner of this.filesBelow(name)) if (!owned.has(inner)) foreign.add(inner);
      if (stat && !stat.isDirectory() && !owned.has(name)) foreign.add(name);
      if (!isInPlace) changes.writes.push(name);
      else if (
        entry.kind === "file" &&
        process.platform !== "win32" &&
        (stat.mode & 0o100) !== (entry.executable & 0o100)
      )
        changes.modes.push(name);
    }
    changes.removals = [...owned].filter(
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
