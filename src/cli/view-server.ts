// What the PHPStan extension starts: `node view-server.js [CONFIG]`.
import { loadProject } from "../project/settings/index.js";
import { serveViews } from "../project/views/index.js";
import { finish } from "./reporter.js";

await finish("text", process.stderr, async () => {
  await serveViews(loadProject({}, process.cwd(), process.argv[2]), process.stdin, process.stdout);
  return 0;
});
// In place of the greeting, after the reason has gone to standard error.
if (process.exitCode !== 0) process.stdout.write("null\n");
