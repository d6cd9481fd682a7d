// A stored map that forgets the entries that builds stop using. While it is large, what a few edits add goes to a
// second, small file, so that they need not rewrite it.
import { BucketFile, type Entry } from "./bucket-file.js";

/** An entry that has gone unused at this many rewrites of the main file is dropped. */
const IDLE_REWRITES = 8;
/** A table of no more buckets is always written whole. */
const SMALL = 16;
const MAX_RECENT = 100;

export interface Codec<Value> {
  /** The text holds no line feed. */
  write(value: Value): string;
  read(text: string): Value;
}

export class Table<Value> {
  private readonly unsaved = new Map<string, Value>();
  private readonly used = new Set<string>();
  private readonly files: { main: BucketFile; recent: BucketFile } | null;
  private readonly codec: Codec<Value>;

  /** Without a file it lives in memory. */
  constructor(file: string | null, codec: Codec<Value>) {
    this.files = file === null ? null : { main: new BucketFile(file), recent: new BucketFile(`${file}.recent`) };
    this.codec = codec;
  }

  get isEmpty(): boolean {
    return this.unsaved.size === 0 && !this.files?.main.buckets;
  }

  /** What is stored. */
  values(): Value[] {
    const entries = this.files ? [...this.files.main.all().values(), ...this.files.recent.all().values()] : [];
    return entries.map(({ text }) => this.codec.read(text));
  }

  get(key: string): Value | undefined {
    if (this.unsaved.has(key)) return this.unsaved.get(key);
    const entry = this.files?.recent.get(key) ?? this.files?.main.get(key);
    if (entry) this.used.add(key);
    return entry && this.codec.read(entry.text);
  }

  set(key: string, value: Value): void {
    this.unsaved.set(key, value);
  }

  /** `inUse` gives the keys that the build rests on without having looked them up. Returns whether any was dropped. */
  save(inUse: () => Iterable<string> = () => []): boolean {
    if (this.files === null || this.unsaved.size === 0) return false;
    const { main, recent } = this.files;
    const entries = new Map<string, Entry>(recent.all());
    for (const [key, value] of this.unsaved) entries.set(key, { idle: 0, text: this.codec.write(value) });
    let hasDropped = false;
    if (main.buckets > SMALL && entries.size <= MAX_RECENT) recent.replace(entries);
    else {
      const used = new Set([...this.used, ...inUse()]);
      for (const [key, { idle, text }] of main.all()) {
        if (entries.has(key)) continue;
        if (used.has(key) || idle < IDLE_REWRITES) entries.set(key, { idle: used.has(key) ? 0 : idle + 1, text });
        else hasDropped = true;
      }
      main.replace(entries);
      if (recent.buckets > 0) recent.replace(new Map());
      this.used.clear();
    }
    this.unsaved.clear();
    return hasDropped;
  }
}
