// Each form of pattern against what a person would write, and `as` against libraries that validate.
import path from "node:path";
import {
  HERE,
  howdah,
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

const MODES = [["opcache.jit=off"], ["opcache.jit=tracing", "opcache.jit_buffer_size=64M"]];

export function measurePatterns(filter) {
  const out = path.join(scratch, "patterns");
  howdah(["build", path.join(HERE, "patterns"), "--out", out, "--no-cache"]);
  const measure = (settings, ...args) => {
    const flags = [...OPCACHE, ...settings].flatMap((setting) => ["-d", setting]);
    return JSON.parse(run(PHP, [...flags, path.join(HERE, "measure-patterns.php"), out, ...args]).stdout);
  };
  printHead("Patterns: time, as a ratio", "Form", "Against", "JIT off", "JIT on");
  for (const [form, rival] of measure([]).filter((names) => filter.test(names.join(" "))))
    printRow(form, rival, ...MODES.map((mode) => ratio(typicalRatio(measure(mode, form, rival, ROUNDS)), 1)));
}
