// Runs WebAssembly PHP as `php` would run:  embedded-main.js LIBRARY ENGINE PHP-ARGUMENTS...
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

/** The parts of @php-wasm/universal that are used. It is no dependency of ours, so it gives no types. */
interface Library {
  loadPHPRuntime(loader: unknown, options: { processId: number; stdin(): number | null }): Promise<number>;
  PHP: new (runtime: number) => {
    mkdir(directory: string): void;
    chdir(directory: string): void;
    writeFile(file: string, text: string): void;
    mount(directory: string, handler: (php: unknown, files: Files, at: string) => void): Promise<void>;
    cli(argv: string[], options: { env: NodeJS.ProcessEnv }): Promise<Response>;
  };
}

interface Files {
  filesystems: { NODEFS: unknown };
  getStream(descriptor: number): { stream_ops: { read: typeof readInput } };
  mount(type: unknown, options: { root: string }, at: string): void;
}

interface Response {
  stdout: AsyncIterable<Uint8Array>;
  stderr: AsyncIterable<Uint8Array>;
  exitCode: Promise<number>;
}

/** The engine keeps these directories for itself. */
const RESERVED = new Set(["dev", "proc", "sys", "internal", "request"]);
const RETRY_MS = 5;

/** As read(2). The engine's own callback gives one byte at a time, and cannot tell a pause from the end. */
function readInput(_: unknown, buffer: Int8Array, offset: number, length: number): number {
  for (;;) {
    try {
      return fs.readSync(0, buffer, offset, length, null);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return 0;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

const [libraryFile, engineFile, ...args] = process.argv.slice(2);
// Their CommonJS entries, which `require.resolve` finds, cannot load the engine.
const load = (file: string): Promise<unknown> => import(pathToFileURL(file.replace(/\.cjs$/, ".js")).href);
const { loadPHPRuntime, PHP } = (await load(libraryFile)) as Library;
const { getPHPLoaderModule } = (await load(engineFile)) as { getPHPLoaderModule(): Promise<unknown> };

const php = new PHP(await loadPHPRuntime(await getPHPLoaderModule(), { processId: 1, stdin: () => null }));
php.writeFile("/internal/shared/php.ini", "error_reporting=-1\ndisplay_errors=1\nlog_errors=0\nhtml_errors=0\n");
for (const entry of fs.readdirSync("/", { withFileTypes: true })) {
  if (!entry.isDirectory() || RESERVED.has(entry.name)) continue;
  const root = path.join("/", entry.name);
  php.mkdir(root);
  await php.mount(root, (_, files, at) => {
    files.mount(files.filesystems.NODEFS, { root }, at);
    files.getStream(0).stream_ops.read = readInput;
  });
}
php.chdir(process.cwd());

const response = await php.cli(["php", ...args], { env: process.env });
const copy = async (from: AsyncIterable<Uint8Array>, to: NodeJS.WriteStream): Promise<void> => {
  for await (const chunk of from) await new Promise((resolve) => to.write(chunk, resolve));
};
await Promise.all([copy(response.stdout, process.stdout), copy(response.stderr, process.stderr)]);
process.exit(await response.exitCode);
