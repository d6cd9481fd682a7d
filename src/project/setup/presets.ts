// Turns on the presets whose packages are installed.
import { installedPackages } from "../composer/index.js";
import { installedPresets } from "../packages/index.js";
import { CONFIG_FILE, type Project } from "../settings/index.js";
import { JsonFile } from "../system/index.js";
import type { Edit } from "./index.js";
import { JsonEditor } from "./json-edits.js";

/** Adds to a list in howdah.json, on top of any edit of that file that `edits` has. */
export function addToConfig({ configFiles }: Project, edits: Edit[], key: string, items: string[]): void {
  const position = edits.findIndex(({ name }) => name === CONFIG_FILE);
  const [earlier] = position < 0 ? [] : edits.splice(position, 1);
  const config = new JsonEditor(earlier ? String(earlier.text) : new JsonFile(configFiles[0], CONFIG_FILE));
  for (const item of items) config.add([key], item);
  const edit = config.editOf(CONFIG_FILE);
  edits.unshift({ ...edit, changes: [...(earlier?.changes ?? []), ...edit.changes] });
}

export function turnOnPresets(project: Project, edits: Edit[], remarks: string[]): void {
  const installed = installedPresets(installedPackages(project.vendor, project.cwd));
  const presets = installed.filter((name) => !project.settings.adapters.includes(name));
  if (presets.length === 0) return;
  addToConfig(project, edits, "adapters", presets);
  remarks.push(`Operators now work on the values of ${presets.join(" and ")}, by a preset in "adapters".`);
}
