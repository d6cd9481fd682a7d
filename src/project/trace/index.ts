// Rewrites places in compiled output, as PHP's messages name them, to the places in the source.
import path from "node:path";
import { decodedMappings, LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { fromBytes, toBytes } from "../../syntax/bytes.js";
import type { Project } from "../settings/index.js";
import { ancestry, between, displayPath, readIfAny, realPath } from "../system/index.js";
import { type Ledger, readLedger, sourceName } from "../output/index.js";

/** What follows a file's name in a warning, an exception, a stack frame and an HTML error. */
const LINE_AFTER_FILE = /(?<=\.\w{1,16})((?:<\/b>)? on line (?:<b>)?|:|\()(\d+)/g;
const MAX_PATH = 4096;

interface Output {
  directory: string;
  ledger: Ledger;
  files: Set<string>;
}

export class Tracer {
  private readonly outputs = new Map<string, Output | null>();
  private readonly maps = new Map<string, TraceMap | null>();
  private readonly project: Project;

  constructor(project: Project) {
    this.project = project;
  }

  /** Text and result hold one byte per character. */
  rewrite(text: string): string {
    let [result, copied] = ["", 0];
    for (const match of text.matchAll(LINE_AFTER_FILE)) {
      const reach = Math.max(copied, match.index - MAX_PATH);
      const from = reach + text.slice(reach, match.index).lastIndexOf("\n") + 1;
      const before = text.slice(from, match.index);
      // A path may hold spaces, so each place where one could start is tried, the nearest first.
      const starts = [0, ...[...before.matchAll(/[\s"'(>[=]/g)].map((boundary) => boundary.index + 1)].toReversed();
      for (const start of starts) {
        const place = this.sourcePlace(fromBytes(before.slice(start)), Number(match[2]));
        if (!place) continue;
        result += text.slice(copied, from + start) + toBytes(place.file) + match[1] + place.line;
        copied = match.index + match[0].length;
        break;
      }
    }
    return result + text.slice(copied);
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

  /** The output that holds a file. A log from another machine has the project's output at some other path. */
  private find(written: string): { output: Output; name: string } | undefined {
    const file = realPath(path.resolve(this.project.cwd, written));
    for (const directory of ancestry(path.dirname(file))) {
      const isElsewhere = path.isAbsolute(written) && path.basename(directory) === path.basename(this.project.out);
      const output = this.outputAt(directory) ?? (isElsewhere ? this.outputAt(this.project.out) : null);
      if (output?.files.has(between(directory, file))) return { output, name: between(directory, file) };
    }
    return undefined;
  }

  private sourcePlace(written: string, line: number): { file: string; line: number } | undefined {
    const found = /[\\/]/.test(written) && !written.includes("\0") ? this.find(written) : undefined;
    const source =
      found && !found.name.startsWith(`${RUNTIME_DIRECTORY}/`)
        ? sourceName(found.output.ledger, found.name)
        : undefined;
    if (!found || source === undefined || line < 1) return undefined;
    const { directory, ledger } = found.output;
    const map = this.mapOf(path.join(directory, `${found.name}.map`));
    // A line with no mapping of its own, such as a closing bracket, belongs with the line above.
    let original: number | null = null;
    for (let above = Math.min(line, map ? decodedMappings(map).length : 0); original === null && above > 0; above--) {
      original = originalPositionFor(map!, { line: above, column: 0, bias: LEAST_UPPER_BOUND }).line;
    }
    const file = ledger.root === null ? source : path.resolve(directory, ledger.root, source);
    return {
      file: path.isAbsolute(written) || ledger.root === null ? file : displayPath(file, this.project.cwd),
      line: original ?? line,
    };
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
