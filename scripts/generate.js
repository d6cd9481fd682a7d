// Writes what follows from the diagnostics' explanations: their reference page, and the schema's list of warnings.
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { AREAS, EXPLAINED } from "../dist/diagnostics/explanations/index.js";

const PAGE = fileURLToPath(new URL("../docs/reference/diagnostics.md", import.meta.url));
const SCHEMA = fileURLToPath(new URL("../schemas/howdah.schema.json", import.meta.url));

function section([title, entries]) {
  const lines = entries
    .toSorted((a, b) => (a.severity === "error") - (b.severity === "error") || a.code.localeCompare(b.code, "en"))
    .map(({ code, severity, reason }) => `- ${severity === "error" ? `\`${code}\`` : `**\`${code}\`**`}: ${reason}.`);
  return `\n## ${title}\n\n${lines.join("\n")}\n`;
}

/** The text above the first heading is written by hand. */
function page(text) {
  return text.slice(0, text.indexOf("\n## ")) + Object.entries(AREAS).map(section).join("");
}

function schema(text) {
  const codes = EXPLAINED.flatMap(({ code, severity }) => (severity === "error" ? [] : [code])).toSorted();
  const rows = codes.map((code) => `        "${code}": { "$ref": "#/definitions/level" }`);
  return text.replace(/(?:^ +"[a-z-]+": \{ "\$ref": "#\/definitions\/level" \},?\n)+/m, () => `${rows.join(",\n")}\n`);
}

/** The right text, by file. */
export function generated() {
  return { [PAGE]: page(fs.readFileSync(PAGE, "utf8")), [SCHEMA]: schema(fs.readFileSync(SCHEMA, "utf8")) };
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  for (const [file, text] of Object.entries(generated())) fs.writeFileSync(file, text);
