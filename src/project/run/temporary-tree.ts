// The only way in which "run" writes. It makes new entries, in directories that it made itself, and changes none:
// so it never writes through a link, wherever the link leads.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { realPath, statIfAny } from "../system/index.js";

function contentStamp({ ino, size, mtimeMs }: fs.Stats): string {
  return `${ino}:${size}:${mtimeMs}`;
}

export class TemporaryTree {
  readonly root = realPath(fs.mkdtempSync(path.join(os.tmpdir(), "howdah-run-")));
  /** By path from the root, with forward slashes. */
  readonly directories = new Set(["."]);
  /** Those of them whose contents nobody will miss. */
  readonly scratch = new Set<string>();
  /** Of the other entries, as they were made. */
  private readonly stamps = new Map<string, string>();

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

  /** Removes all but what the script has made or changed here, and names that. Links are removed, not followed. */
  remove(name = "."): string[] {
    const entry = path.join(this.root, name);
    const stat = statIfAny(entry, fs.lstatSync);
    if (!stat) return [];
    const isOurDirectory = stat.isDirectory() && this.directories.has(name);
    if (!isOurDirectory && this.stamps.get(name) !== contentStamp(stat)) return [name];
    const inner = isOurDirectory && !this.scratch.has(name) ? fs.readdirSync(entry) : [];
    const kept = inner.flatMap((child) => this.remove(path.posix.join(name, child)));
    if (kept.length === 0) fs.rmSync(entry, { recursive: true, force: true });
    return kept;
  }

  /** Does nothing where the name is taken, leaves the tree, or lies below anything but a directory of our making. */
  private create(name: string, make: (file: string) => void): boolean {
    const parts = name.split(path.sep === "/" ? "/" : /[\\/:]/);
    if (parts.some((part) => ["", ".", ".."].includes(part)) || !this.directory(path.posix.dirname(name))) return false;
    const file = path.join(this.root, name);
    if (statIfAny(file, fs.lstatSync)) return false;
    make(file);
    this.stamps.set(name, contentStamp(fs.lstatSync(file)));
    return true;
  }
}
