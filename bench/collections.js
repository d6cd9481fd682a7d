// Laravel's collections on scalars: the compiled copies against the originals.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import {
  HERE,
  howdah,
  inTurns,
  median,
  OPCACHE,
  PHP,
  printHead,
  printRow,
  ratio,
  ROUNDS,
  run,
  scratch,
  typicalRatio,
} from "./support.js";

const MONEY = `<?php
final class Money
{
    public operator +(Money $other, OperandPosition $side): Money { return $this; }
    public operator <=>(Money $other): int { return 0; }
}
`;

/** Returns its autoloader. */
function application(name, isCompiled) {
  const cwd = path.join(scratch, name);
  const library = path.join(cwd, "library");
  for (const part of ["Collections", "Contracts", "Macroable"])
    fs.cpSync(`/usr/share/php/Illuminate/${part}`, path.join(library, part), { recursive: true, dereference: true });
  const autoload = {
    files: ["Collections/helpers.php"],
    "psr-4": { "Illuminate\\Contracts\\": "Contracts/", "Illuminate\\Support\\": ["Collections/", "Macroable/"] },
  };
  const repositories = [{ "packagist.org": false }, { type: "path", url: "library", options: { symlink: false } }];
  const manifest = { type: "project", require: { "illuminate/collections": "*" }, repositories };
  fs.writeFileSync(
    path.join(library, "composer.json"),
    JSON.stringify({ name: "illuminate/collections", version: "8.0.0", autoload }),
  );
  fs.writeFileSync(path.join(cwd, "composer.json"), JSON.stringify(manifest));
  const env = { ...process.env, COMPOSER_ALLOW_SUPERUSER: "1", COMPOSER_DISABLE_NETWORK: "1" };
  run("composer", ["install", "--no-interaction"], { cwd, env });
  if (isCompiled) {
    fs.writeFileSync(path.join(cwd, "Money.hphp"), MONEY);
    howdah(["init"], { cwd });
    howdah(["build"], { cwd });
  }
  run("composer", ["dump-autoload", "--no-dev", "--no-scripts", "--optimize", "--no-interaction"], { cwd, env });
  return path.join(cwd, "vendor/autoload.php");
}

/** The median time in milliseconds that a request takes to load Composer and the collections, for each autoloader. */
async function requestTimes(flags, autoloaders) {
  const server = spawn(PHP, [...flags, "-S", "127.0.0.1:0", path.join(HERE, "collections/request.php")], {
    env: { ...process.env, AUTOLOADERS: JSON.stringify(autoloaders) },
  });
  try {
    const address = await new Promise((resolve, reject) => {
      server.on("exit", reject).stderr.on("data", (text) => resolve(/http:\/\/[\d.:]+/.exec(text)?.[0]));
    });
    const times = autoloaders.map(() => []);
    for (let round = 0; round < 10 * ROUNDS; round++)
      for (const [side, list] of times.entries()) list.push(await (await fetch(`${address}/?side=${side}`)).json());
    return times.map(median);
  } finally {
    server.kill();
  }
}

export async function measureCollections() {
  const flags = [...OPCACHE, "opcache.jit=off", "error_reporting=24575"].flatMap((setting) => ["-d", setting]);
  const autoloaders = [application("compiled", true), application("original", false)];
  const [ours, theirs] = autoloaders.map(
    (autoloader) => () =>
      JSON.parse(run(PHP, [...flags, path.join(HERE, "collections/pipeline.php"), autoloader]).stdout),
  );
  const rounds = inTurns(ROUNDS, ours, theirs);
  const microseconds = (time) => `${(time * 1000).toFixed(1)} µs`;
  printHead("Laravel's collections on 200 scalars", "Workload", "Original", "Compiled copy");
  for (const name of Object.keys(rounds[0][0])) {
    const [copy, original] = rounds[0].map((results) => JSON.stringify(results[name][1]));
    if (copy !== original) throw new Error(`${name} gives another result`);
    const times = rounds.map((round) => round.map((results) => results[name][0]));
    printRow(name, microseconds(median(times.map(([, time]) => time))), ratio(typicalRatio(times), 1));
  }
  const [withCopies, without] = await requestTimes(flags, autoloaders);
  printRow(
    "Loading them in a request, with the runtime and the checks",
    microseconds(without),
    `${microseconds(withCopies - without)} more`,
  );
}
