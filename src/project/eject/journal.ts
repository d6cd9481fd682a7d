// Makes many changes as one. All new files are written aside first, and all old ones are kept until the end. So a failure
// is undone, and a run that was killed is finished by the next.
//
//   .howdah-eject/steps.json   what is to be done, written last
//   .howdah-eject/new/7        the new content of step 7
//   .howdah-eject/old/7        what it has replaced or removed
import fs from "node:fs";
import path from "node:path";
import { readHeader } from "../../emit/header.js";
import {
  digestOf,
  readIfAny,
  replaceFile,
  statIfAny,
  usageError,
  writeAtomically,
  writeUserFile,
} from "../system/index.js";

/** Without `bytes`, a removal. */
export interface Change {
  /** From the project's root. */
  name: string;
  bytes?: Buffer;
  /** For a file that is new. */
  mode?: number;
  /** Whether a build could write again what is there now. */
  isGenerated?: boolean;
}

interface Step {
  name: string;
  /** The digests of the file, or null for none. */
  before: string | null;
  after: string | null;
  mode?: number;
  isGenerated?: boolean;
}

export class Journal {
  static readonly NAME = ".howdah-eject";
  private readonly root: string;
  private steps: Step[];

  constructor(root: string) {
    this.root = root;
    this.steps = JSON.parse(readIfAny(this.aside("steps.json"))?.toString() ?? "[]");
  }

  get isUnfinished(): boolean {
    return this.steps.length > 0;
  }

  get written(): string[] {
    return this.steps.filter(({ after }) => after !== null).map(({ name }) => name);
  }

  begin(changes: Change[]): void {
    this.discard();
    try {
      for (const side of ["new", "old"]) fs.mkdirSync(this.aside(side), { recursive: true, mode: 0o700 });
      fs.writeFileSync(this.aside(".gitignore"), "*\n");
      const steps = changes.map(({ name, bytes, mode, isGenerated }, index): Step => {
        const before = this.digestAt(name);
        if (bytes) fs.writeFileSync(this.aside(`new/${index}`), bytes);
        if (bytes && before !== null) fs.copyFileSync(path.join(this.root, name), this.aside(`old/${index}`));
        return { name, before, after: bytes ? digestOf(bytes) : null, mode, isGenerated };
      });
      writeAtomically(this.aside("steps.json"), JSON.stringify(steps));
      this.steps = steps;
    } catch (error) {
      this.discard();
      throw error;
    }
  }

  /** `afterWrites` runs when the new files are all there, and the old ones still are. */
  complete(afterWrites: () => void): void {
    const edited = this.steps.find((step) => this.wasEdited(step));
    if (edited)
      throw usageError(
        `${edited.name} has changed since "howdah eject" was interrupted`,
        `Move it away and restore it from git, or restore the whole project and delete ${Journal.NAME}`,
      );
    try {
      this.steps.forEach((step, index) => step.after !== null && this.take(step, index));
      afterWrites();
      this.steps.forEach((step, index) => step.after === null && this.take(step, index));
    } catch (error) {
      // If this fails too, the journal stays.
      [...this.steps.entries()].toReversed().forEach(([index, step]) => this.undo(step, index));
      this.discard();
      throw error;
    }
    for (const { name, after } of this.steps) if (after === null) this.removeEmpty(name);
    this.discard();
  }

  discard(): void {
    fs.rmSync(this.aside("steps.json"), { force: true });
    fs.rmSync(this.aside(""), { recursive: true, force: true });
  }

  private aside(name: string): string {
    return path.join(this.root, Journal.NAME, name);
  }

  private digestAt(name: string): string | null {
    const file = path.join(this.root, name);
    const stat = statIfAny(file, fs.lstatSync);
    return !stat || stat.isDirectory() ? null : digestOf(readIfAny(file) ?? "");
  }

  /** A build may have run since the interruption, and what that writes is nobody's work. */
  private wasEdited({ name, before, after, isGenerated }: Step): boolean {
    if ([before, after].includes(this.digestAt(name))) return false;
    return !isGenerated || (after !== null && !readHeader(readIfAny(path.join(this.root, name)) ?? "")?.isIntact);
  }

  private take({ name, before, after, mode }: Step, index: number): void {
    const file = path.join(this.root, name);
    if (this.digestAt(name) === after) return;
    if (after === null) return replaceFile(file, this.aside(`old/${index}`));
    fs.mkdirSync(path.dirname(file), { recursive: true });
    writeUserFile(file, fs.readFileSync(this.aside(`new/${index}`)), before === null ? mode : undefined);
  }

  private undo({ name, before, after }: Step, index: number): void {
    const file = path.join(this.root, name);
    if (this.digestAt(name) === before) return;
    if (after === null) replaceFile(this.aside(`old/${index}`), file);
    else if (before !== null) writeUserFile(file, fs.readFileSync(this.aside(`old/${index}`)));
    else {
      fs.rmSync(file);
      this.removeEmpty(name);
    }
  }

  /** Removes a directory, or those above a file, as far as they are empty. */
  private removeEmpty(name: string): void {
    try {
      if (name === ".") return;
      if (statIfAny(path.join(this.root, name))) fs.rmdirSync(path.join(this.root, name));
      this.removeEmpty(path.posix.dirname(name));
    } catch {
      // It holds something else.
    }
  }
}
