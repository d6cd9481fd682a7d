// Replaces dist/cli/main.js with a bundle, because Node takes a millisecond to load each of 250 modules.
// The API and the workers use what tsc has written, and so does the command if this has not run.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { codeDigest } from "../dist/project/incremental/cache/identity.js";

const SOURCE = fileURLToPath(new URL("../src", import.meta.url));
const DIST = fileURLToPath(new URL("../dist", import.meta.url));

/** A module finds schemas, the runtime and workers from its own place. The entry and the chunks are one level below dist. */
const keepPlaces = {
  name: "keep-places",
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path: file }) => {
      const place = path.relative(SOURCE, file).replaceAll(path.sep, "/").replace(/ts$/, "js");
      const url = `new URL(${JSON.stringify(`../${place}`)}, import.meta.url).href`;
      return { contents: fs.readFileSync(file, "utf8").replaceAll("import.meta.url", url), loader: "ts" };
    });
  },
};

fs.rmSync(path.join(DIST, "chunks"), { recursive: true, force: true });
await build({
  entryPoints: [{ in: path.join(SOURCE, "cli/main.ts"), out: "cli/main" }],
  outdir: DIST,
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  define: { BUNDLED_DIGEST: JSON.stringify(codeDigest()) },
  plugins: [keepPlaces],
  logLevel: "warning",
});
