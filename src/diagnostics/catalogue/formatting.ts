import { error, note } from "./entry.js";

export const unformatted = error("unformatted", () => ["This file is not formatted", 'Run "howdah format"']);

export const leftUnformatted = note("left-unformatted", (reason: string) => [`Left as it is, because ${reason}`]);
