// What a vendor's class does with the properties of `$this`. A survey skips method bodies, so this reads their text.
import type { ClassInfo, Listing } from "../../analysis/program/signatures.js";

const COMMENT = /\/\*[^]*?\*\/|^[ \t]*\/\/.*/gm;
const LISTS_FIELDS =
  /\bget_(?:mangled_)?object_vars\(\s*\$this\s*\)|\(array\)\s*\$this\b(?!\s*(?:->|\[))|\bforeach\s*\(\s*\$this\s+as\b|\bget_class_vars\(\s*(?:static::|get_class\(\$this|\$this::)/;
const REFLECTS_ITSELF = /\bReflection(?:Class|Object)\(\s*(?:\$this\s*[):]|static::class|get_class\(\$this\))/;

function listingIn(body: string, isIterable: boolean): Listing | undefined {
  if (REFLECTS_ITSELF.test(body) && body.includes("getProperties(")) return "reflection";
  // `foreach ($this as ...)` in a collection goes through its iterator.
  return LISTS_FIELDS.test(isIterable ? body.replaceAll("foreach", "") : body) ? "fields" : undefined;
}

export function withHabits(info: ClassInfo, source: string): ClassInfo {
  const code = source.replace(COMMENT, "");
  const isIterable = /\b(?:getIterator|rewind)\(/.test(code) || info.flavor === "trait";
  const declared = new Set(info.methods.map(({ name }) => name));
  const listings = code.split(/\bfunction\s+&?(?=\w)/).flatMap((body) => {
    const name = /^\w+/.exec(body)?.[0] ?? "";
    const listing = declared.has(name) ? listingIn(body, isIterable) : undefined;
    return listing ? [[name, listing] as const] : [];
  });
  const accesses = info.flavor === "trait" ? code.matchAll(/\$this\??->(?:(\w+)\b|\$\w+\b|\{[^}]*\})(?!\s*\()/g) : [];
  const reaches = [...new Set(Array.from(accesses, ([, name]) => name ?? "*"))];
  return {
    ...info,
    ...(listings.length > 0 && { listings: Object.fromEntries(listings) }),
    ...(info.flavor === "trait" && { reaches }),
  };
}
