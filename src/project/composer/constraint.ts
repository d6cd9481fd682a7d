// The PHP versions that a Composer constraint allows, as composer/semver reads it.
import { olderPhpAllowed } from "../../diagnostics/catalogue/versions.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { type Target, TARGETS } from "../../options.js";
import type { Project } from "../settings/index.js";
import { displayPath, JsonFile } from "../system/index.js";
import { readComposer } from "./root-package.js";

/** From the first release up to the second, which is left out. A release is a number, as PHP_VERSION_ID is. */
type Span = [from: number, to: number];

const MAJOR = 10_000;
const MINOR = 100;
const STEPS = [MAJOR, MINOR, 1];

/** The release, and how many parts it spells out. */
function releaseOf(version: string): [release: number, parts: number] {
  const parts = (/^v?(\d+(?:\.\d+){0,2})/i.exec(version)?.[1].split(".") ?? []).map(Number);
  const release = parts.reduce((sum, part, at) => sum + (at === 0 ? part : Math.min(part, MINOR - 1)) * STEPS[at], 0);
  return [release, parts.length];
}

/** The first release after those that agree with this one in so many parts. */
function after(release: number, parts: number): number {
  const step = STEPS[parts - 1];
  return release - (release % step) + step;
}

function spanOf(comparison: string): Span {
  const [, operator = "", version, upper] = /^(\^|~|<>|!=|[<>]=?|==?)?\s*(\S*)(?: +- +(\S+))?/.exec(comparison)!;
  const [release, parts] = releaseOf(version);
  if (parts === 0 || operator === "!=" || operator === "<>") return [0, Infinity];
  if (upper !== undefined) return [release, releaseOf(upper)[1] > 0 ? after(...releaseOf(upper)) : Infinity];
  if (operator === "^") return [release, after(release, 1)];
  if (operator === "~") return [release, after(release, /^(?:[^.]+\.){3}/.test(version) ? 3 : Math.max(1, parts - 1))];
  if (operator[0] === ">") return [operator === ">" ? release + 1 : release, Infinity];
  if (operator[0] === "<") return [0, operator === "<" ? release : release + 1];
  return [release, /\.[x*]/i.test(version) ? after(release, parts) : release + 1];
}

function spansOf(constraint: string): Span[] {
  return constraint
    .split(/\|\|?/)
    .map((alternative): Span => {
      const spans = (alternative.match(/(?:[<>=!^~]+\s*)?[^\s,]+(?: +- +[^\s,]+)?/g) ?? []).map(spanOf);
      return [Math.max(0, ...spans.map(([from]) => from)), Math.min(...spans.map(([, to]) => to))];
    })
    .filter(([from, to]) => from < to);
}

export function lowestTarget(constraint: string | undefined): Target {
  const spans = spansOf(constraint ?? "*");
  const allowed = TARGETS.find((target) => {
    const [first] = releaseOf(target);
    return spans.some(([from, to]) => from < first + MINOR && to > first);
  });
  // A constraint above every target runs the newest one's output, and one below them the oldest one's at best.
  return allowed ?? (spans.some(([from]) => from > releaseOf(TARGETS[0])[0]) ? TARGETS.at(-1)! : TARGETS[0]);
}

/** The oldest version that the constraint names and no target's output runs on, such as `7.4`. `*` names none. */
function versionBelowTargets(constraint: string | undefined): string | undefined {
  const oldest = Math.min(...spansOf(constraint ?? "*").map(([from]) => from || Infinity));
  const isBelow = oldest < releaseOf(TARGETS[0])[0];
  return isBelow ? `${Math.floor(oldest / MAJOR)}.${Math.floor((oldest % MAJOR) / MINOR)}` : undefined;
}

/** Composer would install the package on a PHP that cannot run it. */
export function constraintWarnings({ root, cwd, settings }: Project): Diagnostic[] {
  const { file, phpConstraint } = readComposer(root, cwd);
  const oldest = versionBelowTargets(phpConstraint);
  if (oldest === undefined) return [];
  const message = olderPhpAllowed(oldest, settings.target);
  return [new JsonFile(file, displayPath(file, cwd)).diagnose(["require", "php"], message)];
}
