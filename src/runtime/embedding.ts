// The runtime as a statement in a file that must run on its own.
import { createHash } from "node:crypto";
import { type DispatchTable, partsFor } from "./own-parts.js";
import { compact } from "./parts.js";

/** Registers an autoloader that holds these classes and what they need. */
export function embeddedRuntime(classes: string[], table: DispatchTable | null = null): string {
  const arms = partsFor(classes, table).map(({ source, declarations }) => {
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
