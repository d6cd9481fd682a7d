// Whole requests through a Laravel application that uses all three features, against the same one written by hand.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import {
  HERE,
  howdah,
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

const REQUESTS = { "A quote as JSON": "/quote", "An invoice from a Blade template": "/invoice" };
const REQUESTS_PER_ROUND = 40;
const LINES = Array.from({ length: 19 }, (_, n) => ({ product: 7 * n + 1, ...(n % 3 && { quantity: n }) }));
const BODY = JSON.stringify({ email: " Ada@Example.org", lines: [...LINES, { donation: 500 }] });

function install(variant) {
  const root = path.join(scratch, `application-${variant}`);
  for (const part of ["common", variant]) fs.cpSync(path.join(HERE, "application", part), root, { recursive: true });
  fs.copyFileSync(path.join(HERE, "cpu-time.php"), path.join(root, "cpu-time.php"));
  fs.mkdirSync(path.join(root, "bootstrap/cache"), { recursive: true });
  run(PHP, [path.join(root, "install.php")]);
  if (variant === "source") {
    fs.renameSync(path.join(root, "app"), path.join(root, "src"));
    howdah(["build", "src", "--out", "app", "--target", "8.1", "--no-cache"], { cwd: root });
  }
  return root;
}

/** As in production, each request starts from nothing but OPcache, which does not look at the files again. */
async function serve(root) {
  const flags = [...OPCACHE, "opcache.validate_timestamps=0"].flatMap((setting) => ["-d", setting]);
  const server = spawn(PHP, [...flags, "-q", "-S", "127.0.0.1:0", "index.php"], { cwd: root });
  const stop = () => server.kill();
  process.on("exit", stop);
  server.on("exit", () => process.off("exit", stop));
  const [greeting] = await once(server.stderr, "data");
  const origin = /http:\/\/[\d.:]+/.exec(greeting)?.[0];
  if (!origin) throw new Error(`PHP's server did not start: ${greeting}`);
  server.stderr.resume();
  const ask = async (route) => {
    const response = await fetch(origin + route, { method: "POST", body: BODY });
    const text = await response.text();
    if (!response.ok) throw new Error(`${root}${route}: ${response.status} ${text.slice(0, 500)}`);
    return { text, microseconds: Number(response.headers.get("x-cpu-time")) };
  };
  return { ask, stop };
}

/** Each side's median time for a request. They take turns at every request, so that both meet the same machine. */
async function round(servers, route) {
  const clocks = servers.map(() => []);
  for (let count = 0; count <= REQUESTS_PER_ROUND; count++)
    for (const side of count % 2 ? [0, 1] : [1, 0]) clocks[side].push((await servers[side].ask(route)).microseconds);
  return clocks.map((times) => median(times.slice(1).map((time, position) => time - times[position])));
}

export async function measureApplication() {
  const roots = [install("source"), install("by-hand")];
  const rounds = Object.fromEntries(Object.values(REQUESTS).map((route) => [route, []]));
  for (let count = 0; count < ROUNDS; count++) {
    // New processes, since one may be the luckier with its core or its memory.
    const servers = await Promise.all(roots.map(serve));
    for (const route in rounds) {
      const [ours, theirs] = await Promise.all(servers.map(({ ask }) => ask(route)));
      if (ours.text !== theirs.text) throw new Error(`${route} gives another result:\n${ours.text}\n${theirs.text}`);
      rounds[route].push(await round(servers, route));
    }
    for (const { stop } of servers) stop();
  }
  printHead("A Laravel application, compiled for 8.1", "Request", "Written by hand", "Compiled");
  for (const [name, route] of Object.entries(REQUESTS)) {
    const milliseconds = median(rounds[route].map(([, byHand]) => byHand)) / 1000;
    printRow(name, `${milliseconds.toFixed(2)} ms`, ratio(typicalRatio(rounds[route]), 1));
  }
}
