// Embedded PHP (WebAssembly), so that the tests need no PHP on the machine.
import path from "node:path";
import { PHP, loadPHPRuntime } from "@php-wasm/universal";

/** An engine leaks a little with each script, so it is replaced after this many. */
const RUNS_PER_ENGINE = 400;
const INI = "error_reporting=-1\ndisplay_errors=1\nlog_errors=0\nhtml_errors=0\nshort_open_tag=0\nopcache.enable=0\n";

const engines = new Map();
let scripts = 0;

async function startEngine(version, settings) {
  const { getPHPLoaderModule } = await import(`@php-wasm/node-${version.replace(".", "-")}`);
  const php = new PHP(await loadPHPRuntime(await getPHPLoaderModule(), { processId: 1 }));
  const lines = Object.entries(settings).map(([name, value]) => `${name}=${value}\n`);
  php.writeFile("/internal/shared/php.ini", INI + lines.join(""));
  return { php, runs: 0 };
}

async function engineFor(version, settings) {
  const key = version + JSON.stringify(settings);
  let engine = engines.get(key);
  if (!engine || engine.runs >= RUNS_PER_ENGINE) {
    engine?.php.exit();
    engines.set(key, (engine = await startEngine(version, settings)));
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
export async function runFiles(version, files, entry = "main.php", settings = {}) {
  const php = await engineFor(version, settings);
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
