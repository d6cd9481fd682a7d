// How long builds of the corpus take, against php-parser merely reading and parsing it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import readline from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import {
  corpus,
  HERE,
  HOWDAH,
  howdah,
  inTurns,
  median,
  NO_COVERAGE,
  PHP,
  phpFilesIn,
  printHead,
  printRow,
  ratio,
  ROUNDS,
  run,
  scratch,
  typicalRatio,
} from "./support.js";

const ALL = ["--operators", "all", "--format", "preserve"];
const EDITED = "Twig/Lexer.php";

function timed(rounds, action) {
  return median(Array.from({ length: rounds }, () => action().milliseconds));
}

function build(source, flags, options) {
  return howdah(["build", source, "--out", "out", ...flags], options);
}

function cold(source, flags, options) {
  for (const name of ["out", ".howdah-cache"]) fs.rmSync(path.join(scratch, name), { recursive: true, force: true });
  return build(source, flags, options);
}

function baseline(tool, directory, files) {
  const list = path.join(scratch, "files.txt");
  fs.writeFileSync(list, files.join("\n"));
  return run(process.execPath, [path.join(HERE, "baseline.js"), tool, directory, list]);
}

let edits = 0;
function edit(source) {
  const file = path.join(source, EDITED);
  fs.writeFileSync(
    file,
    fs.readFileSync(file, "latin1").replace(/\$this->cursor = \d+;/, `$this->cursor = ${++edits};`),
    "latin1",
  );
}

function addMethod(source) {
  const file = path.join(source, EDITED);
  const method = `    public function added${++edits}(): int { return 0; }\n}\n`;
  fs.writeFileSync(file, fs.readFileSync(file, "latin1").replace(/\}\s*$/, method), "latin1");
}

function buildAfter(change, source) {
  change(source);
  return build(source, ALL);
}

/** From saving the file to the summary line. */
async function underWatch(source) {
  const child = spawn(process.execPath, [HOWDAH, "build", source, "--out", "out", "--watch", ...ALL], {
    cwd: scratch,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const lines = readline.createInterface(child.stdout);
  await once(lines, "line");
  const times = [];
  for (let round = 0; round < 7; round++) {
    await sleep(2000);
    const started = performance.now();
    edit(source);
    await once(lines, "line");
    times.push(performance.now() - started);
  }
  child.kill();
  await once(child, "exit");
  return median(times);
}

function peakMemory(source) {
  const report = "data:text/javascript,process.on('exit',()=>console.log('peak',process.resourceUsage().maxRSS))";
  const { stdout } = cold(source, ALL, { env: { ...process.env, NODE_OPTIONS: `--import="${report}"` } });
  return Math.max(...[...stdout.matchAll(/peak (\d+)/g)].map((match) => Number(match[1]))) / 1024;
}

function subset(title, source, files) {
  const directory = path.join(scratch, title);
  for (const name of files) fs.cpSync(path.join(source, name), path.join(directory, name));
  return directory;
}

/** A project with nothing to rewrite, against the PHP tool that would parse and print it. */
function measureFirstBuild(source) {
  const composer = path.join(source, "Composer");
  const peer = ["-d", NO_COVERAGE, path.join(HERE, "parse-and-print.php"), path.join(source, "PhpParser"), composer];
  const rounds = inTurns(
    ROUNDS,
    () => cold(composer, []).milliseconds,
    () => run(PHP, peer).milliseconds,
  );
  const ours = median(rounds.map(([milliseconds]) => milliseconds));
  return [ours, ours / typicalRatio(rounds)];
}

export async function measureBuilds() {
  const source = corpus();
  const files = phpFilesIn(source);
  // The cache trusts the time stamps only of files that have settled.
  await sleep(2500);
  // The baseline takes turns with the builds, because the speed of a shared machine drifts.
  const rounds = Array.from({ length: 5 }, () => ({
    whole: cold(source, ALL).milliseconds,
    parsing: baseline("php-parser", source, files).milliseconds,
    unchanged: timed(3, () => build(source, ALL)),
    edited: timed(3, () => buildAfter(edit, source)),
    extended: timed(3, () => buildAfter(addMethod, source)),
  }));
  const typical = (measure) => median(rounds.map((round) => round[measure]));
  const parsing = typical("parsing");
  const whole = typical("whole");
  const row = (name, milliseconds, against = "php-parser", base = parsing) =>
    printRow(name, `${Math.round(milliseconds)} ms`, against, ratio(milliseconds, base));
  printHead(
    `Builds of ${files.length} files; php-parser takes ${Math.round(parsing)} ms`,
    "Build",
    "Time",
    "Against",
    "Ratio",
  );
  row("cold", whole);
  row("nothing changed", typical("unchanged"));
  row("one file edited", typical("edited"));
  row("one method added", typical("extended"));
  row("one file edited, under `--watch`", await underWatch(source));
  printRow("peak memory, cold", `${Math.round(peakMemory(source))} MB`, "", "");
  row(
    "cold, default options",
    timed(3, () => cold(source, [])),
  );
  const [first, peer] = measureFirstBuild(source);
  row("cold, default options, Composer alone", first, "nikic/PHP-Parser parsing and printing it", peer);
  const pretty = cold(source, ["--operators", "all"]).milliseconds;
  const rewritten = files.filter(
    (name) => !fs.readFileSync(path.join(source, name)).equals(fs.readFileSync(path.join(scratch, "out", name))),
  );
  row("cold, `--format pretty`", pretty, "Prettier on all files", baseline("prettier", source, files).milliseconds);
  row(
    `cold, \`--format pretty\`, only the ${rewritten.length} files that are rewritten`,
    cold(subset("rewritten", source, rewritten), ["--operators", "all"]).milliseconds,
    "Prettier on those",
    baseline("prettier", source, rewritten).milliseconds,
  );
  const small = path.join(HERE, "../examples/src/Billing/Money.php");
  const start = timed(9, () => run(process.execPath, ["-e", ""]));
  for (const format of ["preserve", "pretty"])
    row(
      `\`compile\` one small file, ${format}`,
      timed(9, () => howdah(["compile", small, "--format", format])),
      "an empty Node start",
      start,
    );
  const tenth = subset(
    "tenth",
    source,
    files.filter((_, position) => position % 10 === 0),
  );
  row(
    "cold, all files",
    whole,
    "cold, a tenth of them",
    timed(3, () => cold(tenth, ALL)),
  );
}
