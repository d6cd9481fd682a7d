import { once } from "node:events";
import { build, type BuildOptions } from "../../index.js";
import { loadWatch } from "../../project/build/index.js";
import { loadProject } from "../../project/settings/index.js";
import type { Reporter } from "../reporter.js";

export interface BuildFlags extends Pick<
  BuildOptions,
  "out" | "inPlace" | "target" | "format" | "operators" | "config" | "check" | "prune"
> {
  cache: boolean;
  watch?: boolean;
  reporter?: string;
}

export async function buildCommand(src: string | undefined, flags: BuildFlags, reporter: Reporter): Promise<number> {
  const { out, inPlace, target, format, operators, config, check, prune, cache } = flags;
  const keys = { src, out, inPlace, target, format, operators };
  if (!flags.watch) {
    const result = await build({ ...keys, config, check, prune, cache, onProgress: reporter.progress });
    reporter.result(result);
    return result.ok ? 0 : 1;
  }
  const { Watch } = await loadWatch();
  const watch = new Watch(
    () => loadProject(keys, process.cwd(), config),
    { useCache: cache, prune, onProgress: reporter.progress },
    {
      // An editor's task runner clears the last build's problems at this line.
      onStart: () => process.stderr.isTTY && flags.reporter !== "json" && process.stderr.write("Building...\n"),
      onResult: (result) => reporter.result(result),
      onError: (error) => reporter.diagnostics(error.diagnostics),
    },
  );
  await watch.start();
  if (process.stderr.isTTY) process.stderr.write("Watching for changes. Press Ctrl-C to stop.\n");
  await Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  await watch.close();
  return 0;
}
