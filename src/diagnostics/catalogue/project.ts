import { error, warning } from "./entry.js";

export const usage = error("usage", (message: string, fix?: string) => [message, fix]);
export const invalidJson = error("invalid-json", (what: string, fix?: string) => [
  `This is not valid JSON: ${what}`,
  fix,
]);
export const invalidConfig = error("invalid-config", (message: string, fix?: string) => [message, fix]);

export const invalidManifest = error("invalid-manifest", (reason: string, isNewer: boolean) => [
  `This package's manifest ${reason}`,
  isNewer ? "Upgrade Howdah" : "Install or build the package again",
]);

export const foreignFile = error("foreign-file", () => [
  "This is in the way of the output, and Howdah did not write it",
  "Move it or delete it, or choose another output directory",
]);

export const outputClash = error("output-clash", (name: string) => [
  `Howdah needs the name ${name} for a file of its own`,
  "Rename it, or add it to exclude",
]);

export const fileSystem = error("file-system", (action: string, reason: string) => [`Cannot ${action}: ${reason}`]);

export const skippedFile = warning("skipped-file", (reason: string) => [`Left out of the build, because ${reason}`]);

export const internal = error("internal", (detail: string) => [
  `Howdah failed on this file: ${detail}`,
  "This is a fault in Howdah. Please report it with the file",
]);
