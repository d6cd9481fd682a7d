// A whole build: sources in, output on disk.
export { Builder, type BuildResult } from "./builder.js";
