// What a project is: howdah.json, composer.json and the caller's options, settled.
export { checkedOptions, type Config, CONFIG_FILE, type LanguageOptions, settingsOf } from "./config-keys.js";
export { checkLayout } from "./layout.js";
export { loadProject, type Project, type SourceRoot } from "./project.js";
