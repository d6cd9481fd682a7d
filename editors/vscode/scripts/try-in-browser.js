// npm run try -- TOOLS PICTURES
//
// Uses the packaged extension on the example as a person would, and saves a picture of each step in PICTURES.
// It needs a built Howdah, howdah.vsix, Chromium, ripgrep, and a directory TOOLS that has been set up so:
//
//   npm install --ignore-scripts code-server@4.100.3 playwright-core && npm rebuild argon2
//   cd node_modules/code-server/lib/vscode && npm install --omit=dev --ignore-scripts
//   mkdir node_modules/@vscode/ripgrep/bin && ln -s "$(which rg)" node_modules/@vscode/ripgrep/bin
//   npm rebuild @vscode/spdlog native-watchdog node-pty && cd extensions && npm install --omit=dev --ignore-scripts
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { Devsense } from "devsense-php-ls";
import { eventually } from "../../../tests/editor/client.js";
import { exampleProject } from "../../../tests/editor/example.js";
import { HOWDAH, Project } from "../../../tests/support/project.js";
import { openInBrowser } from "./browser.js";

const [tools, pictures] = process.argv.slice(2);
if (!pictures) throw new Error("Usage: npm run try -- TOOLS PICTURES");

const project = exampleProject({ inPlace: true });
project.write({ "src/plain.php": "<?php\n(new TeaShop\\Billing\\Order())->discount([]);\n" });
await project.build();
fs.mkdirSync(project.path("node_modules/howdah/dist/cli"), { recursive: true });
fs.symlinkSync(HOWDAH, project.path("node_modules/howdah/dist/cli/main.js"));
const phpServer = Devsense.PHP.LS.languageServerPath();
const { page, close } = await openInBrowser({ tools, home: new Project().root, folder: project.root, phpServer });
const { keyboard } = page;

async function pick(text, expected = text) {
  await keyboard.press("Control+P");
  await page.locator(".quick-input-box input").fill(text);
  await page.locator(".quick-input-list .focused", { hasText: expected }).waitFor();
  await keyboard.press("Enter");
}
const run = (command) => pick(`>${command}`, command.replace(/^\w+: /, ""));
const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
const isIn = (name, line) =>
  Promise.all([shows(".tab.active", name), shows("#status\\.editor\\.selection", `Ln ${line},`)]);

async function goTo(name, line, column) {
  await pick(`${name}:${line}:${column}`, path.basename(name));
  await isIn(path.basename(name), line);
}

/** The servers take a while to read the project. */
function repeat(action, selector, hasText) {
  return eventually(async () => {
    await keyboard.press("Escape");
    await action();
    return page
      .locator(selector, { hasText })
      .first()
      .waitFor({ timeout: 5000 })
      .then(
        () => true,
        () => false,
      );
  }, `${selector} with ${hasText}`);
}

const STEPS = {
  async untrusted() {
    await page.getByRole("button", { name: /No, I don't trust/ }).click();
    await goTo("src/main.hphp", 33, 5);
    await shows("#status\\.editor\\.mode", "Howdah");
    await page.waitForTimeout(3000);
    assert.ok(!project.has(".howdah-cache/editor"), "The server ran in a workspace that is not trusted");
  },
  async hover() {
    await run("Workspaces: Manage Workspace Trust");
    await page
      .getByRole("button", { name: /^Trust/ })
      .first()
      .click();
    await eventually(() => project.has(".howdah-cache/editor"));
    await run("View: Close All Editors");
    await goTo("src/main.hphp", 33, 7);
    await repeat(() => run("Show or Focus Hover"), ".monaco-hover", "Money");
  },
  async compiled() {
    await keyboard.press("Escape");
    await keyboard.press("Control+B");
    await run("Howdah: Show Compiled PHP");
    await shows(".tab", "(compiled)");
    await shows(".view-line", "instanceof");
    await goTo("src/main.hphp", 33, 29);
    await repeat(() => run("Show or Focus Hover"), ".monaco-hover", "operator -");
  },
  async definition() {
    await keyboard.press("Escape");
    await run("View: Close Editors in Other Groups");
    await keyboard.press("F12");
    await isIn("Money.hphp", 20);
  },
  async completion() {
    await goTo("src/main.hphp", 33, 99);
    await keyboard.type("\n$due->");
    await repeat(() => keyboard.press("Control+Space"), ".suggest-widget", "cents");
    assert.doesNotMatch(await page.locator(".suggest-widget").innerText(), /__add/);
  },
  async diagnostics() {
    await keyboard.press("Escape");
    await keyboard.type("missing();\n$due is $order;");
    await shows(".squiggly-warning");
    await keyboard.press("Control+Shift+M");
    await shows(".markers-panel", "matches everything");
    await shows(".markers-panel", "Money::missing");
  },
  async twin() {
    await goTo("src/main.hphp", 33, 1);
    await run("File: Revert File");
    await goTo("src/plain.php", 2, 35);
    await keyboard.press("F12");
    // The PHP extension knows the twin and the view.
    await page.locator(".ref-tree .monaco-list-row", { hasText: "function discount" }).last().dblclick();
    await isIn("Order.hphp", 29);
    await pick(project.path("src/Billing/Order.php"), "Order.php");
    await page.waitForTimeout(2000);
    await isIn("Order.php", 1);
  },
  async rename() {
    for (const [file, line, column, name] of [
      ["src/main.hphp", 32, 27, "rebate"],
      ["src/plain.php", 2, 35, "saving"],
    ]) {
      await goTo(file, line, column);
      await keyboard.press("F2");
      await page.locator(".rename-box input").fill(name);
      await keyboard.press("Enter");
      const users = ["src/main.hphp", "src/Billing/Order.hphp", "src/plain.php"];
      await eventually(() => users.every((user) => project.read(user).includes(`${name}(`)), `the rename from ${file}`);
      assert.ok((await project.build()).ok);
      await page.waitForTimeout(5000);
    }
  },
  async watch() {
    await run("Tasks: Run Build Task");
    await page.locator(".quick-input-list .monaco-list-row", { hasText: "howdah: watch" }).first().click();
    await shows(".terminal-tab, .single-terminal-tab", "watch");
    project.write({ "src/Added.hphp": "<?php echo 1 ~= 1;\n" });
    await eventually(() => project.has("src/Added.php"));
  },
  async silence() {
    project.write({ "library/howdah.json": {}, "library/src/extended.php": "<?php\nvar_dump(3 is 1..=5, 1 ~= 2);\n" });
    await goTo("library/src/extended.php", 2, 1);
    await run("Notifications: Show Notifications");
    await page.getByRole("button", { name: "Silence", exact: true }).click();
    await eventually(
      () => project.has(".vscode/settings.json") && project.read(".vscode/settings.json").includes("php.validate"),
    );
  },
  async schema() {
    await goTo("library/howdah.json", 1, 2);
    await repeat(() => keyboard.press("Control+Space"), ".suggest-widget", "exclude");
  },
};

let failures = 0;
for (const [name, step] of Object.entries(STEPS)) {
  const outcome = await step().then(
    () => "ok",
    (error) => `failed (${++failures}): ${error.message}`,
  );
  await page.waitForTimeout(1500);
  await page.screenshot({ path: path.join(pictures, `${name}.png`) });
  console.log(`${name}: ${outcome}`);
}
await close();
process.exit(failures === 0 ? 0 : 1);
