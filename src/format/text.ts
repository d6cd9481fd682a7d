// Source is bytes, and Prettier lays out characters. This takes a file there and back without changing a byte.
import { isUtf8 } from "node:buffer";
import { type Doc, doc } from "prettier";
import { fromBytes, toBytes } from "../syntax/bytes.js";

/** In other encodings, bytes from 0x80 on move here, where JavaScript takes none of them for white space. */
const PRIVATE_USE = 0xe000;
/** Noncharacters that stand for a CR and an LF which are data, and so must not follow `endOfLine`. */
const KEPT_CR = "\ufdd0";
const KEPT_LF = "\ufdd1";
const LINE_ENDS = /\ufdd0|\ufdd1\n|\n/g;

export class Text {
  private readonly isUnicode: boolean;

  constructor(source: string) {
    this.isUnicode = isUtf8(Buffer.from(source, "latin1"));
  }

  decode(bytes: string): string {
    if (this.isUnicode) return fromBytes(bytes);
    return bytes.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(PRIVATE_USE + byte.charCodeAt(0)));
  }

  /** Prints bytes exactly as they are. */
  verbatim(bytes: string): Doc {
    const lines = this.decode(bytes).replaceAll("\r", KEPT_CR).split("\n");
    return doc.builders.join([KEPT_LF, doc.builders.literalline], lines);
  }

  encode(printed: string, lineEnding: string): string {
    const text = printed.replace(LINE_ENDS, (end) => (end === "\n" ? lineEnding : end === KEPT_CR ? "\r" : "\n"));
    if (this.isUnicode) return toBytes(text);
    return text.replace(/[\ue080-\ue0ff]/g, (moved) => String.fromCharCode(moved.charCodeAt(0) - PRIVATE_USE));
  }
}

/** A string in the preferred quotes, if only the quotes need to change for that. */
export function requoted(literal: string, singleQuote: boolean): string {
  const body = /^['"]([^'"$\r\n]*)['"]$/.exec(literal)?.[1];
  // In `'App\Models'` the backslash is text either way, which it is not in `'App\traits'`.
  if (body === undefined || /\\[^A-Z]/.test(body.replaceAll("\\\\", ""))) return literal;
  return singleQuote ? `'${body}'` : `"${body}"`;
}
