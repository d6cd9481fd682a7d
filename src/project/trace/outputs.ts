// Which output a file belongs to, here or on the machine that wrote a log, and where its lines come from.
import path from "node:path";
import { decodedMappings, LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { type Ledger, readLedger, sourceName } from "../output/index.js";
import type { Project } from "../settings/index.js";
import { ancestry, between, displayPath, readIfAny, realPath } from "../system/index.js";
import { isAbsolute, type Place } from "./places.js";

/** Where Composer, npm, PEAR and Linux distributions put other people's code. */
const LIBRARIES = /\/(?:vendor|node_modules|(?:share|lib)\/(?:php|pear))\//;
const MAX_REMEMBERED = 10_000;

interface Output {
  directory: string;
  ledger: Ledger;
  files: Set<string>;
}

interface Found {
  output: Output;
  name: string;
}

export class Outputs {
  private readonly outputs = new Map<string, Output | null>();
  private readonly maps = new Map<string, TraceMap | null>();
  /** Where the log has shown the project's output to be on other machines. */
  private readonly deployments = new Set<string>();
  private readonly seen = new Map<string, Found | undefined>();
  /** Of the project's output files, without their directories. */
  private readonly ownNames: Set<string>;
  private readonly project: Project;

  constructor(project: Project) {
    this.project = project;
    this.ownNames = new Set(this.outputAt(project.out)?.ledger.files.map((name) => path.posix.basename(name)));
  }

  sourceOf({ file: written, line }: Place): Place | undefined {
    const found = line > 0 && this.mayBeOutput(written) ? this.find(written) : undefined;
    if (!found) return undefined;
    const { directory, ledger } = found.output;
    const source = sourceName(directory, ledger, found.name);
    if (source === undefined) return undefined;
    const file = ledger.root === null ? source : path.resolve(directory, ledger.root, source);
    return {
      file: isAbsolute(written) || ledger.root === null ? file : displayPath(file, this.project.cwd),
      line: this.sourceLine(path.join(directory, found.name), line),
    };
  }

  /** Spares the disk the dates and addresses that look like places: 21/Dec/2026:10. */
  private mayBeOutput(written: string): boolean {
    const name = /[\\/]([^\\/]+)$/.exec(written)?.[1];
    if (name === undefined || written.includes("\0")) return false;
    return this.ownNames.has(name) || this.project.extensions.some((ending) => name.toLowerCase().endsWith(ending));
  }

  private find(written: string): Found | undefined {
    if (this.seen.size > MAX_REMEMBERED) this.seen.clear();
    if (!this.seen.has(written))
      this.seen.set(written, this.here(written) ?? (isAbsolute(written) ? this.deployed(written) : undefined));
    return this.seen.get(written);
  }

  private outputAt(directory: string): Output | null {
    if (!this.outputs.has(directory)) {
      const ledger = readLedger(directory);
      this.outputs.set(
        directory,
        typeof ledger === "string" ? null : { directory, ledger, files: new Set(ledger.files) },
      );
    }
    return this.outputs.get(directory)!;
  }

  /** In any output on this machine: the project's, or an installed package's. */
  private here(written: string): Found | undefined {
    const file = realPath(path.resolve(this.project.cwd, written.replace(/^file:\/\//, "")));
    for (const directory of ancestry(path.dirname(file))) {
      const output = this.outputAt(directory);
      if (output?.files.has(between(directory, file))) return { output, name: between(directory, file) };
    }
    return undefined;
  }

  /** In a copy of the project's output under any name, or in a phar: the longest end of the path that the output has. */
  private deployed(written: string): Found | undefined {
    const { out, vendor } = this.project;
    const output = this.outputAt(out);
    const parts = written.split(/[\\/]/);
    const depth = parts.findIndex((_, index) => output?.files.has(parts.slice(index).join("/")));
    if (!output || depth < 0) return undefined;
    const name = parts.slice(depth).join("/");
    const home = `${parts.slice(0, depth).join("/")}/`;
    const source = sourceName(out, output.ledger, name);

    const isLibrary = LIBRARIES.test(home) || home.includes(`/${path.basename(vendor)}/`);
    // /srv/app/src/a.php, where out/a.php was meant
    const isSource = source !== name && (home + name).endsWith(`/${source}`);
    // /srv/app/lib/a.php, once /srv/app/b.php has shown where the output starts
    const isBelowOutput = [...this.deployments].some((known) => known !== home && home.startsWith(known));
    // A file of that name on this machine, unless it is a copy of ours
    const local = path.isAbsolute(written) ? readIfAny(written) : undefined;
    const isOtherFile = local ? !readIfAny(path.join(out, name))?.equals(local) : false;
    if (isLibrary || isSource || isOtherFile) return undefined;
    if (isBelowOutput && parts[depth - 1] !== path.basename(out)) return undefined;
    this.deployments.add(home);
    return { output, name };
  }

  private sourceLine(file: string, line: number): number {
    const map = this.mapOf(`${file}.map`);
    // A line with no mapping of its own, such as a closing bracket, belongs with the line above.
    for (let above = Math.min(line, map ? decodedMappings(map).length : 0); above > 0; above--) {
      const original = originalPositionFor(map!, { line: above, column: 0, bias: LEAST_UPPER_BOUND });
      if (original.line !== null) return original.line;
    }
    return line;
  }

  private mapOf(file: string): TraceMap | null {
    if (!this.maps.has(file)) {
      try {
        this.maps.set(file, new TraceMap(readIfAny(file)!.toString()));
      } catch {
        // The file was copied or keeps its lines.
        this.maps.set(file, null);
      }
    }
    return this.maps.get(file)!;
  }
}
