// The git repository that a project is in, if there is one.
import { createRequire } from "node:module";
import path from "node:path";
import { readIfAny, statIfAny } from "./files.js";
import { ancestry } from "./paths.js";

export interface Repository {
  /** The top of the work tree. */
  top: string;
  /** The `.git` directory that all of its work trees share. */
  store: string;
}

/** Found without git, which may be missing, or may refuse another user's checkout. */
export function repositoryOf(directory: string): Repository | undefined {
  const top = ancestry(directory).find((candidate) => statIfAny(path.join(candidate, ".git")));
  if (top === undefined) return undefined;
  const textOf = (file: string): string | undefined => readIfAny(file)?.toString().trim();
  const own = path.resolve(top, textOf(path.join(top, ".git"))?.replace(/^gitdir: /, "") ?? ".git");
  return { top, store: path.resolve(own, textOf(path.join(own, "commondir")) ?? ".") };
}

export interface GitResult {
  /** Undefined if git failed or is missing. */
  output: Buffer | undefined;
  /** The first line of its complaint. */
  error: string;
}

export function git(directory: string, args: string[], input?: string): GitResult {
  // Most builds start no program, and the module is slow to load.
  const { spawnSync }: typeof import("node:child_process") = createRequire(import.meta.url)("node:child_process");
  const { status, stdout, stderr, error } = spawnSync("git", args, { cwd: directory, input, maxBuffer: Infinity });
  return { output: status === 0 ? stdout : undefined, error: error?.message ?? String(stderr).trim().split("\n")[0] };
}

/** The rows that a command prints under `-z`. Paths among its arguments are no patterns. */
export function gitRows(directory: string, command: string, ...args: string[]): string[] | undefined {
  const { output } = git(directory, ["--literal-pathspecs", command, "-z", ...args]);
  return output?.toString().split("\0").filter(Boolean);
}
