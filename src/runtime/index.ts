// The runtime shim: which files it has, and how compiled code loads them.

/**
 * Helpers live under a revision, so that packages compiled by different releases load side by side.
 * Raise it with any change to a helper once the current revision has been released.
 */
export const RUNTIME_NAMESPACE = "Howdah\\V1";
export const RUNTIME_DIRECTORY = "_howdah";
export const MANIFEST_PATH = `${RUNTIME_DIRECTORY}/manifest.json`;

/** Stands where an embedded runtime goes until the file has been formatted. */
export const RUNTIME_SLOT = "howdah_runtime_slot;";

export type RuntimeModule = "core" | "operators" | "strict-operators" | "hooks" | "listings";

/** Each module's files under src/runtime, in loading order. `strict/` is the named file under `strict_types`. */
const MODULES: Record<RuntimeModule, { needs: RuntimeModule[]; files: string[] }> = {
  core: {
    needs: [],
    files: [
      "core/operand-position",
      "core/invalid-operator-error",
      "core/markers",
      "core/errors",
      "core/late-members",
      "core/functions",
    ],
  },
  operators: {
    needs: ["core"],
    files: [
      "overloads",
      "structure",
      "approximation",
      "places",
      "scanning",
      "reflection",
      "arithmetic",
      "comparison",
      "library",
    ].map((name) => `operators/${name}`),
  },
  "strict-operators": {
    needs: ["operators"],
    files: ["arithmetic", "comparison", "library"].map((name) => `strict/operators/${name}`),
  },
  hooks: {
    needs: ["core"],
    files: [
      ...[
        "hook-type",
        "declarations",
        "scope",
        "caller",
        "property",
        "layout",
        "magic",
        "proxy",
        "members",
        "serialization",
        "support",
        "export",
        "dump",
        "reflection",
      ].map((name) => `hooks/${name}`),
      "strict/hooks/scope",
    ],
  },
  listings: { needs: ["hooks"], files: ["listings/fields", "listings/defaults"] },
};

/** Reads a file of src/runtime, named without its ending. */
export type RuntimeReader = (name: string) => string;

function withNeeds(modules: Iterable<RuntimeModule>): RuntimeModule[] {
  return [...new Set([...modules].toSorted().flatMap((module) => [...withNeeds(MODULES[module].needs), module]))];
}

/** The modules to ask for: the others come with them. */
export function outermostModules(modules: Iterable<RuntimeModule>): RuntimeModule[] {
  const needed = new Set(withNeeds([...modules].flatMap((module) => MODULES[module].needs)));
  return [...modules].filter((module) => !needed.has(module)).toSorted();
}

function sourceOf(file: string, read: RuntimeReader): string {
  if (!file.startsWith("strict/")) return read(file);
  const namespace = `namespace ${RUNTIME_NAMESPACE}`;
  return read(file.slice("strict/".length)).replace(
    `${namespace};`,
    `declare(strict_types=1);\n\n${namespace}\\Strict;`,
  );
}

/** A test that the file, or another package's copy of it, is loaded: whether its first declaration exists. */
function isLoaded(source: string): string {
  const namespace = /^namespace (.+);/m.exec(source)?.[1];
  const [, kind, name] = /^(?:final )?(class|interface|trait|enum|function) &?(\w+)/m.exec(source)!;
  const fullName = `'${namespace ? `${namespace}\\` : ""}${name}'`;
  return kind === "function"
    ? `\\function_exists(${fullName})`
    : `\\${kind === "enum" ? "class" : kind}_exists(${fullName}, false)`;
}

/** The files that an output tree needs for these modules, by path below the runtime's directory. */
export function runtimeFiles(modules: Iterable<RuntimeModule>, read: RuntimeReader): Map<string, string> {
  const files = new Map<string, string>();
  for (const module of withNeeds(modules)) {
    const lines = MODULES[module].needs.map((need) => `require_once __DIR__ . '/${need}.php';`);
    for (const file of MODULES[module].files) {
      const source = sourceOf(file, read);
      files.set(`${file}.php`, source);
      lines.push(`${isLoaded(source)} || require __DIR__ . '/${file}.php';`);
    }
    files.set(
      `${module}.php`,
      `<?php\n\n// Written by Howdah. Another package may have loaded its own copy of these files.\n\n${lines.join("\n")}\n`,
    );
  }
  return files;
}

/** Statements that define these modules, for a file that must run on its own. */
export function embeddedRuntime(modules: Iterable<RuntimeModule>, read: RuntimeReader): string {
  const sources = withNeeds(modules).flatMap((module) => MODULES[module].files.map((file) => sourceOf(file, read)));
  const compact = (source: string): string =>
    source
      .replace(/^<\?php|^ *(?:\/\/.*|\/\*\*[^]*?\*\/)$/gm, "")
      .replace(/\n\s*/g, " ")
      .trim();
  return sources.map((source) => `${isLoaded(source)} || eval(<<<'PHP'\n${compact(source)}\nPHP);\n`).join("");
}
