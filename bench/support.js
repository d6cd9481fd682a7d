import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const HERE = path.dirname(fileURLToPath(import.meta.url));
export const HOWDAH = path.join(HERE, "../dist/cli/main.js");
export const PHP = process.env.PHP ?? "php";
export const ROUNDS = Math.max(2, Number(process.env.ROUNDS ?? 31));
/** The tests need PCOV, which slows PHP down and turns its JIT off. */
export const NO_COVERAGE = "pcov.enabled=0";
export const OPCACHE = ["opcache.enable_cli=1", "opcache.file_update_protection=0", NO_COVERAGE];

export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "howdah-bench-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

export function run(command, args, options = {}) {
  const started = performance.now();
  const result = spawnSync(command, args, { encoding: "utf8", maxBuffer: 1 << 28, cwd: scratch, ...options });
  if (result.status !== 0 && !options.mayFail)
    throw new Error(`${command} ${args.join(" ")}: ${result.error ?? result.stderr + result.stdout}`);
  return { ...result, milliseconds: performance.now() - started };
}

/**
 * The results of two measurements, for each round. They swap places every time: Linux starts successive processes
 * on alternate cores, and one core of a shared machine can be much the slower for minutes.
 */
export function inTurns(rounds, first, second) {
  return Array.from({ length: rounds }, (_, round) =>
    round % 2 ? [second(), first()].toReversed() : [first(), second()],
  );
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * The median over each two rounds, in which the sides have had both places. A shared machine is fast and slow in
 * bursts: neighbours in time meet the same speed, where two least times may not.
 */
export function typicalRatio(rounds) {
  const total = (round, side) => rounds[round][side] + rounds[round + 1][side];
  return median(rounds.slice(1).map((_, round) => total(round, 0) / total(round, 1)));
}

export function howdah(args, options) {
  return run(process.execPath, [HOWDAH, ...args], options);
}

/** A copy of Debian's PHP libraries, with links resolved. */
export function corpus() {
  const source = process.env.CORPUS ?? "/usr/share/php";
  const copy = path.join(scratch, "corpus");
  if (!fs.existsSync(path.join(source, "Twig")))
    throw new Error(`No corpus in ${source}. docs/performance.md says how to install it.`);
  if (!fs.existsSync(copy)) run("cp", ["-RL", source, copy], { mayFail: true });
  return copy;
}

export function phpFilesIn(directory) {
  const entries = fs.readdirSync(directory, { recursive: true, withFileTypes: true });
  return entries
    .filter((entry) => entry.isFile() && entry.name.endsWith(".php"))
    .map((entry) => path.relative(directory, path.join(entry.parentPath, entry.name)))
    .toSorted();
}

export function printRow(...cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printHead(title, ...columns) {
  console.log(`\n${title}\n`);
  printRow(...columns);
  printRow(...columns.map(() => "---"));
}

export function ratio(value, base) {
  return `${(value / base).toFixed(value < base / 5 ? 3 : 2)}x`;
}
