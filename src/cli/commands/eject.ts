import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { Builder } from "../../project/build/index.js";
import { dig, GIT_FILES, listLocally, readComposer, strings } from "../../project/composer/index.js";
import { checkRestorable, Journal, planEjection } from "../../project/eject/index.js";
import { type Config, CONFIG_FILE, loadProject } from "../../project/settings/index.js";
import {
  about,
  ancestry,
  ConfigurationError,
  git,
  realPath,
  refusal,
  statIfAny,
  uninterrupted,
  usageError,
} from "../../project/system/index.js";
import { HOOK } from "../../project/vendor/index.js";
import { counted, type Reporter, say } from "../reporter.js";

export interface EjectFlags extends Pick<Config, "format"> {
  dryRun?: boolean;
  force?: boolean;
  runtime?: string;
  config?: string;
}

/** Composer's autoloader names files that are about to go. Returns whether it is right from now on. */
function dumpAutoloader(root: string): boolean {
  const { vendorDirectory, value } = readComposer(root, root);
  if (!statIfAny(path.resolve(root, vendorDirectory, "autoload.php"))) return true;
  // Vendor copies may need their script to load in time.
  const needsScripts = strings(dig(value, "scripts", "pre-autoload-dump")).includes(HOOK);
  const args = ["dump-autoload", "--no-interaction", "--quiet", ...(needsScripts ? [] : ["--no-scripts"])];
  return spawnSync("composer", args, { cwd: root, stdio: "ignore", shell: process.platform === "win32" }).status === 0;
}

function carryOut(root: string, journal: Journal, begin?: () => void): void {
  let isDumped: boolean | undefined;
  try {
    uninterrupted(() => {
      begin?.();
      journal.complete(() => (isDumped = dumpAutoloader(root)));
    });
  } catch (error) {
    if (isDumped) dumpAutoloader(root);
    if (error instanceof ConfigurationError) throw error;
    const fix = new Journal(root).isUnfinished
      ? 'Run "howdah eject" again to finish'
      : "Nothing has changed. Mend that and try again";
    const { path: file }: NodeJS.ErrnoException = error as Error;
    throw new ConfigurationError([about("", { ...refusal(file ? `change ${file}` : "eject", error), fix })]);
  }
  fs.rmSync(path.join(root, ".howdah-cache"), { recursive: true, force: true });
  for (const file of GIT_FILES) listLocally(root, file, null);
  const ignored = git(root, ["check-ignore", "-z", "--stdin"], journal.written.join("\0"))
    .output?.toString()
    .split("\0");
  say("The project is plain PHP now.", [
    ...(ignored
      ? [
          `Git ignores ${counted(ignored.length - 1, "file")} that you now own, such as ${ignored[0]}. Remove that rule.`,
        ]
      : []),
    ...(isDumped ? [] : ['Run "composer dump-autoload" before anything else.']),
    "Run the tests, and commit.",
  ]);
}

export async function ejectCommand(flags: EjectFlags, reporter: Reporter): Promise<number> {
  const { dryRun, force, format, runtime } = flags;
  const cwd = realPath(process.cwd());
  const isRoot = (directory: string): boolean =>
    [CONFIG_FILE, Journal.NAME].some((name) => statIfAny(path.join(directory, name)));
  const root =
    flags.config === undefined ? ancestry(cwd).find(isRoot) : realPath(path.dirname(path.resolve(flags.config)));
  if (root === undefined) throw usageError(`There is no ${CONFIG_FILE} here or above`, 'Run "howdah init" first');
  const journal = new Journal(root);
  if (journal.isUnfinished) {
    say(`${dryRun ? "Would finish" : "Finishing"} an eject that was interrupted.`);
    if (!dryRun) carryOut(root, journal);
    return 0;
  }
  if (!dryRun) journal.discard();

  const project = loadProject({ format }, cwd, flags.config ?? path.join(root, CONFIG_FILE));
  const built = await new Builder(project, { onProgress: reporter.progress }).compileOnly();
  const errors = built.diagnostics.filter(({ severity }) => severity === "error");
  reporter.diagnostics(errors);
  if (errors.length > 0) return 1;
  const { changes, summary, remarks } = planEjection(project, built, runtime);
  try {
    if (!force) checkRestorable(project, changes);
  } catch (error) {
    if (!dryRun || !(error instanceof ConfigurationError)) throw error;
    remarks.push(`${error.message}.`);
  }
  for (const [heading, items] of summary)
    if (items.length > 0) say(`${dryRun ? "Would write" : "Writing"} ${heading}`, items);
  say(`${dryRun ? "Would delete" : "Deleting"} the .hphp files, the output, the cache and Howdah's configuration`);
  if (remarks.length > 0) say("Take care:", remarks);
  if (dryRun) return 0;
  carryOut(root, journal, () => journal.begin(changes));
  return 0;
}
