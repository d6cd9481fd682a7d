// The only way in which "run" writes. It makes new entries, in directories that it made itself, and changes none:
// so it never writes through a link, wherever the link leads.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { realPath, statIfAny } from "../system/index.js";

export class TemporaryTree {
  readonly root = realPath(fs.mkdtempSync(path.join(os.tmpdir(), "howdah-run-")));
  /** By path from the root, with forward slashes. */
  readonly directories = new Set(["."]);

  file(name: string, bytes: string | Buffer, mode = 0o666): void {
    this.create(name, (file) => fs.writeFileSync(file, bytes, { flag: "wx", mode }));
  }

  /** `target` is absolute, or starts from the link's directory. */
  link(name: string, target: string): void {
    this.create(name, (file) => {
      if (process.platform !== "win32") return fs.symlinkSync(target, file);
      // Windows asks a privilege for links, but not for junctions.
      const original = path.resolve(path.dirname(file), target);
      if (statIfAny(original)?.isFile()) fs.copyFileSync(original, file, fs.constants.COPYFILE_EXCL);
      else fs.symlinkSync(original, file, "junction");
    });
  }

  directory(name: string): boolean {
    if (!this.directories.has(name) && this.create(name, (file) => fs.mkdirSync(file))) this.directories.add(name);
    return this.directories.has(name);
  }

  /** Links are removed, not followed. */
  remove(): void {
    fs.rmSync(this.root, { recursive: true, force: true });
  }

  /** Does nothing where the name is taken, leaves the tree, or lies below anything but a directory of our making. */
  private create(name: string, make: (file: string) => void): boolean {
    const parts = name.split(path.sep === "/" ? "/" : /[\\/:]/);
    if (parts.some((part) => ["", ".", ".."].includes(part)) || !this.directory(path.posix.dirname(name))) return false;
    const file = path.join(this.root, name);
    if (statIfAny(file, fs.lstatSync)) return false;
    make(file);
    return true;
  }
}
