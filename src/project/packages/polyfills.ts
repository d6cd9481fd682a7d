// What composer.json and the installed packages say about the PHP that the sources may count on.
import { type FactWriter, KEYS } from "../../analysis/program/file-facts.js";
import { VERSION_KEYS } from "../../analysis/versions/keys.js";
import { toBytes } from "../../syntax/bytes.js";
import { type InstalledPackage, lowestTarget, readComposer } from "../composer/index.js";
import type { Project } from "../settings/index.js";

export function addPolyfills(writer: FactWriter, project: Project, packages: InstalledPackage[]): void {
  const { autoload, phpConstraint } = readComposer(project.root, project.cwd);
  if (phpConstraint && lowestTarget(phpConstraint) !== "8.1") writer.add(VERSION_KEYS.newerSource);
  for (const { names, isDev } of packages) {
    for (const name of names.filter((candidate) => candidate.startsWith("symfony/polyfill")))
      writer.add(isDev ? VERSION_KEYS.devPackage(name) : KEYS.package(name));
  }
  const prefixesOf = (section: string): string[] =>
    autoload.flatMap(({ keys }) => (keys[0] === section && /^psr-/.test(`${keys[1]}`) ? `${keys[2]}` : []));
  // A prefix that also holds production code tells nothing.
  for (const prefix of prefixesOf("autoload-dev")) {
    if (prefix !== "" && !prefixesOf("autoload").some((other) => other.startsWith(prefix)))
      writer.add(VERSION_KEYS.devNamespaces, toBytes(prefix));
  }
}
