import type { FactSource, FileFacts } from "../analysis/facts.js";
import { digestOf } from "./files.js";

/** A file's facts as text: the key, a number that stands for the value, and the value as JSON. */
export type PackedFacts = [key: string, fingerprint: number, json: string][];

const MODULUS = 2 ** 47 - 115;

export function packFacts(facts: FileFacts): PackedFacts {
  // No name that code can look up has a control character, and the cache uses them to keep fields apart.
  return Object.entries(facts)
    .filter(([key]) => !/[\t\n]/.test(key))
    .map(([key, value]) => {
      const json = JSON.stringify(value);
      return [key, Buffer.from(digestOf(key, json), "base64url").readUIntBE(0, 6) % MODULUS, json];
    });
}

/** Reads facts that are kept as JSON, parsing each when it is first wanted. */
export function lazyFacts(textsOf: (key: string) => string[] | undefined): FactSource & { forget(key: string): void } {
  const parsed = new Map<string, unknown[]>();
  return {
    get(key) {
      if (!parsed.has(key))
        parsed.set(
          key,
          (textsOf(key) ?? []).map((json) => JSON.parse(json)),
        );
      return parsed.get(key)!;
    },
    forget: (key) => void parsed.delete(key),
  };
}

/** Stands for all of a file's facts. */
export function factsDigest(facts: PackedFacts): number {
  return facts.reduce((sum, [, fingerprint]) => (sum + fingerprint) % MODULUS, 0);
}

/** The facts of a build, kept up to date file by file. They are loaded only once something is looked up. */
export class FactTable {
  readonly source: FactSource = { get: (key) => (this.settle(), this.parsed.get(key)) };
  /** Stands for the facts of all files together. */
  digest = 0;
  private readonly parsed = lazyFacts((key) => this.textsOf(key));
  private readonly digests = new Map<string, number>();
  private readonly pending = new Map<string, () => PackedFacts>();
  private readonly byFile = new Map<string, PackedFacts>();
  private readonly flags = new Map<string, number>();
  private readonly byKey = new Map<string, { sum: number; texts: Map<string, string> }>();

  private textsOf(key: string): string[] | undefined {
    const texts = this.byKey.get(key)?.texts;
    // Sorted by value, so that neither a file's name nor the order of edits has a say.
    return texts && [...texts.values()].toSorted();
  }

  /** The facts of all other files. */
  without(file: string): FactSource {
    return lazyFacts((key) => {
      this.settle();
      return [...(this.byKey.get(key)?.texts ?? [])]
        .flatMap(([owner, json]) => (owner === file ? [] : [json]))
        .toSorted();
    });
  }

  set(file: string, facts: PackedFacts): void {
    this.defer(file, factsDigest(facts), () => facts);
  }

  defer(file: string, digest: number, load: () => PackedFacts): void {
    const before = this.digests.get(file) ?? 0;
    if (before === digest && !this.pending.has(file)) return;
    this.digest = (this.digest + MODULUS - before + digest) % MODULUS;
    this.digests.set(file, digest);
    this.pending.set(file, load);
  }

  /** Loads what has been deferred, and throws what a loader throws. */
  settle(): void {
    if (this.pending.size === 0) return;
    for (const [file, load] of this.pending) {
      const facts = load();
      for (const [key, fingerprint] of this.byFile.get(file) ?? [])
        this.update(key, MODULUS - fingerprint).delete(file);
      for (const [key, fingerprint, json] of facts) this.update(key, fingerprint).set(file, json);
      this.byFile.set(file, facts);
    }
    this.pending.clear();
  }

  private update(key: string, change: number): Map<string, string> {
    let entry = this.byKey.get(key);
    if (!entry) this.byKey.set(key, (entry = { sum: 0, texts: new Map() }));
    entry.sum = (entry.sum + change) % MODULUS;
    this.parsed.forget(key);
    return entry.texts;
  }

  /** A number that changes when what these keys lead to does. A second file saying "true" is no change. */
  fingerprint(keys: readonly string[]): number {
    this.settle();
    let sum = 0;
    for (const key of keys) {
      const entry = this.byKey.get(key);
      if (!entry || entry.texts.size === 0) continue;
      const isFlag = entry.texts.values().next().value === "[true]";
      sum = (sum + (isFlag ? this.flagFingerprint(key) : entry.sum)) % MODULUS;
    }
    return sum;
  }

  private flagFingerprint(key: string): number {
    if (!this.flags.has(key)) this.flags.set(key, packFacts({ [key]: [true] })[0][1]);
    return this.flags.get(key)!;
  }

  /** For a worker. */
  snapshot(): Map<string, string[]> {
    this.settle();
    return new Map([...this.byKey.keys()].map((key) => [key, this.textsOf(key)!]));
  }
}
