// What a project is: howdah.json, composer.json and the caller's options, settled.
export {
  checkedOptions,
  checkLayout,
  type Config,
  CONFIG_FILE,
  type LanguageOptions,
  loadProject,
  type Project,
  settingsOf,
  type SourceRoot,
} from "./config.js";
