// A project's views on disk, where a PHP language server reads them.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { URI } from "vscode-uri";
import type { Project } from "../../project/settings/index.js";
import { contains, digestOf, isRecord, isSystemError, jsonc, readIfAny, realPath } from "../../project/system/index.js";
import { type View, viewStubs } from "../../view/index.js";
import type { SourceText } from "../source-text.js";
import { pathOf } from "../uris.js";

/** Views are written in this version, whatever the project's target is. */
const VIEWS_PHP = ">=8.4";
const STUBS = "_stubs";
const ELSEWHERE = "_elsewhere";

export interface ViewedFile {
  file: string;
  source: SourceText;
  view: View;
  text: SourceText;
  /** What the PHP server knows it by. */
  uri: string;
}

/** The PHP files that a project has beside its sources and packages, such as its tests. A rename must reach them too. */
export function otherPhpFiles({ root, sources, out, vendor, inPlace }: Project): string[] {
  const skipped = new Set([out, vendor, ...sources.map(({ directory }) => directory)]);
  const filesIn = (directory: string): string[] => {
    try {
      return fs.readdirSync(directory, { withFileTypes: true }).flatMap((entry) => {
        const file = path.join(directory, entry.name);
        if (skipped.has(file) || /^(?:\.|node_modules$|vendor$)/.test(entry.name)) return [];
        return entry.isDirectory() ? filesIn(file) : entry.isFile() && file.endsWith(".php") ? file : [];
      });
    } catch (error) {
      if (!isSystemError(error)) throw error;
      return [];
    }
  };
  return inPlace ? [] : filesIn(root);
}

export class ViewTree {
  readonly directory: string;
  /**
   * A complete tree is the whole workspace of a server of our own. Any other lies within the editor's workspace,
   * where plain files and packages need no copy.
   */
  readonly isComplete: boolean;
  private readonly project: Project;
  private readonly byFile = new Map<string, ViewedFile>();
  private readonly byPath = new Map<string, ViewedFile>();

  constructor(project: Project, isComplete: boolean) {
    this.project = project;
    this.isComplete = isComplete;
    this.directory = isComplete
      ? realPath(fs.mkdtempSync(path.join(os.tmpdir(), "howdah-views-")))
      : path.join(project.cache, "editor");
    if (isComplete) this.addPackages();
    else this.clear();
  }

  get(file: string): ViewedFile | undefined {
    return this.byFile.get(file);
  }

  /** By the real path of its URI. */
  at(viewPath: string): ViewedFile | undefined {
    return this.byPath.get(viewPath);
  }

  set(file: string, source: SourceText, view: View): ViewedFile {
    const isOwnView = view.text === source.bytes && !/\.hphp$/i.test(file);
    const staysInPlace = isOwnView && (!this.isComplete || contains(this.project.vendor, file));
    const viewPath = staysInPlace ? file : this.pathFor(file);
    const before = this.byFile.get(file);
    const text = source.derive(view.text);
    const viewed = { file, source, view, text, uri: URI.file(viewPath).toString() };
    if (before?.uri !== viewed.uri) this.delete(file);
    const isAsBefore = before?.uri === viewed.uri && before.view.text === view.text;
    // Servers disagree on whether a byte order mark takes up a column.
    if (!staysInPlace && !isAsBefore) this.write(viewPath, view.text.slice(text.first));
    this.byFile.set(file, viewed);
    this.byPath.set(viewPath, viewed);
    return viewed;
  }

  /** Writes a view again if another extension or window has changed it, and tells whether that was so. */
  repair({ file, view, text, uri }: ViewedFile): boolean {
    const bytes = view.text.slice(text.first);
    const isDamaged = pathOf(uri) !== file && readIfAny(this.pathFor(file))?.toString("latin1") !== bytes;
    if (isDamaged) this.write(this.pathFor(file), bytes);
    return isDamaged;
  }

  delete(file: string): void {
    if (!this.byFile.delete(file)) return;
    this.byPath.delete(file);
    if (this.byPath.delete(this.pathFor(file))) fs.rmSync(this.pathFor(file), { force: true });
  }

  clear(): void {
    fs.rmSync(this.directory, { recursive: true, force: true });
  }

  /** Never below the link to the packages, through which a write would reach the user's files. */
  private pathFor(file: string): string {
    const { root, vendor } = this.project;
    const hasOwnPlace = contains(root, file) && !contains(vendor, file) && !contains(path.join(root, "vendor"), file);
    const way = hasOwnPlace
      ? path.relative(root, file)
      : path.join(ELSEWHERE, digestOf(path.dirname(file)), path.basename(file));
    return path.join(this.directory, way.replace(/\.hphp$/i, ".php"));
  }

  /** The stubs come with the first view, so that a project without one is left untouched. */
  private write(file: string, bytes: string): void {
    const stubs = path.join(this.directory, STUBS);
    if (!fs.existsSync(stubs)) {
      // A build hides the cache from git only if it is the one to create it.
      const hidden = fs.existsSync(this.project.cache) ? this.directory : this.project.cache;
      fs.mkdirSync(stubs, { recursive: true });
      for (const [name, text] of viewStubs()) fs.writeFileSync(path.join(stubs, name), text);
      if (!this.isComplete) fs.writeFileSync(path.join(hidden, ".gitignore"), "*\n");
    }
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, bytes, "latin1");
  }

  private addPackages(): void {
    const { root, vendor } = this.project;
    if (fs.existsSync(vendor)) fs.symlinkSync(vendor, path.join(this.directory, "vendor"), "junction");
    const stored: unknown = jsonc().parse(readIfAny(path.join(root, "composer.json"))?.toString() ?? "{}");
    const { require, autoload, "autoload-dev": forTests } = isRecord(stored) ? stored : ({} as Record<string, unknown>);
    const composer = {
      require: { ...(isRecord(require) && require), php: VIEWS_PHP },
      autoload,
      "autoload-dev": forTests,
    };
    fs.writeFileSync(path.join(this.directory, "composer.json"), JSON.stringify(composer));
  }
}
