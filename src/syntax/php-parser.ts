// The boundary with php-parser: the parts of its lexer and statement grammar that we drive, typed.
// Its modules are loaded one by one because its entry point also loads a hundred node classes that we never use.
import { createRequire } from "node:module";
import type { Block, Statement } from "./tree.js";

const require = createRequire(import.meta.url);

/** A number for a keyword or a longer operator, else the character itself. */
export type TokenId = number | string;

export interface Lexer {
  offset: number;
  yytext: string;
  keywords: Record<string, number>;
  version: number;
  setInput(source: string): void;
  matchST_IN_SCRIPTING(): TokenId;
  begin(state: string): Lexer;
}

export interface StatementGrammar {
  read_statement(): Statement;
  read_short_form(end: TokenId): Block;
}

const tokens: { names: Record<string, number> } = require("php-parser/src/tokens.js");
const LexerClass: new (engine: { tokens: unknown }) => Lexer = require("php-parser/src/lexer.js");

export const TOKENS = tokens.names;
export const END_OF_FILE = 1;

export const statementGrammar: StatementGrammar = Object.assign(
  {},
  ...["statement", "if", "loops", "switch", "try", "utils"].map((part) => require(`php-parser/src/parser/${part}.js`)),
);

export function createLexer(source: string): Lexer {
  const lexer = new LexerClass({ tokens });
  lexer.version = 805;
  lexer.setInput(source);
  // The scanner asks for one token at an offset, so the lexer's stack of states would only grow.
  lexer.begin = () => lexer;
  return lexer;
}
