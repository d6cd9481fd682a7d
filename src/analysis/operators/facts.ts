// Signs that a file may call an operator by its symbol. Only then does a class with overloads need a `__call`.
// Function bodies are skipped while facts are gathered, so this reads the text. A false sign costs only that method.
import { fold } from "../../syntax/names.js";
import type { Program } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";
import type { FactWriter } from "../program/file-facts.js";
import { OPERATORS } from "./operator-table.js";

/** Each holds true. */
export const SYMBOL_KEYS = {
  /** `$any->$name()` */
  anyCall: "symbol-call",
  /** `$any->{'+'}()`, `[$any, '+']` */
  callOf: (symbol: string) => `symbol-call:${symbol}`,
  /** `$this->$name()`, in the file of this class. */
  callWithin: (name: string) => `symbol-call-within:${fold(name)}`,
  /** An installed package has overloads. It was compiled without knowing how this build calls them. */
  inPackage: "operator-in-package",
};

const SYMBOL = `['"](${OPERATORS.map(({ symbol }) => symbol.replace(/./g, "\\$&")).join("|")})['"]`;
const IS_SYMBOL = new RegExp(`^${SYMBOL}$`);
/** A symbol as a whole value, and not as the first argument of `explode` or a part of a concatenation. */
const VALUES = new RegExp(String.raw`[=?:[,>]\s*${SYMBOL}(?!\s*\.)`, "g");
const COMPUTED_CALL = /(?:->|::)\s*(?:\$+[\w\x80-\xff]+|\{([^;]{1,200}?)\})\s*\(/g;
const OWN_RECEIVER = /(?:\$this\s*\??|(?<![\w$>\\])(?:parent|self|static)\s*)$/i;
/** `'get' . $name`, `$name . 'Rule'` and `"get$name"` */
const HAS_WORD = /^(?:'\w+'\s*\.|"\w+(?:\$|\{|"\s*\.))|\.\s*['"]\w+['"]$/;
const TERM = String.raw`(?:[^[\](),;]|\((?:[^();]|\([^();]{0,120}\)){0,120}\)|\[[^[\];]{0,120}\]){0,120}?`;
const PAIR = new RegExp(
  String.raw`(?:\[|\barray\s*\()\s*((?:\$|new\b|[\w\\]+(?:\(|::))${TERM})\s*,\s*(${SYMBOL}|(?:\$|[\w\\]+::)${TERM})\s*(?:,\s*)?[\])]`,
  "g",
);
const TAKES_CALLABLE = /\b(?:call_user_func\w*|fromCallable|is_callable|array_(?:map|reduce)|u[ak]?sort)\s*\([^;[]*$/i;
const LOOK_BEHIND = 100;

/** A call on `$this` concerns the file's classes, or any class if the file has none with a name. */
function ownKeys(program: Program): string[] {
  const keys: string[] = [];
  walk(program, (node) => {
    if (node.kind === "Class") keys.push(node.fullName ? SYMBOL_KEYS.callWithin(node.fullName) : SYMBOL_KEYS.anyCall);
  });
  return keys.length > 0 ? keys : [SYMBOL_KEYS.anyCall];
}

function textBefore(source: string, offset: number): string {
  return source.slice(Math.max(0, offset - LOOK_BEHIND), offset);
}

/** `[$m, $name]()`, `array_map([$m, $name], ...)`, or `$step = [$m, $name];` with `$step()` somewhere. */
function isPlainlyCalled(source: string, before: string, after: string): boolean {
  const variable = /\$(\w+)\s*=\s*$/.exec(before)?.[1];
  if (variable === undefined) return after.startsWith("(") || TAKES_CALLABLE.test(before);
  return new RegExp(String.raw`\$${variable}\s*\(|(?:call_user_func\w*|fromCallable)\s*\(\s*\$${variable}\b`).test(
    source,
  );
}

/** Most pairs are data. One counts if its second part is given a symbol: `$sign = '+'`, or `foreach (['+', '-'] as $sign)`. */
function symbolsGivenTo(source: string, name: string): string[] {
  const word = /^\$(\w+)$/.exec(name)?.[1];
  if (word === undefined) return [];
  const giving = new RegExp(String.raw`\$${word}\s*=[^;=][^;]{0,120}|foreach\s*\([^;{]{0,200}?\$${word}\b`, "g");
  const texts = (source.match(giving) ?? []).join("\n");
  return Array.from(texts.matchAll(VALUES), (found) => found[1]);
}

export function addOperatorFacts(writer: FactWriter, program: Program, source: string): void {
  let own: string[] | undefined;
  const addCall = (isOwn: boolean): void => {
    for (const key of isOwn ? (own ??= ownKeys(program)) : [SYMBOL_KEYS.anyCall]) writer.add(key);
  };

  for (const call of source.matchAll(COMPUTED_CALL)) {
    const name = call[1]?.trim() ?? "";
    const symbol = IS_SYMBOL.exec(name)?.[1];
    const isOwn = OWN_RECEIVER.test(textBefore(source, call.index));
    if (symbol) writer.add(SYMBOL_KEYS.callOf(symbol));
    else if (!HAS_WORD.test(name) && (isOwn || call[0].startsWith("->"))) addCall(isOwn);
  }

  for (const pair of source.matchAll(PAIR)) {
    const [text, receiver, name, symbol] = pair;
    const before = textBefore(source, pair.index);
    const after = source.slice(pair.index + text.length, pair.index + text.length + 4).trimStart();
    const isTarget = /^=(?!=)/.test(after) || /\bas\s*$/i.test(before);
    if (symbol) writer.add(SYMBOL_KEYS.callOf(symbol));
    else if (isPlainlyCalled(source, before, after)) addCall(receiver === "$this");
    else if (!isTarget) for (const spelled of symbolsGivenTo(source, name)) writer.add(SYMBOL_KEYS.callOf(spelled));
  }
}
