import fs from "node:fs";
import { about, ConfigurationError, refusal } from "../../project/system/index.js";
import { planSetup } from "../../project/setup/index.js";

export function initCommand({ dryRun }: { dryRun?: boolean }): number {
  const { edits, remarks } = planSetup(process.cwd());
  for (const { name, text, changes } of edits) {
    try {
      if (!dryRun) fs.writeFileSync(name, text);
    } catch (error) {
      throw new ConfigurationError([about(name, refusal("write this file", error))]);
    }
    process.stdout.write(
      `${dryRun ? "Would write" : "Wrote"} ${name}\n${changes.map((change) => `  ${change}\n`).join("")}`,
    );
  }
  if (edits.length === 0) process.stdout.write("Howdah is already set up here. Nothing changed.\n");
  for (const remark of remarks) process.stdout.write(`${remark}\n`);
  return 0;
}
