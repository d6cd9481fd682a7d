// How fast compiled code runs, against its source or against what a person would write.
import fs from "node:fs";
import path from "node:path";
import {
  corpus,
  HERE,
  howdah,
  inTurns,
  OPCACHE,
  PHP,
  printHead,
  printRow,
  ratio,
  ROUNDS,
  run,
  scratch,
  typicalRatio,
} from "./support.js";

export const MODES = [["opcache.jit=off"], ["opcache.jit=tracing", "opcache.jit_buffer_size=64M"]];
const WORKLOADS = path.join(HERE, "workloads");

function compiled(source, name) {
  const out = path.join(scratch, `compiled-${name}`);
  // The hand-written twins declare the same classes.
  const config = path.join(scratch, "bench.json");
  fs.writeFileSync(config, JSON.stringify({ operators: "all", format: "preserve", exclude: ["**/*.by-hand.php"] }));
  howdah(["build", source, "--out", out, "--config", config, "--no-cache"]);
  return out;
}

export function compare(ours, theirs, settings) {
  const flags = [...OPCACHE, ...settings].flatMap((setting) => ["-d", setting]);
  const results = new Set();
  const timer = (args) => () => {
    const { stdout } = run(PHP, [...flags, path.join(HERE, "measure.php"), ...args]);
    const [, time, digest] = /^(\d+) (\w+)$/.exec(stdout) ?? [];
    if (!digest) throw new Error(`${args[0]}: ${stdout}`);
    results.add(digest);
    return Number(time);
  };
  const rounds = inTurns(ROUNDS, timer(ours), timer(theirs));
  if (results.size > 1) throw new Error(`${ours[0]} gives another result than ${theirs[0]}`);
  return ratio(typicalRatio(rounds), 1);
}

export function measureCompiledCode(filter) {
  const out = compiled(WORKLOADS, "workloads");
  const names = (group) =>
    fs
      .readdirSync(path.join(WORKLOADS, group))
      .filter((name) => !name.includes("by-hand"))
      .map((name) => `${group}/${name}`)
      .filter((name) => filter.test(name));
  const row = (name, against, ours, theirs) =>
    printRow(name.slice(0, -4), against, ...MODES.map((mode) => compare(ours, theirs, mode)));
  printHead(
    `Compiled code on ${run(PHP, ["-r", "echo 'PHP ', PHP_VERSION;"]).stdout}`,
    "Workload",
    "Against",
    "JIT off",
    "JIT on",
  );
  for (const name of names("typed")) {
    const verdict = fs.readFileSync(path.join(out, name)).equals(fs.readFileSync(path.join(WORKLOADS, name)))
      ? "identical text"
      : "rewritten";
    printRow(name.slice(0, -4), "its source", verdict, verdict);
  }
  for (const name of names("kernels")) row(name, "its source", [path.join(out, name)], [path.join(WORKLOADS, name)]);
  for (const name of names("features"))
    row(name, "written by hand", [path.join(out, name)], [path.join(WORKLOADS, name.replace(".php", ".by-hand.php"))]);
  const libraries = names("libraries").length > 0 && compiled(corpus(), "corpus");
  for (const name of names("libraries"))
    row(name, "its source", [path.join(WORKLOADS, name), libraries], [path.join(WORKLOADS, name), corpus()]);
}
