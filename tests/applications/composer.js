// Runs Composer offline, on a developer's machine or on a host that has only PHP.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { HOWDAH, Project } from "../support/project.js";

function located(name) {
  const candidates = process.env.PATH.split(path.delimiter).map((directory) => path.join(directory, name));
  return candidates.find((file) => fs.existsSync(file));
}

/** Returns what it printed, having checked its exit status. */
export function composer(project, args, { hasNode = true, status = 0, env } = {}) {
  const tools = new Project(hasNode ? { howdah: `#!/bin/sh\nexec "$NODE" "$HOWDAH" "$@"\n` } : {});
  if (hasNode) fs.chmodSync(tools.path("howdah"), 0o755);
  else for (const name of ["php", "sh"]) fs.symlinkSync(located(name), tools.path(name));
  const result = project.exec(located("php"), [located("composer"), ...args, "--no-interaction"], {
    env: {
      PATH: hasNode ? tools.root + path.delimiter + process.env.PATH : tools.root,
      NODE: process.execPath,
      HOWDAH,
      COMPOSER_HOME: tools.root,
      COMPOSER_ALLOW_SUPERUSER: "1",
      COMPOSER_DISABLE_NETWORK: "1",
      ...env,
    },
  });
  assert.equal(result.status, status, result.stdout + result.stderr);
  return result.stdout + result.stderr;
}
