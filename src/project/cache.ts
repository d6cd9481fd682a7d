// Results by the digest of what they were computed from. It holds no absolute path, and it is disposable:
// whatever is missing, damaged or from another compiler is computed again, and a failure to write is no error.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { RuntimeModule } from "../emit/runtime.js";
import type { PackedFacts } from "./fact-table.js";
import { isSystemError } from "./failure.js";
import { digestOf, readIfAny, writeAtomically } from "./files.js";

/** A result that this many builds in a row have not used is dropped. */
const IDLE_BUILDS = 8;

/** What a file compiled to. It holds while the facts under `keys` have this fingerprint. */
export interface CachedUnit {
  keys: string[];
  fingerprint: number;
  /** Digests of blobs. A file that is copied has no code. */
  code: string | null;
  mappings: string | null;
  modules: RuntimeModule[];
  diagnostics: Diagnostic[];
}

/** What was last seen at a path. A stamp spares reading the file. */
export type Sighting = [stamp: string, digest: string];

let identity: string | undefined;

/** Changes with the compiler's own code, and not only with its version number. */
function compilerIdentity(): string {
  if (identity !== undefined) return identity;
  const home = fileURLToPath(new URL("..", import.meta.url));
  const files = fs
    .readdirSync(home, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".js"))
    .toSorted();
  return (identity = digestOf(...["../package.json", ...files].map((name) => fs.readFileSync(path.join(home, name)))));
}

/** A map that is stored in one file, and forgets the entries that builds stop using. */
export class Table<Value> {
  private entries = new Map<string, Value>();
  private idle = new Map<string, number>();
  private readonly used = new Set<string>();
  private isChanged = false;
  private readonly file: string | null;

  constructor(file: string | null) {
    this.file = file;
    const bytes = file === null ? undefined : readIfAny(file);
    const split = bytes?.indexOf("\n") ?? -1;
    if (
      !bytes ||
      split < 0 ||
      bytes.toString("latin1", 0, split) !== digestOf(compilerIdentity(), bytes.subarray(split + 1))
    )
      return;
    const [entries, idle] = JSON.parse(bytes.toString("utf8", split + 1));
    [this.entries, this.idle] = [new Map(entries), new Map(idle)];
  }

  get isEmpty(): boolean {
    return this.entries.size === 0;
  }

  values(): Iterable<Value> {
    return this.entries.values();
  }

  get(key: string): Value | undefined {
    this.used.add(key);
    return this.entries.get(key);
  }

  set(key: string, value: Value): void {
    this.used.add(key);
    this.entries.set(key, value);
    this.isChanged = true;
  }

  /** Returns whether any entry was dropped. */
  save(): boolean {
    if (this.file === null || !this.isChanged) return false;
    const { size } = this.entries;
    const idle = [...this.entries.keys()]
      .filter((key) => !this.used.has(key))
      .map((key): [string, number] => [key, (this.idle.get(key) ?? 0) + 1]);
    for (const [key, builds] of idle) if (builds > IDLE_BUILDS) this.entries.delete(key);
    this.idle = new Map(idle.filter(([key]) => this.entries.has(key)));
    const body = Buffer.from(JSON.stringify([[...this.entries], [...this.idle]]));
    writeAtomically(this.file, Buffer.concat([Buffer.from(`${digestOf(compilerIdentity(), body)}\n`), body]));
    this.isChanged = false;
    return this.entries.size < size;
  }
}

export class Cache {
  /** By path from the project's root. */
  readonly sightings: Table<Sighting>;
  /** The digest of a source's facts, by the digest of its bytes. Most edits leave the facts alone. */
  readonly surveys: Table<string>;
  readonly facts: Table<PackedFacts>;
  readonly units: Table<CachedUnit>;
  /** Blobs that have not been written, or could not be. */
  private readonly unsaved = new Map<string, Buffer>();
  private readonly directory: string | null;

  /** Without a directory it lives in memory. */
  constructor(directory: string | null) {
    this.directory = directory;
    const table = <Value>(name: string): Table<Value> => new Table(directory && path.join(directory, name));
    [this.sightings, this.surveys, this.facts, this.units] = [
      table("sightings"),
      table("surveys"),
      table("facts"),
      table("units"),
    ];
  }

  addBlob(bytes: Buffer): string {
    const digest = digestOf(bytes);
    this.unsaved.set(digest, bytes);
    return digest;
  }

  blob(digest: string): Buffer | undefined {
    const unsaved = this.unsaved.get(digest);
    if (unsaved || this.directory === null) return unsaved;
    const bytes = readIfAny(this.blobPath(digest));
    return bytes && digestOf(bytes) === digest ? bytes : undefined;
  }

  /** In hexadecimal, because some file systems ignore case. */
  private blobPath(digest: string): string {
    return path.join(this.directory!, "blobs", Buffer.from(digest, "base64url").toString("hex"));
  }

  save(): void {
    if (this.directory === null) return;
    try {
      const blobs = path.join(this.directory, "blobs");
      if (fs.mkdirSync(blobs, { recursive: true }) !== blobs && !fs.existsSync(`${this.directory}/.gitignore`))
        fs.writeFileSync(`${this.directory}/.gitignore`, "*\n");
      for (const [digest, bytes] of this.unsaved) fs.writeFileSync(this.blobPath(digest), bytes);
      this.unsaved.clear();
      for (const table of [this.sightings, this.surveys, this.facts]) table.save();
      if (!this.units.save()) return;
      const kept = new Set(
        [...this.units.values()]
          .flatMap(({ code, mappings }) => [code, mappings])
          .map((digest) => digest && this.blobPath(digest)),
      );
      for (const name of fs.readdirSync(blobs))
        if (/^[\da-f]{36}$/.test(name) && !kept.has(path.join(blobs, name))) fs.rmSync(path.join(blobs, name));
    } catch (error) {
      if (!isSystemError(error)) throw error;
    }
  }
}
