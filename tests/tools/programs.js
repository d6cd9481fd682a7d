// The programs that views and the formatter are tried on.
import fs from "node:fs";
import path from "node:path";
import { mergeFacts } from "../../dist/analysis/program/fact-source.js";
import { survey } from "../../dist/unit.js";
import { viewOf } from "../../dist/view/index.js";
import { expressionProgram } from "../generators/expression-programs.js";
import { hookedProgram } from "../generators/hooked-programs.js";
import { mixedProgram } from "../generators/mixed-programs.js";
import { patternProgram } from "../generators/pattern-programs.js";
import { plainProgram } from "../generators/plain-programs.js";
import { shiftingProgram } from "../generators/shifting-programs.js";
import { casesIn } from "../support/phpt.js";
import { REPOSITORY } from "../support/project.js";
import { seeded } from "../support/random.js";

export const CASES = casesIn(path.join(REPOSITORY, "tests/conformance"));
export const VALID_CASES = CASES.filter(({ diagnostic }) => !diagnostic);

export const GENERATORS = {
  expressionProgram,
  hookedProgram,
  mixedProgram,
  patternProgram,
  plainProgram,
  shiftingProgram,
};

/** `count` programs, each with its sources by name. SEEDS=5000 makes a longer run. */
export function generated(generate, count) {
  return Array.from({ length: Number(process.env.SEEDS ?? count) }, (_, position) => {
    const program = generate(seeded(position + 1));
    const library = program.library ? { "library.php": program.library } : {};
    return { name: `seed ${position + 1}`, sources: { "main.php": program.text(program.statements), ...library } };
  });
}

/** The PHP files below a directory, as bytes by name. */
export function sourcesIn(directory) {
  const names = fs.readdirSync(directory, { recursive: true }).filter((name) => /\.h?php$/.test(name));
  const files = names.toSorted().filter((name) => fs.statSync(path.join(directory, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(directory, name), "latin1")]));
}

export function viewsOf(sources, options) {
  const facts = mergeFacts(Object.values(sources).map((source) => survey(source).facts));
  return Object.fromEntries(Object.entries(sources).map(([name, source]) => [name, viewOf(source, facts, options)]));
}
