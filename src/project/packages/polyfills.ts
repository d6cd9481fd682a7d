import { type FactWriter, KEYS } from "../../analysis/program/file-facts.js";
import type { InstalledPackage } from "../composer/index.js";
import type { Project } from "../settings/index.js";

export function addPolyfills(writer: FactWriter, _project: Project, packages: InstalledPackage[]): void {
  for (const name of packages.flatMap(({ names }) => names))
    if (name.startsWith("symfony/polyfill")) writer.add(KEYS.package(name));
}
