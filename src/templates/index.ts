// Compiles templates. They keep their lines, and all that is not PHP stays as it is.
import type { FactSource } from "../analysis/program/fact-source.js";
import { unreadableTemplate } from "../diagnostics/catalogue/vendor.js";
import { type Problem, ProblemError, withLevels } from "../diagnostics/diagnostic.js";
import { locate } from "../diagnostics/locate.js";
import { featuresFor, lower } from "../lower/index.js";
import { analyse, compileUnit, type UnitInput, type UnitOutput } from "../unit.js";
import { BladeTemplate, treeIfSound } from "./blade.js";
import { templateKind } from "./names.js";

/** A `.blade.php` file that cannot be read as Blade may rest on a precompiler. It counts as PHP, with text around it. */
function bladeIn(file: string, source: string): BladeTemplate | undefined {
  if (templateKind(file) !== "blade") return undefined;
  const template = new BladeTemplate(source);
  return /\.hphp$/i.test(file) || treeIfSound(template.php) ? template : undefined;
}

/** The text to take a file's declarations from. */
export function phpIn(file: string, source: string): string {
  return bladeIn(file, source)?.php ?? source;
}

/** What `check` finds in the PHP of a Blade template, or undefined for any other file. */
export function problemsInBlade(
  file: string,
  source: string,
  check: (php: string) => Problem[],
): Problem[] | undefined {
  const template = bladeIn(file, source);
  return template && check(template.php).map((problem) => template.placed(problem));
}

/** `problems` say why the file cannot be read as Blade. */
async function compileAsPhp(input: UnitInput, facts: FactSource, problems: Problem[]): Promise<UnitOutput> {
  const output = await compileUnit(input, facts);
  const fault = problems.find(({ severity }) => severity === "error");
  if (!fault || output.diagnostics.some(({ severity }) => severity === "error")) return output;
  const skipped = { ...unreadableTemplate(), start: fault.start, end: fault.end };
  const diagnostics = locate(withLevels([skipped], input.settings.warnings), input.path, input.source);
  const code = diagnostics.some(({ severity }) => severity === "error") ? null : output.code;
  return { ...output, code, diagnostics: [...diagnostics, ...output.diagnostics] };
}

async function compileTemplate(given: UnitInput, facts: FactSource): Promise<UnitOutput> {
  const input: UnitInput = { ...given, settings: { ...given.settings, format: "preserve" } };
  const { path, source, settings } = input;
  if (templateKind(path) !== "blade") return compileUnit(input, facts);

  const readable = bladeIn(path, source);
  const template = readable ?? new BladeTemplate(source);
  const { unit, problems: early } = analyse({ source: template.php, settings }, facts);
  const problems: Problem[] = early.map((problem) => template.placed(problem));
  if (!readable) return compileAsPhp(input, facts, problems);
  const isSound = (): boolean => withLevels(problems, settings.warnings).every(({ severity }) => severity !== "error");
  // Blade runs a copy from its cache, and Composer has loaded the runtime by then.
  const lowered = unit && isSound() ? lower(unit, await featuresFor(unit), false) : undefined;
  problems.push(...(lowered?.problems ?? []).map((problem) => template.placed(problem)));
  let code: string | null = null;
  try {
    if (lowered?.output && isSound()) code = template.filledFrom(lowered.output.text);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    problems.push(error.problem);
  }
  return {
    code,
    mappings: null,
    runtimeNames: code === null ? null : lowered!.runtimeNames,
    diagnostics: locate(withLevels(problems, settings.warnings), path, source),
  };
}

export function compilerFor(file: string): typeof compileUnit {
  return templateKind(file) ? compileTemplate : compileUnit;
}
