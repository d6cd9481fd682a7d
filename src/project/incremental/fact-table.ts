import type { FactSource, FileFacts } from "../../analysis/program/fact-source.js";
import { digestOf, quickHash } from "../system/index.js";

/** A file's facts as text: the key, a number that stands for the value, and the value as JSON. */
export type PackedFacts = [key: string, fingerprint: number, json: string][];

/** A short hash of each of some keys, end to end. Two keys may share a tag, so a match only says where to look. */
export type Tags = string;

/** Stands for a file's facts until one of them is wanted. */
export interface Outline {
  digest: number;
  tags: Tags;
}

const MODULUS = 2 ** 47 - 115;
const TAG_LENGTH = 5;
const FLAG = "[true]";

function tagOf(key: string): string {
  return ((quickHash(key) % 36 ** TAG_LENGTH) + 36 ** TAG_LENGTH).toString(36).slice(1);
}

export function tagsOf(keys: readonly string[]): Tags {
  return keys.map(tagOf).join("");
}

export function splitTags(tags: Tags): string[] {
  return tags.match(new RegExp(`.{${TAG_LENGTH}}`, "g")) ?? [];
}

export function hasAnyTag(tags: Tags, wanted: ReadonlySet<string>): boolean {
  for (let start = 0; start < tags.length; start += TAG_LENGTH)
    if (wanted.has(tags.slice(start, start + TAG_LENGTH))) return true;
  return false;
}

export function packFacts(facts: FileFacts): PackedFacts {
  // No name that code can look up has a control character, and the cache uses them to keep fields apart.
  return Object.entries(facts)
    .filter(([key]) => !/[\t\n]/.test(key))
    .map(([key, value]) => {
      const json = JSON.stringify(value);
      return [key, Buffer.from(digestOf(key + json), "base64url").readUIntBE(0, 6) % MODULUS, json];
    });
}

function sumOf(facts: PackedFacts): number {
  return facts.reduce((sum, [, fingerprint]) => (sum + fingerprint) % MODULUS, 0);
}

export function outlineOf(facts: PackedFacts): Outline {
  return { digest: sumOf(facts), tags: tagsOf(facts.map(([key]) => key)) };
}

export const NO_FACTS = outlineOf([]);

/** Reads facts that are kept as JSON, parsing each when it is first wanted. */
export function lazyFacts(textsOf: (key: string) => string[] | undefined): FactSource {
  const parsed = new Map<string, unknown[]>();
  return {
    get(key) {
      let values = parsed.get(key);
      if (!values) parsed.set(key, (values = (textsOf(key) ?? []).map((json) => JSON.parse(json))));
      return values;
    },
  };
}

/** Adds every key that is looked up to `keys`. */
export function recording(facts: FactSource, keys: Set<string>): FactSource {
  return {
    get(key) {
      keys.add(key);
      return facts.get(key);
    },
  };
}

/** Sorted by value, so that neither a file's name nor the order of edits has a say. */
function textsOf(facts: PackedFacts): string[] {
  return facts.map(([, , json]) => json).toSorted();
}

/** A file stays listed under the tags that it has lost, which costs a look at it and nothing more. */
function addToIndex(filesByTag: Map<string, string[]>, file: string, tags: Tags, mayBeListed: boolean): void {
  for (let start = 0; start < tags.length; start += TAG_LENGTH) {
    const tag = tags.slice(start, start + TAG_LENGTH);
    const files = filesByTag.get(tag);
    if (!files) filesByTag.set(tag, [file]);
    else if (mayBeListed ? !files.includes(file) : files.at(-1) !== file) files.push(file);
  }
}

/** The facts of a build, kept up to date file by file. A lookup loads only the files that may have its key. */
export class FactTable {
  source = this.without(null);
  /** Stands for the facts of all files together. */
  digest = 0;
  private readonly outlines = new Map<string, Outline>();
  /** What each file that has changed had at the last `takeChanges`. */
  private readonly replaced = new Map<string, Outline>();
  private readonly loaded = new WeakMap<Outline, Map<string, PackedFacts[number]>>();
  private readonly sums = new Map<string, number>();
  private filesByTag: Map<string, string[]> | undefined;
  private readonly load: (outline: Outline, file: string) => PackedFacts;

  /** What `load` throws, a lookup throws. */
  constructor(load: (outline: Outline, file: string) => PackedFacts = () => []) {
    this.load = load;
  }

  set(file: string, outline: Outline): void {
    const before = this.outlines.get(file) ?? NO_FACTS;
    if (before.digest === outline.digest) return;
    if (!this.replaced.has(file)) this.replaced.set(file, before);
    this.restore(file, outline);
    this.digest = (this.digest + MODULUS - before.digest) % MODULUS;
    this.source = this.without(null);
    if (this.sums.size > 0) this.sums.clear();
    if (this.filesByTag && before.tags !== outline.tags) addToIndex(this.filesByTag, file, outline.tags, true);
  }

  /** Like `set` on a new table, but it counts as no change. */
  restore(file: string, outline: Outline): void {
    this.outlines.set(file, outline);
    this.digest = (this.digest + outline.digest) % MODULUS;
  }

  /** The tags of the keys under which some file has changed its facts since the last call. */
  takeChanges(): Set<string> {
    const changes = new Set<string>();
    for (const [file, before] of this.replaced) {
      const old = this.factsOf(before, file);
      const current = this.factsOf(this.outlines.get(file)!, file);
      for (const key of [...old.keys(), ...current.keys()])
        if (old.get(key)?.[1] !== current.get(key)?.[1]) changes.add(tagOf(key));
    }
    this.replaced.clear();
    return changes;
  }

  forgetChanges(): void {
    this.replaced.clear();
  }

  private factsOf(outline: Outline, file: string): Map<string, PackedFacts[number]> {
    let facts = this.loaded.get(outline);
    if (!facts) {
      facts = new Map(outline.tags === "" ? [] : this.load(outline, file).map((fact) => [fact[0], fact]));
      this.loaded.set(outline, facts);
    }
    return facts;
  }

  private candidatesFor(key: string): string[] {
    if (!this.filesByTag) {
      this.filesByTag = new Map();
      for (const [file, { tags }] of this.outlines) addToIndex(this.filesByTag, file, tags, false);
    }
    return this.filesByTag.get(tagOf(key)) ?? [];
  }

  filesWith(key: string): string[] {
    return this.candidatesFor(key).filter((file) => this.factsOf(this.outlines.get(file)!, file).has(key));
  }

  /** Of a flag, only one: a second file saying "true" is no change. */
  private lookUp(key: string, leftOut: string | null): PackedFacts {
    const found: PackedFacts = [];
    for (const file of this.candidatesFor(key)) {
      const fact = file === leftOut ? undefined : this.factsOf(this.outlines.get(file)!, file).get(key);
      if (fact?.[2] === FLAG) return [fact];
      if (fact) found.push(fact);
    }
    return found;
  }

  digestWithout(file: string): number {
    return (this.digest + MODULUS - (this.outlines.get(file) ?? NO_FACTS).digest) % MODULUS;
  }

  /** The facts of all other files. */
  without(file: string | null): FactSource {
    return lazyFacts((key) => textsOf(this.lookUp(key, file)));
  }

  /** A number that changes when what these keys lead to does. */
  fingerprint(keys: readonly string[]): number {
    return keys.reduce((total, key) => {
      let sum = this.sums.get(key);
      if (sum === undefined) this.sums.set(key, (sum = sumOf(this.lookUp(key, null))));
      return (total + sum) % MODULUS;
    }, 0);
  }

  /** For a worker. */
  snapshot(): Map<string, string[]> {
    const snapshot = new Map<string, string[]>();
    for (const [file, outline] of this.outlines) {
      for (const [key, , json] of this.factsOf(outline, file).values()) {
        const texts = snapshot.get(key);
        if (!texts) snapshot.set(key, [json]);
        else if (json !== FLAG) texts.push(json);
      }
    }
    for (const texts of snapshot.values()) if (texts.length > 1) texts.sort();
    return snapshot;
  }
}
