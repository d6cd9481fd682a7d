// Holds the project's own PHP to the standard of the rest: it parses on the oldest target, is typed, and fits the page.
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { Lines } from "../dist/diagnostics/lines.js";
import { modelOf } from "../dist/syntax/model.js";
import { parse } from "../dist/syntax/parse.js";
import { docCommentOf } from "../dist/syntax/queries.js";
import { runFiles } from "../tests/support/php.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const MAX_COLUMNS = 120;
const WITHOUT_RESULT = new Set(["__construct", "__destruct", "__clone"]);

const files = ["src/runtime", "phpstan"].flatMap((folder) =>
  fs
    .readdirSync(`${ROOT}/${folder}`, { recursive: true })
    .filter((name) => /\.php(?:\.dist)?$/.test(name))
    .map((name) => `${folder}/${name}`),
);

/** A doc comment may stand in where PHP has no such type, or a user's subclass must be free to leave it out. */
function untyped(source) {
  const program = parse(source);
  const model = modelOf(program);
  const isDocumented = (node) => {
    const doc = docCommentOf(node.kind === "Parameter" ? node.parent : node, program, source);
    return doc !== undefined && /@(?:return|param|var) /.test(source.slice(doc.start, doc.end));
  };
  return [
    ...model.all("Method").filter(({ returnType, name }) => !returnType && !WITHOUT_RESULT.has(name.text)),
    ...model.all("Function").filter(({ returnType }) => !returnType),
    ...model.all("Parameter").filter(({ type, parent }) => !type && parent.kind !== "Closure"),
    ...model.all("PropertyGroup").filter(({ type }) => !type),
  ].filter((node) => !isDocumented(node));
}

function faultsIn(source) {
  const lines = new Lines(source);
  return [
    ...source.split("\n").flatMap((text, row) => (text.length > MAX_COLUMNS ? `${row + 1}: is too long` : [])),
    ...untyped(source).map(({ start }) => `${lines.lineAt(start)}: lacks a type`),
  ];
}

const PARSE_ALL = `<?php foreach (json_decode(file_get_contents(__DIR__ . '/files.json')) as $file) {
    try {
        token_get_all(file_get_contents(__DIR__ . "/$file"), TOKEN_PARSE);
    } catch (CompileError $error) {
        echo "$file:{$error->getLine()}: {$error->getMessage()}\\n";
    }
}`;

const sources = Object.fromEntries(files.map((file) => [file, fs.readFileSync(`${ROOT}/${file}`, "latin1")]));
const report =
  (await runFiles("8.1", { ...sources, "files.json": JSON.stringify(files), "main.php": PARSE_ALL })) ||
  files.flatMap((file) => faultsIn(sources[file]).map((fault) => `${file}:${fault}\n`)).join("");
process.stderr.write(report);
process.exit(report === "" ? 0 : 1);
