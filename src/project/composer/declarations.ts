// Stands for what a plain file declares. The launcher's `declarationsOf` takes the same steps in PHP.
//
//   class A { /** Doc */ function f(): int { return 1; } }   =>   class A { function f ( ) : int }
import { digestOf } from "../system/index.js";

/** In syntax that PCRE reads alike. Only what is no comment is captured. */
export const TOKEN = new RegExp(
  [
    String.raw`/\*.*?\*/|(?://|#(?!\[))[^\n]*`,
    String.raw`(<<<[ \t]*['"]?(\w+).*?\n[ \t]*\2\b|'[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"|(?:\$|->|::)?\w+|[^ \t\n])`,
  ].join("|"),
  "gs",
);

export function declarationsDigest(bytes: Buffer | undefined): string {
  let declarations = "";
  let depth = 0;
  let awaitsBody = false;
  for (const [, token] of (bytes?.toString("latin1") ?? "").replaceAll("\r\n", "\n").matchAll(TOKEN)) {
    if (depth > 0 || (awaitsBody && token === "{")) depth += Number(token === "{") - Number(token === "}");
    else if (token !== undefined) declarations += `${token} `;
    awaitsBody = depth === 0 && (token === "function" || (awaitsBody && token !== ";"));
  }
  return digestOf(Buffer.from(declarations, "latin1"));
}
