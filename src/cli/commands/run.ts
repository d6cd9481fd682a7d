import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { printable } from "../../diagnostics/printable.js";
import { isTwin } from "../../emit/header.js";
import { compileAround, execute, findEmbedded, mirror, projectAround, TemporaryTree } from "../../project/run/index.js";
import { CONFIG_FILE, type LanguageOptions, loadProject } from "../../project/settings/index.js";
import {
  about,
  between,
  ConfigurationError,
  displayPath,
  readIfAny,
  realPath,
  refusal,
  statIfAny,
  usageError,
} from "../../project/system/index.js";
import { extendedName, outputName } from "../../project/sources/index.js";
import { diagnosticText, type Reporter } from "../reporter.js";
import { readArgument } from "./compile.js";

export interface RunFlags extends LanguageOptions {
  config?: string;
  php?: string;
}

/** A twin may be older than its source, so that runs in its place. */
function scriptOf(file: string): string {
  const source = extendedName(file);
  return statIfAny(source) && isTwin(readIfAny(file) ?? "") ? source : file;
}

function cleanUp(temporary: TemporaryTree, tree: string): void {
  for (const name of temporary.remove()) {
    const warning = `The script wrote ${path.join(tree, name)} in the temporary copy only. It is kept as ${path.join(temporary.root, name)}`;
    process.stderr.write(`howdah: warning: ${printable(warning)}\n`);
  }
}

export async function runCommand(
  file: string,
  args: string[],
  { target, operators, config, php }: RunFlags,
  reporter: Reporter,
): Promise<number> {
  readArgument(file);
  const script = scriptOf(realPath(path.resolve(file)));
  const home = projectAround(script);
  const stored =
    config ?? (home && fs.existsSync(path.join(home, CONFIG_FILE)) ? path.join(home, CONFIG_FILE) : undefined);
  const cwd = realPath(process.cwd());
  const project = { ...loadProject({ target, operators }, stored === undefined ? (home ?? cwd) : cwd, stored), cwd };
  const reach = await compileAround(script, project);
  const diagnostics = reach.diagnostics.filter((found) => found.path === displayPath(script, cwd));
  reporter.diagnostics(diagnostics);
  if (diagnostics.some(({ severity }) => severity === "error")) return 1;

  let temporary: TemporaryTree;
  let realPaths: Map<string, string>;
  try {
    temporary = new TemporaryTree();
    process.on("exit", () => cleanUp(temporary, reach.tree));
    realPaths = mirror(temporary, reach, script, project, (diagnostic) => diagnosticText(diagnostic));
  } catch (error) {
    throw new ConfigurationError([about("", refusal("make a temporary copy of the script", error))]);
  }
  // A terminal goes straight to the script, so errors must take the stream whose paths are rewritten.
  const phpArgs = [
    ...(process.stdout.isTTY ? ["-d", "display_errors=stderr", "-d", "log_errors=0"] : []),
    path.join(temporary.root, outputName(between(reach.tree, script))),
    ...args,
  ];
  const status = await execute(php ?? "php", phpArgs, realPaths);
  if (status !== undefined) return status;
  if (php !== undefined) throw usageError(`Cannot run ${php}`, "Give --php the path of a PHP binary");
  const embedded = findEmbedded(project.settings.target, project.root);
  if (!embedded) {
    throw usageError(
      "There is no php on the PATH",
      `Install PHP ${project.settings.target} or later, or the embedded one with "npm install --save-dev @php-wasm/universal@3.1.50 @php-wasm/node-8-5@3.1.50"`,
    );
  }
  const launcher = fileURLToPath(new URL("../../project/run/embedded-main.js", import.meta.url));
  return (await execute(process.execPath, [launcher, ...embedded, ...phpArgs], realPaths)) ?? 1;
}
