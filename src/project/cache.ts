// Results by the digest of what they were computed from. It holds no absolute path, and it is disposable:
// whatever is missing, damaged or from another compiler is computed again, and a failure to write is no error.
import fs from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { RuntimeModule } from "../emit/runtime.js";
import type { PackedFacts } from "./fact-table.js";
import { isSystemError } from "./failure.js";
import { digestOf, readIfAny } from "./files.js";
import { type Codec, Table } from "./table.js";

/** What a file compiled to. It holds while the facts under `keys` have this fingerprint. */
export interface CachedUnit {
  keys: string[];
  fingerprint: number;
  /** The digest of all facts when it was last found to hold. While that stays, none has to be looked at. */
  factsDigest: number;
  /** Digests of blobs. A file that is copied has no code. */
  code: string | null;
  mappings: string | null;
  modules: RuntimeModule[];
  diagnostics: Diagnostic[];
}

/** Thrown when a build needs something that the cache lists but has lost. */
export class LostEntry extends Error {}

/** What was last seen at a path. A stamp spares reading the file. */
export type Sighting = [stamp: string, digest: string];

const NUMBER: Codec<number> = { write: String, read: Number };
const SIGHTING: Codec<Sighting> = {
  write: (sighting) => sighting.join(" "),
  read: (text) => text.split(" ") as Sighting,
};
const AS_JSON = { write: (value: unknown): string => JSON.stringify(value), read: JSON.parse };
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

export class Cache {
  /** By path from the project's root. */
  readonly sightings: Table<Sighting>;
  /** The digest of a source's facts, by the digest of its bytes. Most edits leave the facts alone. */
  readonly surveys: Table<number>;
  readonly facts: Table<PackedFacts>;
  readonly units: Table<CachedUnit>;
  /** By the digest of all facts, and the target. */
  readonly manifests: Table<string | null>;
  /** Blobs that have not been written, or could not be. */
  private readonly unsaved = new Map<string, Buffer>();
  private readonly directory: string | null;

  /** Without a directory it lives in memory. */
  constructor(directory: string | null) {
    this.directory = directory;
    const table = <Value>(name: string, codec: Codec<Value>): Table<Value> =>
      new Table(directory && path.join(directory, name), codec);
    this.sightings = table("sightings", SIGHTING);
    this.surveys = table("surveys", NUMBER);
    this.facts = table("facts", FACTS);
    this.units = table<CachedUnit>("units", AS_JSON);
    this.manifests = table<string | null>("manifests", AS_JSON);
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
      for (const table of [this.sightings, this.surveys, this.facts, this.manifests]) table.save();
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
