import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";

/**
 * Reads the .phpt files below a directory. `--FILE--` is main.php and `--FILE name--` another file;
 * `--EXPECT--` is the output, or `--DIAGNOSTIC--` the line of main.php that has an error.
 */
export function casesIn(directory) {
  const names = fs.readdirSync(directory, { recursive: true }).filter((name) => name.endsWith(".phpt"));
  return names.toSorted().map((name) => {
    const parts = fs.readFileSync(path.join(directory, name), "latin1").split(/^--([A-Z_]+(?: \S+)?)--\r?\n/m);
    const found = { name: name.slice(0, -".phpt".length).replaceAll("\\", "/"), sources: {}, config: {} };
    for (let i = 1; i < parts.length; i += 2) {
      const [kind, file = "main.php"] = parts[i].split(" ");
      if (file === "howdah.json") found.config = JSON.parse(parts[i + 1]);
      else if (kind === "FILE") found.sources[file] = parts[i + 1];
      else found[kind.toLowerCase()] = parts[i + 1];
    }
    return found;
  });
}

export function normalised(output) {
  return output.replaceAll("\r\n", "\n").trim();
}

/** Holds a build, and what `run` prints, against a case. */
export async function assertOutcome({ expect, diagnostic }, { errors }, run) {
  const places = errors.map(({ path, line }) => `${path}:${line}`);
  if (diagnostic) return assert.deepEqual(places, [`main.php:${diagnostic.trim()}`]);
  assert.deepEqual(errors, []);
  assert.equal(normalised(await run()), normalised(expect));
}
