// baseline.js php-parser|prettier DIRECTORY LIST: the stock tool on one thread, for each file that LIST names.
import fs from "node:fs";
import path from "node:path";

const [tool, directory, list] = process.argv.slice(2);

async function load() {
  if (tool === "php-parser") {
    const { Engine } = (await import("php-parser")).default;
    return (text) => new Engine({ ast: { withPositions: true } }).parseCode(text);
  }
  const [{ format }, plugin] = await Promise.all([import("prettier"), import("@prettier/plugin-php")]);
  return (text) => format(text, { parser: "php", plugins: [plugin], phpVersion: "8.1" });
}

const handle = await load();
for (const name of fs.readFileSync(list, "utf8").split("\n")) {
  try {
    await handle(fs.readFileSync(path.join(directory, name), "utf8"));
  } catch {
    // Both refuse a few valid files.
  }
}
