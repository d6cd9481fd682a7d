// A map in one file, of which a lookup reads only a few kilobytes.
//
// The file has the compiler's identity, the number of buckets, the offset of each and of the end, and the buckets.
// A bucket has its checksum, then three lines for each entry: its key, for how long it has been idle, and its value.
import fs from "node:fs";
import { isSystemError, DIGEST_LENGTH, digestOf, OWNER_ONLY, quickHash, writeAtomically } from "../../system/index.js";
import { compilerIdentity } from "./identity.js";

const BUCKET_BYTES = 4096;
/** Numbers are hexadecimal, and of this width. */
const DIGITS = 8;
const HEAD_BYTES = DIGEST_LENGTH + DIGITS;

export interface Entry {
  idle: number;
  /** Like the key, it holds no line feed. */
  text: string;
}

function checksumOf(bucket: number, count: number, body: Buffer): string {
  return digestOf(`${compilerIdentity()} ${bucket}/${count}`, body);
}

function readRange(descriptor: number, start: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, length, start));
}

export class BucketFile {
  private entries = new Map<string, Entry>();
  /** The buckets that `entries` has, of a file with `count` of them. None means missing, or from another compiler. */
  private readonly loaded = new Set<number>();
  private count: number | undefined;
  private readonly file: string;

  constructor(file: string) {
    this.file = file;
  }

  get buckets(): number {
    if (this.count === undefined) this.load(() => []);
    return this.count!;
  }

  get(key: string): Entry | undefined {
    const hash = quickHash(key);
    if (this.buckets > 0 && !this.loaded.has(hash % this.buckets)) this.load((count) => [hash % count]);
    return this.entries.get(key);
  }

  all(): ReadonlyMap<string, Entry> {
    this.load((count) => Array(count).keys());
    return this.entries;
  }

  /** Reads the head each time, because another build may have replaced the file. What is damaged is left out. */
  private load(wanted: (count: number) => Iterable<number>): void {
    let descriptor: number | undefined;
    try {
      descriptor = fs.openSync(this.file, "r");
      const { size } = fs.fstatSync(descriptor);
      const head = readRange(descriptor, 0, HEAD_BYTES).toString("latin1");
      const stated = head.startsWith(compilerIdentity()) ? parseInt(head.slice(DIGEST_LENGTH), 16) : 0;
      const count = stated > 0 && stated < size ? stated : 0;
      if (count !== this.count) this.loaded.clear();
      this.count = count;
      for (const bucket of count > 0 ? wanted(count) : []) this.loadBucket(descriptor, size, bucket, count);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      this.count = 0;
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    }
  }

  private loadBucket(descriptor: number, size: number, bucket: number, count: number): void {
    if (this.loaded.has(bucket)) return;
    this.loaded.add(bucket);
    const offsets = readRange(descriptor, HEAD_BYTES + bucket * DIGITS, 2 * DIGITS).toString("latin1");
    const start = parseInt(offsets.slice(0, DIGITS), 16);
    const end = parseInt(offsets.slice(DIGITS), 16);
    if (!(start >= 0 && start < end && end <= size)) return;
    const bytes = readRange(descriptor, start, end - start);
    const body = bytes.subarray(DIGEST_LENGTH);
    if (bytes.toString("latin1", 0, DIGEST_LENGTH) !== checksumOf(bucket, count, body)) return;
    const lines = body.toString().split("\n");
    for (let first = 0; first + 2 < lines.length; first += 3)
      this.entries.set(lines[first], { idle: Number(lines[first + 1]), text: lines[first + 2] });
  }

  replace(entries: Map<string, Entry>): void {
    let length = 1;
    for (const [key, { text }] of entries) length += key.length + text.length;
    const count = Math.ceil(length / BUCKET_BYTES);
    const texts = Array<string>(count).fill("");
    for (const [key, { idle, text }] of entries) texts[quickHash(key) % count] += `${key}\n${idle}\n${text}\n`;
    const numbers = [count, HEAD_BYTES + (count + 1) * DIGITS];
    const parts = texts.flatMap((text, bucket) => {
      const body = Buffer.from(text);
      numbers.push(numbers.at(-1)! + DIGEST_LENGTH + body.length);
      return [Buffer.from(checksumOf(bucket, count, body)), body];
    });
    const head = compilerIdentity() + numbers.map((number) => number.toString(16).padStart(DIGITS, "0")).join("");
    writeAtomically(this.file, Buffer.concat([Buffer.from(head), ...parts]), OWNER_ONLY);
    this.entries = entries;
    this.count = undefined;
  }
}
