import path from "node:path";
import { styleText } from "node:util";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { printable, printableLines } from "../diagnostics/printable.js";
import type { BuildResult } from "../project/build/index.js";
import type { Progress } from "../project/incremental/index.js";
import { between, ConfigurationError } from "../project/system/index.js";

/** A build that ends sooner shows no progress. */
const PROGRESS_AFTER_MS = 300;
const PROGRESS_EVERY_MS = 100;
const COLOURS = { error: "red", warning: "yellow", note: "cyan" } as const;

export interface Reporter {
  progress?: Progress;
  diagnostics(diagnostics: Diagnostic[]): void;
  result(result: BuildResult): void;
}

type Style = Parameters<typeof styleText>[0];

function paint(stream: NodeJS.WriteStream, style: Style, text: string): string {
  const hasColour = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return hasColour ? styleText(style, text, { validateStream: false }) : text;
}

export function diagnosticText(
  { path, line, column, severity, code, message, frame, fix }: Diagnostic,
  stream = process.stderr,
): string {
  const place = paint(stream, "bold", path === "" ? "howdah" : `${printable(path)}:${line}:${column}`);
  const head = `${place}: ${paint(stream, COLOURS[severity], `${severity}[${code}]`)}: ${printable(message)}`;
  const marked = severity === "note" ? "" : frame.replace(/\^+$/, (carets) => paint(stream, COLOURS[severity], carets));
  return [head, marked, fix && ` ${paint(stream, "green", "fix:")} ${printable(fix)}`]
    .filter(Boolean)
    .map((part) => `${part}\n`)
    .join("");
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Prints a line, and others indented below it. */
export function say(heading: string, items: string[] = []): void {
  process.stdout.write(`${[heading, ...items].map(printable).join("\n  ")}\n`);
}

class TextReporter implements Reporter {
  private nextProgress = performance.now() + PROGRESS_AFTER_MS;
  private showsProgress = false;

  progress: Progress = (phase, done, total) => {
    if (!process.stderr.isTTY || performance.now() < this.nextProgress || done === total) return;
    this.nextProgress = performance.now() + PROGRESS_EVERY_MS;
    this.showsProgress = true;
    process.stderr.write(`\r${phase} ${done} of ${total}\x1b[K`);
  };

  diagnostics(diagnostics: Diagnostic[]): void {
    if (this.showsProgress) process.stderr.write("\r\x1b[K");
    this.showsProgress = false;
    if (diagnostics.length > 0)
      process.stderr.write(diagnostics.map((diagnostic) => diagnosticText(diagnostic)).join("\n"));
  }

  result({ diagnostics, diff, compiled, copied, cached, milliseconds }: BuildResult): void {
    this.diagnostics(diagnostics);
    const errors = diagnostics.filter(({ severity }) => severity === "error").length;
    const time = milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
    if (errors > 0) process.stderr.write(`\nThe build stopped with ${counted(errors, "error")}.\n`);
    else if (diff === undefined)
      process.stdout.write(`${compiled} compiled, ${copied} copied, ${cached} cached in ${time}\n`);
    else if (diff !== "") {
      // A diff that goes to a file or a pipe must still apply.
      const shown = process.stdout.isTTY ? printableLines(diff) : diff;
      process.stdout.write(
        shown.replace(/^[-+].*/gm, (line) => paint(process.stdout, line[0] === "+" ? "green" : "red", line)),
      );
      process.stderr.write('The output is not up to date. Run "howdah build".\n');
    }
  }
}

const GITHUB_LEVELS = { error: "error", warning: "warning", note: "notice" } as const;

/** A workflow command, which GitHub shows beside the line. It wants paths from the repository's root. */
function annotation({ path: file, line, column, severity, code, message, fix }: Diagnostic): string {
  const escaped = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  const fromRoot = between(process.env.GITHUB_WORKSPACE ?? process.cwd(), path.resolve(file));
  const place = file === "" ? "" : `file=${escaped(printable(fromRoot), /[%:,]/g)},line=${line},col=${column},`;
  const text = printable(message) + (fix ? `\nFix: ${printable(fix)}` : "");
  return `::${GITHUB_LEVELS[severity]} ${place}title=${code}::${escaped(text, /[%\n]/g)}\n`;
}

class GitHubReporter extends TextReporter {
  private readonly stream: NodeJS.WriteStream;

  constructor(stream: NodeJS.WriteStream) {
    super();
    this.stream = stream;
  }

  override diagnostics(diagnostics: Diagnostic[]): void {
    this.stream.write(diagnostics.map(annotation).join(""));
  }
}

/** Annotations and JSON go to `resultsTo`, one line for each result. */
export function reporterFor(kind: string | undefined, resultsTo: NodeJS.WriteStream): Reporter {
  if (kind === "github") return new GitHubReporter(resultsTo);
  if (kind !== "json") return new TextReporter();
  const write = (value: unknown): void =>
    void resultsTo.write(
      `${JSON.stringify(value).replace(/[\x7f-\x9f]/g, (raw) => `\\u00${raw.charCodeAt(0).toString(16)}`)}\n`,
    );
  return {
    result: write,
    diagnostics: (diagnostics) => write({ ok: !diagnostics.some(({ severity }) => severity === "error"), diagnostics }),
  };
}

/** Runs a command, whose result is the exit status. */
export async function finish(
  kind: string | undefined,
  resultsTo: NodeJS.WriteStream,
  run: (reporter: Reporter) => Promise<number>,
): Promise<void> {
  const reporter = reporterFor(kind, resultsTo);
  try {
    process.exitCode = await run(reporter);
  } catch (error) {
    if (!(error instanceof ConfigurationError)) throw error;
    reporter.diagnostics(error.diagnostics);
    process.exitCode = 2;
  }
}
