// Has git ignore the cache, and either ignore the generated files or mark them, which folds them away in a review.
import path from "node:path";
import { AUTOLOADER, RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { fromBytes, toBytes } from "../../syntax/bytes.js";
import {
  compiledPath,
  coversOutput,
  endingOf,
  GIT_FILES,
  type GitFile,
  gitPattern,
  gitRule,
  gitRules,
  gitText,
  isAbout,
  isForDevelopment,
  readComposer,
  withGitList,
} from "../composer/index.js";
import type { Project } from "../settings/index.js";
import { discover } from "../sources/index.js";
import { between, contains, git, repositoryOf } from "../system/index.js";
import type { Edit } from "./index.js";

type Addition = [lines: string[], change: string];

/** The rule that makes git ignore a path, wherever it stands. */
function ruleHiding(root: string, name: string): { file: string; pattern: string } | undefined {
  const { output } = git(root, ["check-ignore", "--no-index", "--verbose", "-z", "--stdin"], name);
  const [file, , pattern] = output?.toString().split("\0") ?? [];
  return pattern && !pattern.startsWith("!") ? { file, pattern } : undefined;
}

/** A rule in a directory above, or in the user's own configuration, would keep the output out of every commit. */
function unhiding({ root, out, inPlace }: Project): Addition[] {
  const runtime = between(root, path.join(out, RUNTIME_DIRECTORY));
  const rule = repositoryOf(root) && ruleHiding(root, `${runtime}/${AUTOLOADER}`);
  if (!rule || ruleHiding(root, "howdah.json")) return [];
  const pattern = toBytes(gitPattern(inPlace ? runtime : between(root, out)));
  const lines = [`!${pattern}/`, ...(/\/\*+$/.test(rule.pattern) ? [`!${pattern}/**`] : [])];
  return [[lines, `takes back the output, which "${rule.pattern}" in ${rule.file} ignores`]];
}

/** What an archive leaves out of the sources, it should leave out of the output. */
function exportRules(project: Project, lines: string[]): Addition[] {
  const { root, cwd, sources } = project;
  return lines.flatMap((line): Addition[] => {
    const [pattern, ...attributes] = line.trim().split(/\s+/);
    const way = fromBytes(pattern).replace(/^\//, "");
    // Without a slash, a pattern matches at any depth already.
    if (!attributes.includes("export-ignore") || !/^[^#"].*\/.|^\//.test(pattern)) return [];
    // A package may ship its output alone.
    const whole = sources.find(({ directory }) => directory === path.resolve(root, way.replace(/\/\*+$/, "")));
    if (whole && !isForDevelopment(readComposer(root, cwd), whole.directory)) return [];
    const compiled = compiledPath(project, way);
    if (compiled === undefined || way.endsWith(".hphp")) return [];
    return [[[toBytes(`/${compiled} export-ignore`)], `leaves ${compiled} out of archives, as ${way} is`]];
  });
}

function twinsOf(project: Project, file: GitFile): string[] {
  // Each clone ignores the twins that it has built.
  if (file === ".gitignore" && repositoryOf(project.root)) return [];
  return [...discover(project).sources].flatMap(([name, { kind }]) => (kind === "php" ? [name] : []));
}

export function gitEdits(project: Project, ignoresGenerated: boolean): Edit[] {
  const { root, cache, out, inPlace } = project;
  const chosen: GitFile = ignoresGenerated || coversOutput(project, ".gitignore") ? ".gitignore" : ".gitattributes";
  const covering = chosen === ".gitignore" ? "ignores the output" : "marks the output, which you commit";

  return GIT_FILES.map((file) => {
    const text = gitText(root, file);
    const present = text.split(/\r?\n/);
    const wanted: Addition[] = [];
    if (file === ".gitignore" && contains(root, cache) && !present.some((line) => isAbout(line, between(root, cache))))
      wanted.push([[toBytes(`${gitPattern(between(root, cache))}/`)], "ignores the cache"]);
    if (file === ".gitignore" && chosen !== file && contains(root, out)) wanted.push(...unhiding(project));
    if (file === chosen && !inPlace && contains(root, out) && !coversOutput(project, file))
      wanted.push([[gitRule(file, `${gitPattern(between(root, out))}/**`)], covering]);
    if (file === ".gitattributes" && !inPlace && contains(root, out)) wanted.push(...exportRules(project, present));

    const additions = wanted.filter(([lines]) => !present.includes(lines[0]));
    const lines = additions.flatMap(([added]) => added);
    const ending = endingOf(text);
    const separator = lines.length === 0 || text === "" || text.endsWith("\n") ? "" : ending;
    const extended = text + separator + lines.map((line) => line + ending).join("");
    const listed =
      inPlace && file === chosen ? withGitList(extended, () => gitRules(file, twinsOf(project, file))) : extended;
    const changes = [...additions.map(([, change]) => change), ...(listed === extended ? [] : [covering])];
    return { name: file, text: Buffer.from(listed, "latin1"), changes };
  });
}
