// A map that is stored in one file, read when it is first wanted, and forgets the entries that builds stop using.
//
// The file is a run of blocks. Each has a line with its checksum and length, then three lines for each entry:
// its key, for how long it has been idle, and its value. A small change is appended as a new block.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { digestOf, readIfAny, writeAtomically } from "./files.js";

/** An entry that has gone unused at this many rewrites of the file is dropped. */
const IDLE_REWRITES = 8;
/** A table of no more entries is always written whole. */
const SMALL = 500;
const MAX_BLOCKS = 16;

export interface Codec<Value> {
  /** The text holds no line feed. */
  write(value: Value): string;
  read(text: string): Value;
}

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

function headOf(body: Buffer): string {
  return `${digestOf(compilerIdentity(), body)} ${body.length}\n`;
}

export class Table<Value> {
  private loaded: Map<string, { idle: number; text: string }> | undefined;
  private readonly changed = new Set<string>();
  /** How many blocks the file has, or Infinity if it is missing, damaged or from another compiler. */
  private blocks = Infinity;
  private readonly file: string | null;
  private readonly codec: Codec<Value>;

  constructor(file: string | null, codec: Codec<Value>) {
    this.file = file;
    this.codec = codec;
  }

  private get entries(): Map<string, { idle: number; text: string }> {
    if (this.loaded) return this.loaded;
    const entries = (this.loaded = new Map());
    const bytes = this.file === null ? undefined : readIfAny(this.file);
    for (let [offset, blocks] = [0, 1]; bytes && offset < bytes.length; blocks++) {
      const start = bytes.indexOf("\n", offset) + 1;
      const head = bytes.toString("latin1", offset, start);
      const body = bytes.subarray(start, (offset = start + Number(head.split(" ")[1])));
      if (head !== headOf(body)) break;
      const lines = body.toString().split("\n");
      for (let first = 0; first + 2 < lines.length; first += 3)
        entries.set(lines[first], { idle: Number(lines[first + 1]) + 1, text: lines[first + 2] });
      if (offset === bytes.length) this.blocks = blocks;
    }
    return entries;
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
    this.changed.add(key);
  }

  private block(keys: Iterable<string>): Buffer {
    let lines = "";
    for (const key of keys) {
      const { idle, text } = this.entries.get(key)!;
      lines += `${key}\n${idle}\n${text}\n`;
    }
    const body = Buffer.from(lines);
    return Buffer.concat([Buffer.from(headOf(body)), body]);
  }

  /** Returns whether any entry was dropped. */
  save(): boolean {
    if (this.file === null || this.changed.size === 0) return false;
    const { entries, changed } = this;
    const { size } = entries;
    if (size > SMALL && this.blocks < MAX_BLOCKS && changed.size < size / 4) {
      fs.appendFileSync(this.file, this.block(changed));
      this.blocks++;
    } else {
      for (const [key, { idle }] of entries) if (idle > IDLE_REWRITES) entries.delete(key);
      writeAtomically(this.file, this.block(entries.keys()));
      this.blocks = 1;
    }
    changed.clear();
    return entries.size < size;
  }
}
