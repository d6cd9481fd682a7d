// Results by the digest of what they were computed from. It holds no absolute path, and it is disposable:
// whatever is missing, damaged or from another compiler is computed again, and a failure to write is no error.
// Only its owner may read it, because it quotes sources that may be private.
import fs from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../../../diagnostics/diagnostic.js";
import type { Header } from "../../../emit/header.js";
import { type Outline, outlineOf, type PackedFacts } from "../fact-table.js";
import { isSystemError, digestOf, OWNER_ONLY, readIfAny } from "../../system/index.js";
import { Memo } from "./memo.js";
import { type Codec, Table } from "./table.js";

/** A path that goes up from the file's own directory. */
export interface Climb {
  way: string;
  place: Diagnostic;
}

/** What a file's bytes show that means something only together with its place. */
export interface Notes {
  climbs?: Climb[];
  /** Of a plain file that says it was generated. */
  header?: Header;
}

/** What a file compiled to. */
export interface CompiledUnit {
  /** Digests of blobs. A file that is copied has no code. */
  code: string | null;
  mappings: string | null;
  runtimeNames: string[] | null;
  diagnostics: Diagnostic[];
  notes?: Notes;
}

/** It holds while the facts under `keys` have this fingerprint. */
export interface CachedUnit extends CompiledUnit {
  keys: string[];
  fingerprint: number;
}

/** The keys of the entries that a build rests on. */
export type KeysInUse = Record<"surveys" | "facts" | "units", () => Iterable<string>>;

/** Thrown when a build needs something that the cache lists but has lost. */
export class LostEntry extends Error {}

/** Does work that rests on the cache, and again without trusting it if an entry turns out to be lost. */
export async function retryingOnLoss<Result>(work: (distrustsCache: boolean) => Promise<Result>): Promise<Result> {
  try {
    return await work(false);
  } catch (error) {
    if (!(error instanceof LostEntry)) throw error;
    return work(true);
  }
}

const AS_JSON = { write: (value: unknown): string => JSON.stringify(value), read: JSON.parse };
const FACTS: Codec<PackedFacts> = {
  write: (facts) => facts.map((fact) => fact.join("\t")).join("\t"),
  read(text) {
    const fields = text.split("\t");
    const facts: PackedFacts = [];
    for (let first = 0; first + 2 < fields.length; first += 3)
      facts.push([fields[first], Number(fields[first + 1]), fields[first + 2]]);
    return facts;
  },
};

/** In hexadecimal, because some file systems ignore case. */
function fileName(digest: string): string {
  return Buffer.from(digest, "base64url").toString("hex");
}

export class Cache {
  /** The outline of a source's facts, by the digest of its bytes. Most edits leave the facts alone. */
  readonly surveys: Table<Outline>;
  readonly units: Table<CachedUnit>;
  /** What is worked out from all facts together, as JSON, by their digest. */
  readonly derived: Table<string>;
  /** The digests of installed manifests that have passed the schema, which is slow to load. */
  readonly validManifests: Table<true>;
  private readonly facts: Table<PackedFacts>;
  /** Blobs that have not been written, or could not be. */
  private readonly unsaved = new Map<string, Buffer>();
  private readonly directory: string | null;

  /** Without a directory it lives in memory. */
  constructor(directory: string | null) {
    this.directory = directory;
    const table = <Value>(name: string, codec: Codec<Value> = AS_JSON): Table<Value> =>
      new Table(directory && path.join(directory, name), codec);
    this.surveys = table("surveys");
    this.facts = table("facts", FACTS);
    this.units = table("units");
    this.derived = table("derived");
    this.validManifests = table("valid-manifests");
  }

  memo<Row>(subject: string): Memo<Row> {
    return new Memo(this.directory && path.join(this.directory, "memos", fileName(digestOf(subject))));
  }

  addFacts(facts: PackedFacts): Outline {
    const outline = outlineOf(facts);
    if (!this.facts.get(String(outline.digest))) this.facts.set(String(outline.digest), facts);
    return outline;
  }

  factsOf({ digest }: Outline): PackedFacts {
    const facts = this.facts.get(String(digest));
    if (!facts) throw new LostEntry();
    return facts;
  }

  addBlob(bytes: Buffer): string {
    const digest = digestOf(bytes);
    this.unsaved.set(digest, bytes);
    return digest;
  }

  blob(digest: string): Buffer {
    const unsaved = this.unsaved.get(digest);
    if (unsaved) return unsaved;
    const bytes = readIfAny(path.join(this.directory!, "blobs", fileName(digest)));
    if (!bytes || digestOf(bytes) !== digest) throw new LostEntry();
    return bytes;
  }

  /** `saveMemos` runs last, because memos refer to the rest. */
  save(inUse: KeysInUse, saveMemos: () => void): void {
    if (this.directory === null) return;
    try {
      const blobs = path.join(this.directory, "blobs");
      if (fs.mkdirSync(blobs, { recursive: true }) !== blobs && !fs.existsSync(`${this.directory}/.gitignore`)) {
        fs.writeFileSync(`${this.directory}/.gitignore`, "*\n");
        // A project that is built in place may be a web root.
        if (!fs.existsSync(`${this.directory}/.htaccess`))
          fs.writeFileSync(`${this.directory}/.htaccess`, "Require all denied\n");
      }
      for (const [digest, bytes] of this.unsaved)
        fs.writeFileSync(path.join(blobs, fileName(digest)), bytes, OWNER_ONLY);
      this.unsaved.clear();
      this.surveys.save(inUse.surveys);
      this.facts.save(inUse.facts);
      this.derived.save();
      this.validManifests.save();
      if (this.units.save(inUse.units)) this.removeUnusedBlobs(blobs);
      saveMemos();
    } catch (error) {
      if (!isSystemError(error)) throw error;
    }
  }

  private removeUnusedBlobs(blobs: string): void {
    const digests = this.units.values().flatMap(({ code, mappings }) => [code, mappings]);
    const kept = new Set(digests.map((digest) => digest && fileName(digest)));
    for (const name of fs.readdirSync(blobs))
      if (/^[\da-f]{36}$/.test(name) && !kept.has(name)) fs.rmSync(path.join(blobs, name), { force: true });
  }
}
