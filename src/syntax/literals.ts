// The values of literals, and literals for values. Strings hold one byte per character.
import { toBytes } from "./bytes.js";

const SIMPLE_ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", v: "\v", e: "\x1b", f: "\f" };
const HEREDOC = /^<<<[ \t]*(['"]?)[^\r\n]*(?:\r\n?|\n)(?:([^]*?)(?:\r\n?|\n))?([ \t]*)[\w\x80-\xff]+$/;

function unescape(text: string, quote: string): string {
  return text.replace(
    /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|u\{([\da-fA-F]+)\}|([^]))/g,
    (all, octal, hex, point, other) => {
      if (octal) return String.fromCharCode(parseInt(octal, 8) & 0xff);
      if (hex) return String.fromCharCode(parseInt(hex, 16));
      if (point) return toBytes(String.fromCodePoint(Math.min(parseInt(point, 16), 0x10ffff)));
      return SIMPLE_ESCAPES[other] ?? (other === "\\" || other === "$" || other === quote ? other : all);
    },
  );
}

/** Splits a heredoc or nowdoc into its body, without the closing label's indentation, and whether it is raw. */
export function heredocBody(text: string): { body: string; isRaw: boolean } | null {
  const match = HEREDOC.exec(text.replace(/^b/i, ""));
  if (!match) return null;
  const [, quote, body = "", indent] = match;
  return { body: body.replace(new RegExp(`(?<=^|[\\r\\n])[ \\t]{0,${indent.length}}`, "g"), ""), isRaw: quote === "'" };
}

export function stringValue(text: string): string {
  const heredoc = heredocBody(text);
  if (heredoc) return heredoc.isRaw ? heredoc.body : unescape(heredoc.body, "");
  const [, quote, body] = /^b?(['"])([^]*)\1$/i.exec(text) ?? ["", "", text];
  return quote === '"' ? unescape(body, quote) : body.replace(/\\([\\'])/g, "$1");
}

/** The value of an integer literal, or null for a float, which an integer too large to fit is as well. */
export function integerValue(text: string): bigint | null {
  const digits = text.replace(/^-|_/g, "").replace(/^0(?=\d+$)/, "0o");
  if (!/^(?:\d+|0x[\da-f]+|0b[01]+|0o[0-7]+)$/i.test(digits)) return null;
  const value = BigInt(digits);
  if (value >= 2n ** 63n) return null;
  return text.startsWith("-") ? -value : value;
}

export function numberValue(text: string): number {
  return Number(integerValue(text) ?? text.replaceAll("_", ""));
}

/** A one-line PHP literal for any bytes. */
export function quote(bytes: string): string {
  if (!/[\x00-\x1f]/.test(bytes)) return `'${bytes.replace(/'|\\(?=[\\']|$)/g, "\\$&")}'`;
  const escape = (byte: string): string =>
    byte === "\n" ? "\\n" : byte >= " " ? `\\${byte}` : `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return `"${bytes.replace(/[\x00-\x1f"$\\]/g, escape)}"`;
}
