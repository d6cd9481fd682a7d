// A project that is built in place.
import assert from "node:assert/strict";
import { runFiles } from "../../support/php.js";
import { MONEY, Project, SHOP } from "../../support/project.js";

/** It prints 3. */
export const APPLICATION = {
  "howdah.json": { inPlace: true },
  "app/Money.hphp": MONEY,
  "main.hphp": SHOP["src/main.php"].replace("/Money", "/app/Money"),
};

export const codesOf = ({ diagnostics }) => diagnostics.map(({ path, code }) => `${path} ${code}`);

export async function built(files = APPLICATION) {
  const project = new Project({ "howdah.json": { inPlace: true }, ...files });
  assert.deepEqual(codesOf(await project.build()), []);
  return project;
}

export function run(project) {
  const files = Object.entries(project.tree(".")).filter(([name]) => name.endsWith(".php"));
  return runFiles("8.1", Object.fromEntries(files), "main.php");
}

/** Runs commands, and returns what the last one prints. */
export function git(project, ...commands) {
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  const results = commands.map((command) => project.exec("git", [...identity, ...command.split(" ")]));
  for (const { status, stderr } of results) assert.equal(status, 0, stderr);
  return results.at(-1).stdout;
}
