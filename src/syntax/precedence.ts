/** PHP 8's levels, loosest first. `is` and `as` share ORDER and `~=` shares EQUALITY. */
export enum Level {
  THROW,
  ARROW,
  INCLUDE,
  OR_WORD,
  XOR_WORD,
  AND_WORD,
  PRINT,
  YIELD,
  YIELD_FROM,
  ASSIGN,
  TERNARY,
  COALESCE,
  OR,
  AND,
  BIT_OR,
  BIT_XOR,
  BIT_AND,
  EQUALITY,
  ORDER,
  PIPE,
  CONCAT,
  SHIFT,
  SUM,
  PRODUCT,
  NOT,
  INSTANCEOF,
  SIGN,
  POWER,
  CLONE,
  PRIMARY,
}

function table(rows: [Level, string][]): Map<string, Level> {
  return new Map(rows.flatMap(([level, operators]) => operators.split(" ").map((operator) => [operator, level])));
}

export const INFIX_LEVELS = table([
  [Level.OR_WORD, "or"],
  [Level.XOR_WORD, "xor"],
  [Level.AND_WORD, "and"],
  [Level.TERNARY, "?"],
  [Level.COALESCE, "??"],
  [Level.OR, "||"],
  [Level.AND, "&&"],
  [Level.BIT_OR, "|"],
  [Level.BIT_XOR, "^"],
  [Level.BIT_AND, "&"],
  [Level.EQUALITY, "== != <> === !== <=> ~="],
  [Level.ORDER, "< <= > >= is as"],
  [Level.PIPE, "|>"],
  [Level.CONCAT, "."],
  [Level.SHIFT, "<< >>"],
  [Level.SUM, "+ -"],
  [Level.PRODUCT, "* / %"],
  [Level.INSTANCEOF, "instanceof"],
  [Level.POWER, "**"],
]);

export const PREFIX_LEVELS = table([
  [Level.THROW, "throw"],
  [Level.INCLUDE, "include include_once require require_once"],
  [Level.PRINT, "print"],
  [Level.NOT, "!"],
  [Level.SIGN, "+ - ~ @"],
  [Level.CLONE, "clone"],
]);

export const ASSIGNMENTS = new Set("= += -= *= /= .= %= **= &= |= ^= <<= >>= ??=".split(" "));

export function isRightAssociative(level: Level): boolean {
  return level === Level.POWER || level === Level.COALESCE;
}

export function isNonAssociative(level: Level): boolean {
  return level === Level.EQUALITY || level === Level.ORDER;
}
