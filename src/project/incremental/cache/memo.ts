// What an earlier build knew of each of its files, in one piece, so that a build looks up only those that changed.
import fs from "node:fs";
import path from "node:path";
import { DIGEST_LENGTH, digestOf, OWNER_ONLY, readIfAny, statIfAny, writeAtomically } from "../../system/index.js";
import { compilerIdentity } from "./identity.js";

/** There is one for each set of options and each output directory. */
const MAX_MEMOS = 8;
/** A row that is out of date costs a build about as much as writing this many. */
const ROWS_PER_STALE_ROW = 200;

export class Memo<Row> {
  /** How many rows would be written differently. */
  staleRows = 0;
  private readonly file: string | null;

  /** Without a file it remembers nothing. */
  constructor(file: string | null) {
    this.file = file;
  }

  read(): Row[] {
    const bytes = this.file === null ? undefined : readIfAny(this.file);
    const body = bytes?.subarray(DIGEST_LENGTH);
    const isWhole = body && bytes!.toString("latin1", 0, DIGEST_LENGTH) === digestOf(compilerIdentity(), body);
    return isWhole ? JSON.parse(body.toString()) : [];
  }

  /** Writes `count` rows, if enough of them have changed to make that worth while. */
  save(count: number, rows: () => Row[]): void {
    if (this.file === null || this.staleRows * ROWS_PER_STALE_ROW <= count) return;
    const directory = path.dirname(this.file);
    fs.mkdirSync(directory, { recursive: true });
    const body = Buffer.from(JSON.stringify(rows()));
    writeAtomically(this.file, Buffer.concat([Buffer.from(digestOf(compilerIdentity(), body)), body]), OWNER_ONLY);
    this.staleRows = 0;
    const memos = fs
      .readdirSync(directory)
      .filter((name) => /^[\da-f]{36}$/.test(name))
      .map((name) => path.join(directory, name))
      .map((file) => ({ file, time: statIfAny(file)?.mtimeMs ?? 0 }));
    for (const { file } of memos.toSorted((a, b) => b.time - a.time).slice(MAX_MEMOS)) fs.rmSync(file, { force: true });
  }
}
