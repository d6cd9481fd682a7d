// The PHP versions that a Composer constraint allows.
import { type Target, TARGETS } from "../../options.js";

/** Whether one comparison of a constraint, such as `^8.2`, allows some release of a minor version. */
function allows(comparison: string, target: Target): boolean {
  const match = /^(\^|~|[<>]=?|==?|!=)?v?(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(comparison);
  if (!match) return true;
  const [, operator = "=", major, minor, patch] = match;
  const [wantedMajor, wantedMinor] = target.split(".").map(Number);
  const order = wantedMajor - Number(major) || wantedMinor - Number(minor ?? 0);
  const sameMajor = wantedMajor === Number(major);
  if (operator === "^" || (operator === "~" && patch === undefined)) return sameMajor && order >= 0;
  if (operator[0] === ">") return order >= 0;
  if (operator[0] === "<") return order < 0 || (order === 0 && (operator === "<=" || Number(patch ?? 0) > 0));
  return operator === "!=" || order === 0 || (sameMajor && minor === undefined);
}

export function lowestTarget(constraint: string | undefined): Target {
  const alternatives = (constraint ?? "*").split(/\s*\|\|?\s*/).map((alternative) =>
    alternative
      .replace(/(\S+) - (\S+)/, ">=$1 <=$2")
      .replace(/([<>=^~])\s+/g, "$1")
      .split(/[\s,]+/),
  );
  const allowed = TARGETS.find((target) =>
    alternatives.some((comparisons) => comparisons.every((comparison) => allows(comparison, target))),
  );
  // A constraint above every target runs the newest one's output, and one below them the oldest one's at best.
  return allowed ?? (/(?:^|[^\d.])(?:8\.(?:[6-9]|\d\d)|9)/.test(constraint!) ? TARGETS.at(-1)! : TARGETS[0]);
}
