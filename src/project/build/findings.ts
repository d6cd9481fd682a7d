// All that a build has to say before it writes anything.
import { editedOutput } from "../../diagnostics/catalogue/project.js";
import { type Diagnostic, withLevels } from "../../diagnostics/diagnostic.js";
import { autoloadWarnings, constraintWarnings, webRootWarnings } from "../composer/index.js";
import type { Compiled } from "../incremental/index.js";
import { isLeftByMerge, isOrphan, twinFault } from "../output/index.js";
import type { Project } from "../settings/index.js";
import { adoptionFix, type Discovered, isExtended, outputName } from "../sources/index.js";
import { about, displayPath } from "../system/index.js";
import { strayPathsOf } from "./stray-paths.js";
import { unlistedLibrary } from "../../diagnostics/catalogue/vendor.js";

export interface Findings {
  /** What is wrong with the sources, wherever their output goes. */
  ofSources: Diagnostic[];
  /** What is wrong because of where it goes. */
  ofPlaces: Diagnostic[];
  /** In place: the generated files whose sources are gone. */
  orphans: string[];
}

/** `isAsWritten` spares reading the twin of this name. */
export function findingsOf(
  project: Project,
  discovered: Discovered,
  { unitOf }: Compiled,
  isAsWritten: (name: string) => boolean,
): Findings {
  const { inPlace, cwd, settings } = project;
  const diagnostics = [...discovered.diagnostics, ...constraintWarnings(project)];
  const ofPlaces: Diagnostic[] = [];
  const orphans: string[] = [];
  const extended: string[] = [];
  discovered.sources.forEach((source, name) => {
    if (source.kind !== "php" && source.kind !== "plain") return;
    const { file } = source;
    const unit = unitOf(name);
    for (const diagnostic of unit?.diagnostics ?? []) {
      const path = displayPath(file, cwd);
      diagnostics.push({
        ...diagnostic,
        path,
        ...(source.kind === "plain" && diagnostic.code !== unlistedLibrary.code && { fix: adoptionFix(path) }),
      });
    }
    const { header, climbs } = unit?.notes ?? {};
    if (climbs && !inPlace) ofPlaces.push(...strayPathsOf(project, file, name, climbs));
    if (isOrphan(name, header)) {
      if (header.isIntact || isLeftByMerge(file)) orphans.push(name);
      else diagnostics.push(about(displayPath(file, cwd), editedOutput(header.from, false)));
    }
    if (!isExtended(file)) return;
    extended.push(file);
    const fault = inPlace && isAsWritten(name) ? undefined : twinFault(file);
    if (fault) diagnostics.push(about(displayPath(outputName(file), cwd), fault));
  });
  ofPlaces.push(...(inPlace ? webRootWarnings(project, extended) : autoloadWarnings(project)));
  return {
    ofSources: withLevels(diagnostics, settings.warnings),
    ofPlaces: withLevels(ofPlaces, settings.warnings),
    orphans,
  };
}
