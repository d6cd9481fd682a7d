import { createHash } from "node:crypto";

const STEM = "__t";

/** Fresh variable names. They are unique within a statement, and the next statement uses them again. */
export class Temporaries {
  /** No name in the source starts with it. */
  readonly prefix: string;
  /** The names that may be set in the current function. */
  used = new Set<string>();
  wereUsed = false;
  private count = 0;
  private log: string[] = [];

  constructor(source: string) {
    let prefix = STEM;
    while (new RegExp(`${prefix}\\d`).test(source)) prefix = `_${prefix}`;
    this.prefix = prefix;
  }

  /** `sharedWith` is the text of a statement that runs another file in its scope, which must not use the same names. */
  take(sharedWith?: string): string {
    const suffix =
      sharedWith === undefined ? "" : `_${createHash("sha256").update(sharedWith).digest("hex").slice(0, 6)}`;
    return this.keep(`$${this.prefix}${++this.count}${suffix}`);
  }

  /** A name that `take` never gives, for a value that is the same wherever it is set. */
  named(word: string): string {
    return `$${this.prefix}0_${word}`;
  }

  owns(code: string): boolean {
    return new RegExp(`^\\$${this.prefix}\\d\\w*$`).test(code);
  }

  keep(name: string): string {
    this.used.add(name);
    this.log.push(name);
    this.wereUsed = true;
    return name;
  }

  /** Frees the names that `emit` takes. */
  within<Result>(emit: () => Result): Result {
    const { count } = this;
    const result = emit();
    this.count = count;
    return result;
  }

  /** The names that `emit` takes in the current function. */
  takenBy(emit: () => void): string[] {
    const { length } = this.log;
    emit();
    return [...new Set(this.log.slice(length))];
  }

  inFunction<Result>(emit: () => Result): Result {
    const { used, log } = this;
    [this.used, this.log] = [new Set(), []];
    const result = emit();
    [this.used, this.log] = [used, log];
    return result;
  }
}
