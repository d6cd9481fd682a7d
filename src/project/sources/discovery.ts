// The walk over the source directories.
import fs from "node:fs";
import path from "node:path";
import { outputClash, skippedFile, undecodedName } from "../../diagnostics/catalogue/project.js";
import type { Diagnostic, Message } from "../../diagnostics/diagnostic.js";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import type { Project } from "../settings/index.js";
import { about, between, canMakeLinks, contains, displayPath, realPath, refusal, statIfAny } from "../system/index.js";
import { describeFile, extendedName, isExtended, kindOf, outputName, type Source } from "./file-kinds.js";
import { Selection } from "./selection.js";

export interface Discovered {
  /** By the path of their output below the output directory, in a stable order. */
  sources: Map<string, Source>;
  /** The permission bits of the directories that not everyone may read, likewise. The top one's name is ".". */
  privateDirectories: Map<string, number>;
  /** Where the links that the walk has followed really lead, or would. */
  linked: string[];
  diagnostics: Diagnostic[];
}

const OPEN_TO_ALL = 0o055;

class Walk implements Discovered {
  readonly sources = new Map<string, Source>();
  readonly privateDirectories = new Map<string, number>();
  readonly linked: string[] = [];
  readonly diagnostics: Diagnostic[] = [];
  private readonly project: Project;
  private readonly selection: Selection;

  constructor(project: Project) {
    this.project = project;
    this.selection = new Selection(project);
    for (const { directory, prefix } of project.sources) {
      const stat = statIfAny(directory);
      if (stat) this.visitDirectory(directory, prefix, stat, [directory]);
    }
  }

  private report(file: string, message: Message): void {
    this.diagnostics.push(about(displayPath(file, this.project.cwd), message));
  }

  /** `open` are the real directories that the walk has entered. */
  private visitDirectory(directory: string, prefix: string, { mode }: fs.Stats, open: string[]): void {
    const { inPlace } = this.project;
    if (!inPlace && (mode & OPEN_TO_ALL) !== OPEN_TO_ALL)
      this.privateDirectories.set(prefix.slice(0, -1) || ".", mode & 0o777);
    this.attempt(directory, () => {
      const entries = fs.readdirSync(directory, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
      if (!inPlace && entries.length === 0 && prefix !== "" && this.selection.takes(directory))
        this.sources.set(prefix.slice(0, -1), { kind: "empty directory" });
      for (const entry of entries) {
        const file = directory + path.sep + entry.name;
        this.attempt(file, () => this.visitEntry(entry, file, prefix + entry.name, open));
      }
    });
  }

  private attempt(file: string, read: () => void): void {
    try {
      read();
    } catch (error) {
      const message = refusal("read this", error);
      // An application's directory holds more than its sources: a database server's files, say.
      this.report(file, this.project.inPlace && !isExtended(file) ? skippedFile("it cannot be read") : message);
    }
  }

  private visitEntry(entry: fs.Dirent, file: string, name: string, open: string[]): void {
    if (!(entry.isDirectory() ? this.selection.enters(file) : this.selection.takes(file))) return;
    if (this.project.inPlace && !entry.isDirectory() && kindOf(file, this.project) === "other") return;
    const stat = fs.lstatSync(file, { throwIfNoEntry: false });
    // A name that is not UTF-8 cannot be found again. Any other has just been deleted.
    if (!stat && entry.name.includes("\ufffd"))
      this.report(
        file,
        this.project.inPlace && !isExtended(file) ? skippedFile("its name is not UTF-8") : undecodedName(),
      );
    else if (name === RUNTIME_DIRECTORY) this.reportRuntime(file);
    else if (stat) this.visit(file, name, stat, open);
  }

  /** Sources that are also built in place have that build's runtime among them. */
  private reportRuntime(file: string): void {
    if (!statIfAny(path.join(file, "files.json"))) this.report(file, outputClash(RUNTIME_DIRECTORY));
  }

  private visit(file: string, name: string, stat: fs.Stats, open: string[]): void {
    if (stat.isSymbolicLink()) this.visitLink(file, name, open);
    else if (stat.isDirectory()) this.visitDirectory(file, `${name}/`, stat, open);
    else if (stat.isFile()) this.add(name, describeFile(kindOf(file, this.project), file, stat));
    else this.report(file, skippedFile("it is not a regular file"));
  }

  /** Money.hphp takes the name from Money.php. The build then asks who wrote that one. */
  private add(name: string, source: Source): void {
    if (isExtended(name)) this.sources.set(outputName(name), source);
    else if (!this.sources.has(name)) this.sources.set(name, source);
  }

  private visitLink(file: string, name: string, open: string[]): void {
    const stat = statIfAny(file);
    if (!stat) return this.visitBrokenLink(file);
    const real = realPath(file);
    const isDirectory = stat.isDirectory();
    const home = this.selection.homeOf(real, isDirectory);
    if (this.project.inPlace) {
      // What a second name for a plain file declares is known already.
      if (!isDirectory && (isExtended(name) || !home)) this.follow(file, name, stat, open, real);
    } else if (home && canMakeLinks()) {
      const way = path.posix.relative(
        `/${path.posix.dirname(name)}`,
        `/${home.prefix}${between(home.directory, real)}`,
      );
      this.add(name, { kind: "link", target: isDirectory ? way || "." : outputName(way), isDirectory });
    } else if (contains(this.project.out, real)) this.report(file, skippedFile("the link leads into the output"));
    else if ([...open, path.dirname(file)].some((directory) => contains(real, directory)))
      this.report(file, skippedFile("the link leads to a directory that holds it"));
    else this.follow(file, name, stat, open, real);
  }

  private visitBrokenLink(link: string): void {
    const target = path.resolve(realPath(path.dirname(link)), fs.readlinkSync(link));
    // The build is about to write this twin.
    if (this.project.inPlace && statIfAny(extendedName(target))) return;
    this.linked.push(target);
    this.report(link, skippedFile("the link leads nowhere"));
  }

  private follow(link: string, name: string, stat: fs.Stats, open: string[], real: string): void {
    this.linked.push(real);
    this.visit(link, name, stat, [...open, real]);
  }
}

export function discover(project: Project): Discovered {
  return new Walk(project);
}
