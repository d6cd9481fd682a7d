// Turns on the presets whose packages are installed.
import { installedPackages } from "../composer/index.js";
import { installedPresets } from "../packages/index.js";
import { CONFIG_FILE, type Project } from "../settings/index.js";
import { JsonFile } from "../system/index.js";
import type { Edit } from "./index.js";
import { JsonEditor } from "./json-edits.js";

/** Goes on from any edit of howdah.json that `edits` has. */
export function turnOnPresets({ vendor, cwd, settings, configFiles }: Project, edits: Edit[], remarks: string[]): void {
  const presets = installedPresets(installedPackages(vendor, cwd)).filter((name) => !settings.adapters.includes(name));
  if (presets.length === 0) return;
  const position = edits.findIndex(({ name }) => name === CONFIG_FILE);
  const [earlier] = position < 0 ? [] : edits.splice(position, 1);
  const config = new JsonEditor(
    earlier ? { text: String(earlier.text), hasByteOrderMark: false } : new JsonFile(configFiles[0], CONFIG_FILE),
  );
  for (const preset of presets) config.add(["adapters"], preset);
  const edit = config.editOf(CONFIG_FILE);
  edits.unshift({ ...edit, changes: [...(earlier?.changes ?? []), ...edit.changes] });
  remarks.push(`Operators now work on the values of ${presets.join(" and ")}, by a preset in "adapters".`);
}
