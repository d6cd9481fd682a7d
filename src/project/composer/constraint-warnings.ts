import { olderPhpAllowed } from "../../diagnostics/catalogue/versions.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Project } from "../settings/index.js";
import { displayPath, JsonFile } from "../system/index.js";
import { versionBelowTargets } from "./constraint.js";
import { readComposer } from "./root-package.js";

/** Composer would install the package on a PHP that cannot run it. */
export function constraintWarnings({ root, cwd, settings }: Project): Diagnostic[] {
  const { file, phpConstraint } = readComposer(root, cwd);
  const oldest = versionBelowTargets(phpConstraint);
  if (oldest === undefined) return [];
  const message = olderPhpAllowed(oldest, settings.target);
  return [new JsonFile(file, displayPath(file, cwd)).diagnose(["require", "php"], message)];
}
