// Which paths belong to a build. All of them are absolute.
import { createRequire } from "node:module";
import path from "node:path";
import type Picomatch from "picomatch";
import type { Project, SourceRoot } from "../settings/index.js";
import { between, contains } from "../system/index.js";
import { outputName } from "./file-kinds.js";
import { foreignDirectoryTest } from "./foreign-directories.js";

const VERSION_CONTROL = new Set([".git", ".hg", ".svn"]);
/** Stubs for editors, which declare the application's classes a second time. */
const EDITOR_STUBS = /^(?:_ide_helper.*|\.phpstorm\.meta)\.php$/;

interface Rule {
  matches(way: string): boolean;
  /** Whether it starts with `!`, and so takes files back in. */
  isNegated: boolean;
  /** The directories before its first wildcard. */
  base: string;
}

function ruleOf(text: string): Rule {
  const picomatch: typeof Picomatch = createRequire(import.meta.url)("picomatch");
  // `!(a|b)` is a pattern of its own.
  const isNegated = /^!(?!\()/.test(text);
  const glob = text.slice(isNegated ? 1 : 0).replace(/^\.\/|\/$/g, "") || ".";
  const { base } = picomatch.scan(glob, { unescape: true });
  return { matches: picomatch(glob, { dot: true, nonegate: true }), isNegated, base };
}

export class Selection {
  private readonly project: Project;
  private readonly rules: Rule[];
  private readonly isForeign: (directory: string) => boolean;

  constructor(project: Project) {
    this.project = project;
    this.rules = project.exclude.map(ruleOf);
    this.isForeign = project.inPlace ? foreignDirectoryTest(project) : () => false;
  }

  /** Whether a walk that has come as far as its parent goes on into a directory. */
  enters(directory: string): boolean {
    if (this.isReserved(directory) || this.isForeign(directory)) return false;
    return !this.isExcluded(directory) || this.mayTakeBackBelow(directory);
  }

  /** Whether a walk that has come as far as its directory takes a file. */
  takes(file: string): boolean {
    if (this.project.inPlace && EDITOR_STUBS.test(path.basename(file))) return false;
    return !this.isReserved(file) && !this.isExcluded(file);
  }

  /** The source directory whose walk comes to a file or a directory, which need not exist. */
  homeOf(file: string, isDirectory = false): SourceRoot | undefined {
    const reaches = (inner: string, start: string): boolean =>
      inner === start || (this.enters(inner) && reaches(path.dirname(inner), start));
    return this.project.sources.find(
      ({ directory }) =>
        contains(directory, file) &&
        (isDirectory || file === directory
          ? reaches(file, directory)
          : this.takes(file) && reaches(path.dirname(file), directory)),
    );
  }

  /** The path of a file's output below the output directory, if the file belongs to the build. */
  nameOf(file: string): string | undefined {
    const home = this.homeOf(file);
    return home && outputName(home.prefix + between(home.directory, file));
  }

  private isReserved(file: string): boolean {
    return file === this.project.out || file === this.project.cache || VERSION_CONTROL.has(path.basename(file));
  }

  /** A glob starts from the project's root or from a source directory. */
  private waysTo(file: string): string[] {
    const bases = [this.project.root, ...this.project.sources.map(({ directory }) => directory)];
    return bases.filter((base) => base !== file && contains(base, file)).map((base) => between(base, file));
  }

  /** The last glob that matches the path, or a directory that the walk took to it, decides. */
  private isExcluded(file: string): boolean {
    if (this.rules.length === 0) return false;
    const ways = this.waysTo(file);
    if (this.rules.some(({ isNegated }) => isNegated)) {
      const isWalked = (directory: string): boolean =>
        this.project.sources.some((source) => source.directory !== directory && contains(source.directory, directory));
      for (let above = path.dirname(file); isWalked(above); above = path.dirname(above))
        ways.push(...this.waysTo(above));
    }
    return this.rules.findLast((rule) => ways.some((way) => rule.matches(way)))?.isNegated === false;
  }

  private mayTakeBackBelow(directory: string): boolean {
    const overlaps = (way: string, base: string): boolean =>
      base === "" || `${way}/`.startsWith(`${base}/`) || base.startsWith(`${way}/`);
    return this.rules.some(
      ({ isNegated, base }) => isNegated && this.waysTo(directory).some((way) => overlaps(way, base)),
    );
  }
}
