// npm run bench [-- PART [PATTERN]]
const PARTS = {
  application: async () => (await import("./application.js")).measureApplication(),
  code: async (pattern) => (await import("./compiled-code.js")).measureCompiledCode(new RegExp(pattern)),
  everyday: async (pattern) => (await import("./everyday.js")).measureEverydayOperations(pattern),
  collections: async () => (await import("./collections.js")).measureCollections(),
  operators: async () => (await import("./static-operators.js")).measureStaticOperators(),
  patterns: async (pattern) => (await import("./patterns.js")).measurePatterns(new RegExp(pattern)),
  builds: async () => (await import("./builds.js")).measureBuilds(),
  growth: async (pattern) => (await import("./growth.js")).measureGrowth(pattern),
  editor: async () => (await import("./editor.js")).measureEditor(),
};

const [part, pattern = ""] = process.argv.slice(2);
if (part !== undefined && !Object.hasOwn(PARTS, part)) {
  console.error(`The parts are: ${Object.keys(PARTS).join(", ")}`);
  process.exit(2);
}
for (const name of part === undefined ? Object.keys(PARTS) : [part]) await PARTS[name](pattern);
