// Finds files and lines in what PHP, Xdebug and loggers write, and puts others in their place in the same notation.
import path from "node:path";
import { fromBytes, toBytes } from "../../syntax/bytes.js";

export interface Place {
  file: string;
  line: number;
}

type Translate = (place: Place) => Place | undefined;

/** What stands between a file's name and its line. */
const JOINTS = [
  String.raw`(?:<\\?/b>)? (?:on )?line (?:<[bi]>)?`, // a.php on line 3, and as HTML
  String.raw`[:(]`, // a.php:3 and a.php(3)
  String.raw`\\?", ?\\?"line(?:no)?\\?": ?`, // "file":"a.php","line":3
  String.raw`' bgcolor='#\w+'>[^<>]*<b>:</b>`, // Xdebug's stack: title='/app/a.php' bgcolor='#eee'>.../a.php<b>:</b>3
];
const LINE_AFTER_FILE = new RegExp(
  String.raw`(?<=\.\w{1,16}|[\\/][\w-]{1,64})(${JOINTS.join("|")})(\d+)((?:\}:\d+)*)`,
  "g",
);
const BEFORE_PATH = /[\s"'(>[=,\0]|\{closure:|\\u0000/g;
const MAX_PATH = 4096;

/** On any system, since a log may come from another. */
export function isAbsolute(file: string): boolean {
  return /^(?:[\\/]|[a-z]:[\\/]|(?:phar|file):\/\/)/i.test(file);
}

function unescaped(written: string): string | undefined {
  try {
    return /\\[\\/]|\\u[\da-f]{4}/.test(written) ? JSON.parse(`"${written}"`) : undefined;
  } catch {
    return undefined;
  }
}

/** `written` ends with a path. It may hold spaces, so each point where it could start is tried, the nearest first. */
function translateEnd(written: string, line: number, translate: Translate): (Place & { start: number }) | undefined {
  const starts = [0, ...Array.from(written.matchAll(BEFORE_PATH), (boundary) => boundary.index + boundary[0].length)];
  for (const start of starts.toReversed()) {
    const text = fromBytes(written.slice(start));
    const decoded = unescaped(text);
    const place = translate({ file: decoded ?? text, line });
    if (place) {
      const isJson = decoded !== undefined || written[start - 1] === '"';
      const file = isJson ? JSON.stringify(place.file).slice(1, -1) : place.file;
      return { start, line: place.line, file: toBytes(text.includes("\\/") ? file.replaceAll("/", "\\/") : file) };
    }
    if (isAbsolute(decoded ?? text)) break;
  }
  return undefined;
}

export function rewritePlaces(text: string, translate: Translate): string {
  let result = "";
  let copied = 0;
  for (const match of text.matchAll(LINE_AFTER_FILE)) {
    const reach = Math.max(copied, match.index - MAX_PATH);
    const from = reach + text.slice(reach, match.index).lastIndexOf("\n") + 1;
    const written = text.slice(from, match.index);
    const place = translateEnd(written, Number(match[2]), translate);
    if (!place) continue;
    const joint = match[1].replace(/[^/\\>]+(?=<b>:)/, () => path.basename(place.file));
    // {closure:{closure:a.php:3}:4} has a second line of the same file.
    const nested = match[3].replace(/\d+/g, (line) =>
      String(translateEnd(written, Number(line), translate)?.line ?? line),
    );
    result += text.slice(copied, from + place.start) + place.file + joint + place.line + nested;
    copied = match.index + match[0].length;
  }
  return result + text.slice(copied);
}
