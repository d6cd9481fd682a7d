// The runtime as a statement in a file that must run on its own.
import { createHash } from "node:crypto";
import { RUNTIME_NAMESPACE } from "./names.js";
import { type Part, runtimeParts } from "./parts.js";

const NAME = /[A-Za-z_][\w\\]*/g;

function compact(source: string): string {
  return source
    .replace(/^<\?php|^ *(?:\/\/.*|\/\*\*[^]*?\*\/)$/gm, "")
    .replace(/\n\s*/g, " ")
    .trim();
}

/** What a word in the code may mean. Strings count too, since the runtime writes code as well. */
function meanings(word: string, namespace: string): string[] {
  const name = word.replaceAll("\\\\", "\\");
  return [name, `${namespace}\\${name}`].map((candidate) => candidate.toLowerCase());
}

/** The parts that the code names, and those that they name in turn. */
function reachedFrom(code: string): Part[] {
  const byName = new Map(
    runtimeParts().flatMap((part) => part.declarations.map(({ name }) => [name.toLowerCase(), part] as const)),
  );
  const reached = new Set<Part>();
  const visit = (text: string, namespace: string): void => {
    const words = [...new Set(text.match(NAME))].filter((word) => namespace === "Howdah" || /[A-Z]/.test(word[0]));
    for (const name of words.flatMap((word) => meanings(word, namespace))) {
      const part = byName.get(name);
      if (!part || reached.has(part)) continue;
      reached.add(part);
      visit(compact(part.source), /^namespace (.+);/m.exec(part.source)?.[1] ?? RUNTIME_NAMESPACE);
    }
  };
  visit(code, "Howdah");
  return runtimeParts().filter((part) => reached.has(part));
}

/** Registers an autoloader that holds what `code` can reach. */
export function embeddedRuntime(code: string): string {
  const arms = reachedFrom(code).map(({ source, declarations }) => {
    const names = declarations.map(({ name }) => `'${name.toLowerCase()}'`);
    return `${names.join(", ")} => eval(<<<'PHP'\n${compact(source)}\nPHP),\n`;
  });
  // A closure would shift the numbers of the program's own objects.
  const name = `howdah_runtime_${createHash("sha256").update(arms.join()).digest("hex").slice(0, 8)}`;
  const fullName = `__NAMESPACE__ . '\\${name}'`;
  return `if (!\\function_exists(${fullName})) {
function ${name}(string $class): void { match (\\strtolower($class)) {
${arms.join("")}default => null,
}; }
\\spl_autoload_register(${fullName}, prepend: true);
}
`;
}
