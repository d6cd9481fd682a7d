// code-server on loopback with the packaged extension, and Chromium on it.
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import readline from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const EXTENSION = fileURLToPath(new URL("..", import.meta.url));
const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "security.workspace.trust.startupPrompt": "always",
  "editor.minimap.enabled": false,
  "editor.autoClosingBrackets": "never",
  "files.autoSave": "off",
  "window.title": "Tea shop",
  "php.suggest.basic": false,
  "git.enabled": false,
};
const QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

async function packStandIn(directory) {
  const manifest = {
    name: "php",
    publisher: "stand-in",
    version: "1.0.0",
    engines: { vscode: "^1.82.0" },
    main: "main.cjs",
    files: ["main.cjs"],
    activationEvents: ["onLanguage:php"],
  };
  const entryPoints = [path.join(EXTENSION, "scripts/stand-in.js")];
  await build({
    entryPoints,
    outfile: path.join(directory, "main.cjs"),
    bundle: true,
    platform: "node",
    external: ["vscode"],
  });
  fs.writeFileSync(path.join(directory, "package.json"), JSON.stringify(manifest));
  const flags = ["--no-dependencies", "--allow-missing-repository", "--skip-license", "--out", "php.vsix"];
  execFileSync(path.join(EXTENSION, "node_modules/.bin/vsce"), ["package", ...flags], { cwd: directory });
  return path.join(directory, "php.vsix");
}

/** `tools` has code-server and playwright-core installed. Everything that is written goes into `home`. */
export async function openInBrowser({ tools, home, folder, phpServer }) {
  const require = createRequire(path.join(path.resolve(tools), "package.json"));
  const env = {
    ...process.env,
    HOME: home,
    XDG_CONFIG_HOME: home,
    XDG_DATA_HOME: home,
    EXTENSIONS_GALLERY: "{}",
    PHP_SERVER: phpServer,
  };
  const codeServer = [require.resolve("code-server"), "--disable-telemetry", "--disable-update-check"];
  const user = path.join(home, "code-server/User");
  fs.mkdirSync(user, { recursive: true });
  fs.writeFileSync(path.join(user, "settings.json"), JSON.stringify(SETTINGS));
  const packages = [path.join(EXTENSION, "howdah.vsix"), await packStandIn(path.join(home, "stand-in"))];
  execFileSync(process.execPath, [...codeServer, ...packages.flatMap((file) => ["--install-extension", file])], {
    env,
  });

  const options = { env, detached: true, stdio: ["ignore", "pipe", "inherit"] };
  const server = spawn(
    process.execPath,
    [...codeServer, "--auth", "none", "--disable-proxy", "--bind-addr", "127.0.0.1:0"],
    options,
  );
  const stopServer = () => process.kill(-server.pid);
  process.prependListener("exit", stopServer);
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));
  let address;
  for await (const line of readline.createInterface(server.stdout))
    if ((address = /http:\/\/127\S+/.exec(line)?.[0])) break;
  server.stdout.resume();

  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const browser = await require("playwright-core").chromium.launch({ executablePath, args: QUIET });
  const page = await browser.newPage({ viewport: { width: 1400, height: 720 } });
  page.setDefaultTimeout(45_000);
  await page.route(
    (url) => /^https?:/.test(url.protocol) && url.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  await page.goto(`${address}?folder=${encodeURIComponent(folder)}`);
  const close = async () => {
    await browser.close();
    process.off("exit", stopServer);
    stopServer();
    // Its children go on writing for a moment.
    await sleep(3000);
  };
  return { page, close };
}
