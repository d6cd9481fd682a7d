// Projects on disk, and the command line that builds them.
import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "../../dist/index.js";
import { runFiles } from "./php.js";

export const REPOSITORY = fileURLToPath(new URL("../..", import.meta.url));
export const HOWDAH = path.join(REPOSITORY, "dist/cli/main.js");

export const MONEY = `<?php
final class Money {
    public function __construct(public int $cents) {}
    public operator +(Money $other, OperandPosition $side): Money { return new Money($this->cents + $other->cents); }
}
`;

/** A program in two files that prints 3. */
export const SHOP = {
  "src/Money.php": MONEY,
  "src/main.php": `<?php\nrequire __DIR__ . '/Money.php';\nfunction sum($a, $b) { return $a + $b; }\necho sum(new Money(1), new Money(2))->cents;\n`,
};

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "howdah-test-")));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

/** The bytes of every file below a directory, as Latin-1 strings. */
export function treeOf(directory) {
  const files = fs.readdirSync(directory, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => path.join(entry.parentPath, entry.name)).toSorted();
  return Object.fromEntries(paths.map((file) => [path.relative(directory, file), fs.readFileSync(file, "latin1")]));
}

export class Project {
  root = fs.mkdtempSync(path.join(scratch, "project-"));

  constructor(files = {}) {
    this.write(files);
  }

  path(name) {
    return path.join(this.root, name);
  }

  /** A content is text, a Buffer, or an object to be written as JSON. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const isJson = typeof content !== "string" && !Buffer.isBuffer(content);
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), isJson ? `${JSON.stringify(content, null, 4)}\n` : content);
    }
  }

  read(name) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  has(name) {
    return fs.existsSync(this.path(name));
  }

  remove(name) {
    fs.rmSync(this.path(name), { recursive: true });
  }

  tree(name = "out") {
    return treeOf(this.path(name));
  }

  build(options = {}) {
    return build({ cwd: this.root, format: "preserve", ...options });
  }

  exec(command, args, { env, ...options } = {}) {
    const settings = { cwd: this.root, encoding: "utf8", maxBuffer: 1 << 28, env: { ...process.env, ...env } };
    return spawnSync(command, args, { ...settings, ...options });
  }

  howdah(args, options) {
    return this.exec(process.execPath, [HOWDAH, ...args], options);
  }

  start(args) {
    return spawn(process.execPath, [HOWDAH, ...args], { cwd: this.root });
  }

  /** What the output prints on the embedded PHP, which runs a copy of it somewhere else. */
  run(entry = "main.php", version = "8.1") {
    return runFiles(version, this.tree(), entry);
  }
}

/** A check for `needs`: whether one of Debian's PHP libraries is installed. */
export const hasLibrary = (name) => `php8.2 -r 'exit((int) !stream_resolve_include_path("${name}/autoload.php"));'`;

/** Skips a suite on a machine that lacks these tools, and fails it under .ci/run. */
export function needs(...checks) {
  before(function () {
    const missing = checks.filter((check) => spawnSync(check, { shell: true }).status !== 0);
    if (missing.length === 0) return;
    const reason = `"${missing.join('" and "')}" failed`;
    if (process.env.HOWDAH_REQUIRE_TOOLS) throw new Error(reason);
    console.log(`\nSkipping "${this.test.parent.fullTitle()}": ${reason}`);
    this.skip();
  });
}
