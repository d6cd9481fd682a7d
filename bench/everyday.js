// What ordinary operations cost in output for 8.1, against the same source with native hooks. Both run on PHP 8.4.
import path from "node:path";
import {
  HERE,
  howdah,
  inTurns,
  median,
  OPCACHE,
  printHead,
  printRow,
  ratio,
  ROUNDS,
  run,
  scratch,
  typicalRatio,
} from "./support.js";

const PHP = process.env.PHP84 ?? "php8.4";
const LAST_COMMON = "`(array) $array`";

export function measureEverydayOperations(pattern) {
  const source = path.join(HERE, "everyday");
  const out = path.join(scratch, "everyday");
  howdah(["build", source, "--out", out, "--target", "8.1", "--format", "preserve", "--no-cache"]);
  const hasOpcache = /OPcache/.test(run(PHP, ["-m"]).stdout);
  const settings = [...(hasOpcache ? [] : ["zend_extension=opcache"]), ...OPCACHE, "opcache.jit=off"];
  const flags = settings.flatMap((setting) => ["-d", setting]);
  const measure = (directory) => {
    const args = [path.join(HERE, "measure-operations.php"), path.join(directory, "operations.php"), pattern];
    return JSON.parse(run(PHP, [...flags, ...args]).stdout);
  };
  const rounds = inTurns(
    ROUNDS,
    () => measure(out),
    () => measure(source),
  ).map(([ours, native]) => ({ ours, native }));
  printHead("Everyday operations on PHP 8.4", "Operation", "Native", "Compiled for 8.1");
  const ratios = [];
  const printMean = (title) => printRow(title, "", ratio(ratios.reduce((a, b) => a * b) ** (1 / ratios.length), 1));
  for (const name of Object.keys(rounds[0].native)) {
    if (rounds[0].ours[name][1] !== rounds[0].native[name][1]) throw new Error(`${name} gives another result`);
    const times = rounds.map(({ ours, native }) => [ours[name][0], native[name][0]]);
    ratios.push(typicalRatio(times));
    printRow(name, `${(median(times.map(([, native]) => native)) * 1000).toFixed(0)} ns`, ratio(ratios.at(-1), 1));
    if (name === LAST_COMMON) printMean("Geometric mean of the above");
  }
  printMean("Geometric mean of all");
}
