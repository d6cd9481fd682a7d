// What ordinary operations cost in output for 8.1, against the same source with native hooks. Both run on PHP 8.4.
import path from "node:path";
import { HERE, howdah, OPCACHE, printHead, printRow, ratio, ROUNDS, run, scratch } from "./support.js";

const PHP = process.env.PHP84 ?? "php8.4";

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
  const rounds = Array.from({ length: Math.ceil(ROUNDS / 3) }, () => ({ ours: measure(out), native: measure(source) }));
  printHead("Everyday operations on PHP 8.4", "Operation", "Native", "Compiled for 8.1");
  const ratios = Object.keys(rounds[0].native).map((name) => {
    const least = (side) => Math.min(...rounds.map((round) => round[side][name][0]));
    if (rounds[0].ours[name][1] !== rounds[0].native[name][1]) throw new Error(`${name} gives another result`);
    printRow(name, `${(least("native") * 1000).toFixed(0)} ns`, ratio(least("ours"), least("native")));
    return least("ours") / least("native");
  });
  printRow("Geometric mean", "", ratio(ratios.reduce((a, b) => a * b) ** (1 / ratios.length), 1));
}
