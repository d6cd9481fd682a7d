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

interface Codec<Value> {
  /** The text holds no line feed. */
  write(value: Value): string;
  read(text: string): Value;
}

const TEXT: Codec<string> = { write: (text) => text, read: (text) => text };
const SIGHTING: Codec<Sighting> = {
  write: (sighting) => sighting.join(" "),
  read: (text) => text.split(" ") as Sighting,
};
const UNIT: Codec<CachedUnit> = { write: (unit) => JSON.stringify(unit), read: (text) => JSON.parse(text) };
const FACTS: Codec<PackedFacts> = {
  write: (facts) => facts.flat().join("\t"),
  read(text) {
    const fields = text.split("\t");
    const facts: PackedFacts = [];
    for (let first = 0; first + 2 < fields.length; first += 3)
      facts.push([fields[first], Number(fields[first + 1]), fields[first + 2]]);
    return facts;
  },
};

/**
 * A map that is stored in one file, and forgets the entries that builds stop using. The file has a checksum,
 * then three lines for each entry: its key, for how many builds it has been idle, and its value.
 */
export class Table<Value> {
  private readonly entries = new Map<string, { idle: number; text: string }>();
  private isChanged = false;
  private readonly file: string | null;
  private readonly codec: Codec<Value>;

  constructor(file: string | null, codec: Codec<Value>) {
    this.file = file;
    this.codec = codec;
    const bytes = file === null ? undefined : readIfAny(file);
    const split = bytes?.indexOf("\n") ?? -1;
    if (
      !bytes ||
      split < 0 ||
      bytes.toString("latin1", 0, split) !== digestOf(compilerIdentity(), bytes.subarray(split + 1))
    )
      return;
    const lines = bytes.toString("utf8", split + 1).split("\n");
    for (let first = 0; first + 2 < lines.length; first += 3)
      this.entries.set(lines[first], { idle: Number(lines[first + 1]) + 1, text: lines[first + 2] });
  }

  get isEmpty(): boolean {
    return this.entries.size === 0;
  }

  values(): Value[] {
    return [...this.entries.values()].map(({ text }) => this.codec.read(text));
  }

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (entry) entry.idle = 0;
    return entry && this.codec.read(entry.text);
  }

  set(key: string, value: Value): void {
    if (key.includes("\n")) return;
    this.entries.set(key, { idle: 0, text: this.codec.write(value) });
    this.isChanged = true;
  }

  /** Returns whether any entry was dropped. */
  save(): boolean {
    if (this.file === null || !this.isChanged) return false;
    const { size } = this.entries;
    let lines = "";
    for (const [key, { idle, text }] of this.entries) {
      if (idle > IDLE_BUILDS) this.entries.delete(key);
      else lines += `${key}\n${idle}\n${text}\n`;
    }
    const body = Buffer.from(lines);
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
    const table = <Value>(name: string, codec: Codec<Value>): Table<Value> =>
      new Table(directory && path.join(directory, name), codec);
    this.sightings = table("sightings", SIGHTING);
    this.surveys = table("surveys", TEXT);
    this.facts = table("facts", FACTS);
    this.units = table("units", UNIT);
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
        this.units
          .values()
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
