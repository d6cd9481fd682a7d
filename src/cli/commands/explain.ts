import { EXPLAINED } from "../../diagnostics/explanations/index.js";
import { nearest } from "../../diagnostics/nearest.js";
import { usageError } from "../../project/system/index.js";

const indented = (text: string): string => text.replace(/^(?=.)/gm, "    ");

/** Takes a code as a diagnostic prints it too: `warning[missing-cases]`. */
export async function explainCommand(typed: string | undefined): Promise<number> {
  if (typed === undefined) {
    const width = Math.max(...EXPLAINED.map(({ code }) => code.length));
    const rows = EXPLAINED.map(({ code, reason }) => `${code.padEnd(width)}  ${reason}\n`);
    process.stdout.write(rows.toSorted().join(""));
    return 0;
  }
  const wanted = (/\[(.*)\]/.exec(typed)?.[1] ?? typed).toLowerCase();
  const found = EXPLAINED.find(({ code }) => code === wanted);
  if (!found) {
    const likely = nearest(
      wanted,
      EXPLAINED.map(({ code }) => code),
    );
    throw usageError(
      `No diagnostic has the code ${JSON.stringify(typed)}`,
      likely ? `Did you mean "${likely}"?` : 'Run "howdah explain" to list the codes',
    );
  }
  const { code, severity, reason, wrong, fixed, settings, isAboutProject } = found;
  const paragraphs = [
    `${severity}[${code}]: ${reason}.`,
    `Wrong${settings ? `, with ${JSON.stringify(settings)}` : ""}:`,
    indented(wrong),
    isAboutProject ? "To fix it:" : "Fixed:",
    indented(fixed),
    ...(severity === "error" ? [] : [`To silence it, put "warnings": { "${code}": "off" } in howdah.json.`]),
  ];
  process.stdout.write(`${paragraphs.join("\n\n")}\n`);
  return 0;
}
