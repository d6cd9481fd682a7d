// Embedded PHP (WebAssembly), so that the tests need no PHP on the machine.
import path from "node:path";
import { PHP, loadPHPRuntime } from "@php-wasm/universal";

/** An engine leaks a little with each script, so it is replaced after this many. */
const RUNS_PER_ENGINE = 400;
const INI = "error_reporting=-1\ndisplay_errors=1\nlog_errors=0\nhtml_errors=0\nshort_open_tag=0\nopcache.enable=0\n";

const engines = new Map();
let scripts = 0;

async function startEngine(version) {
  const { getPHPLoaderModule } = await import(`@php-wasm/node-${version.replace(".", "-")}`);
  const php = new PHP(await loadPHPRuntime(await getPHPLoaderModule(), { processId: 1 }));
  php.writeFile("/internal/shared/php.ini", INI);
  return { php, runs: 0 };
}

async function engineFor(version) {
  let engine = engines.get(version);
  if (!engine || engine.runs >= RUNS_PER_ENGINE) {
    engine?.php.exit();
    engines.set(version, (engine = await startEngine(version)));
  }
  engine.runs++;
  return engine.php;
}

/** Only PHP's command line skips a shebang. */
function withoutShebang(source) {
  return source.replace(/^#!.*\n<\?php/, "<?php\n");
}

/**
 * Runs `main.php` among `files` (relative path to bytes, as a Latin-1 string).
 * Returns what it printed, as a Latin-1 string, with its directory shown as `/app`.
 */
export async function runFiles(version, files, entry = "main.php") {
  const php = await engineFor(version);
  const root = `/run${scripts++}/app`;
  for (const [name, bytes] of Object.entries(files)) {
    php.mkdir(path.posix.dirname(`${root}/${name}`));
    php.writeFile(`${root}/${name}`, Buffer.from(withoutShebang(bytes), "latin1"));
  }
  const response = await php.run({ code: `<?php require '${root}/${entry}';` }).catch((error) => {
    if (!error.response) throw error;
    return error.response;
  });
  php.rmdir(path.posix.dirname(root));
  return Buffer.from(response.bytes).toString("latin1").replaceAll(root, "/app");
}

export function runScript(version, source) {
  return runFiles(version, { "main.php": source });
}
