// What a vendor's class does with the properties of `$this` and of its arguments.
// A survey skips method bodies, so this reads their text.
import type { ClassInfo, ListedParameter, Listing, MethodInfo } from "../../analysis/program/signatures.js";

const COMMENT = /\/\*[^]*?\*\/|^[ \t]*\/\/.*/gm;
const LISTS_FIELDS =
  /\bget_(?:mangled_)?object_vars\(\s*\$this\s*\)|\(array\)\s*\$this\b(?!\s*(?:->|\[))|\bforeach\s*\(\s*\$this\s+as\b|\bget_class_vars\(\s*(?:static::|get_class\(\$this|\$this::)/;
const REFLECTS_ITSELF = /\bReflection(?:Class|Object)\(\s*(?:\$this\s*[):]|static::class|get_class\(\$this\))/;
export const LISTS_A_VARIABLE = /\bforeach\s*\(\s*\$\w+\s+as\b|\(array\)\s*\$|\bget_object_vars\(/;

function listingIn(body: string, isIterable: boolean): Listing | undefined {
  if (REFLECTS_ITSELF.test(body) && body.includes("getProperties(")) return "reflection";
  // `foreach ($this as ...)` in a collection goes through its iterator.
  return LISTS_FIELDS.test(isIterable ? body.replaceAll("foreach", "") : body) ? "fields" : undefined;
}

/** A method that tests or replaces its argument may treat an object in any way, so it does not count. */
function listedIn(body: string, { parameters }: MethodInfo): ListedParameter[] {
  return parameters.flatMap(({ name, type, variadic }): ListedParameter[] => {
    if (variadic || !/^\w+$/.test(name) || !/(?:^|\|)(?:mixed|object)\b/.test(type ?? "mixed")) return [];
    const has = (pattern: string): boolean => new RegExp(pattern.replaceAll("@", `\\$${name}\\b`)).test(body);
    if (has(String.raw`@\s*(?:instanceof\b|=(?![=>]|\s*\(array\)))|\b(?:is_(?!object|null)\w+|method_exists)\(\s*@`))
      return [];
    if (has(String.raw`\bget_object_vars\(\s*@\s*\)`)) return [[name, "get_object_vars"]];
    if (has(String.raw`\(array\)\s*@(?!\s*(?:->|\[|\())`)) return [[name, "cast"]];
    return has(String.raw`\bforeach\s*\(\s*@\s+as\b`) ? [[name, "foreach"]] : [];
  });
}

export function withHabits(info: ClassInfo, source: string): ClassInfo {
  const code = source.replace(COMMENT, "");
  const isIterable = /\b(?:getIterator|rewind)\(/.test(code) || info.flavor === "trait";
  const declared = new Map(info.methods.map((method) => [method.name, method]));
  const listings: [string, Listing][] = [];
  const listed: [string, ListedParameter[]][] = [];
  for (const text of code.split(/\bfunction\s+&?(?=\w)/)) {
    const method = declared.get(/^\w+/.exec(text)?.[0] ?? "");
    if (!method) continue;
    const listing = listingIn(text, isIterable);
    if (listing) listings.push([method.name, listing]);
    const parameters = LISTS_A_VARIABLE.test(text) ? listedIn(text.slice(text.indexOf("{")), method) : [];
    if (parameters.length > 0) listed.push([method.name, parameters]);
  }
  const accesses = info.flavor === "trait" ? code.matchAll(/\$this\??->(?:(\w+)\b|\$\w+\b|\{[^}]*\})(?!\s*\()/g) : [];
  const reaches = [...new Set(Array.from(accesses, ([, name]) => name ?? "*"))];
  return {
    ...info,
    ...(listings.length > 0 && { listings: Object.fromEntries(listings) }),
    ...(listed.length > 0 && { listedParameters: Object.fromEntries(listed) }),
    ...(info.flavor === "trait" && { reaches }),
  };
}
