// Follows a page of the manual as a reader would: saves its files, and types its commands.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { HOWDAH, Project } from "./project.js";

const TOOLS = {
  howdah: `#!/bin/sh\nexec "${process.execPath}" "${HOWDAH}" "$@"\n`,
  npx: '#!/bin/sh\nexec "$@"\n',
};

/** The path that a block's first line gives in a comment. */
export function fileNamedIn(code) {
  return /^(?:<\?php )?(?:\/\/|\{\{--|\{#) ([\w./-]+\.\w+)(?: --\}\}| #\})?\n/.exec(code)?.[1];
}

/** A line of "…" stands for any lines, and "…" in a line for any text. */
function patternOf(shown) {
  const lines = shown
    .split("\n")
    .map((line) =>
      line === "…" ? "(?:.*\n)*" : `${line.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll("…", ".*")}\n`,
    );
  return new RegExp(`^${lines.join("")}$`);
}

export class Walkthrough {
  project = new Project();
  tools = new Project(TOOLS);

  constructor() {
    for (const name of Object.keys(TOOLS)) fs.chmodSync(this.tools.path(name), 0o755);
    this.type("$ git init -q -b main");
  }

  /** Runs each line that starts with "$ ", and compares what it prints with the lines below it. */
  type(session) {
    const env = {
      PATH: this.tools.root + path.delimiter + process.env.PATH,
      COMPOSER_HOME: this.tools.root,
      COMPOSER_ALLOW_SUPERUSER: "1",
      COMPOSER_DISABLE_NETWORK: "1",
      COMPOSER_NO_INTERACTION: "1",
      GIT_AUTHOR_NAME: "Test",
      GIT_COMMITTER_NAME: "Test",
      EMAIL: "test@example.com",
    };
    for (const step of session.split(/^\$ /m).slice(1)) {
      const [command, ...shown] = step.trimEnd().split("\n");
      const { stdout, status } = this.project.exec("sh", ["-c", `exec 2>&1; ${command}`], { env });
      // A command that shows no output may print some, but must succeed.
      if (shown.length === 0) assert.equal(status, 0, `${command}\n${stdout}`);
      else assert.match(`${stdout.replace(/ +$/gm, "").trim()}\n`, patternOf(shown.join("\n")));
    }
  }
}
