// Statements. php-parser's grammar reads control flow, calling back for expressions and declarations.
import * as messages from "../diagnostics/catalogue/syntax.js";
import { parseClass, parseConstants, parseDeclarator, parseDefinition } from "./classes.js";
import { parseDiscarded, parseLoopSource, parsePlace } from "./expressions.js";
import { parseAttributes, parseFunction } from "./functions.js";
import { type NameKind, NameScope, shortName } from "./names.js";
import { parsePostfix, parseVariable } from "./operands.js";
import type { Parser, StatementReader } from "./parser.js";
import { atPatternDeclaration, parsePatternDeclaration } from "./patterns.js";
import { END_OF_FILE, type StatementGrammar, statementGrammar, type TokenId, TOKENS } from "./php-parser.js";
import { atMember, continuesInBraces, readStatementInto } from "./recovery.js";
import type { Block, Case, Catch, Command, Expression, Name, Node, Statement, Variable } from "./tree.js";

const CONTROL_FLOW = new Set("{ if switch for foreach while do try return break continue".split(" "));
const CLASS_STARTS = new Set("abstract final class interface trait".split(" "));

type Shape<N = Node> = N extends Node ? Omit<N, "start" | "end"> : never;
type LoopVariable = { value: Expression; byRef: boolean };

const command = (keyword: Command["keyword"]) => (value: Expression | null) =>
  ({ kind: "Command", keyword, values: value ? [value] : [] }) as Shape;

/** Our node for each of php-parser's, from the arguments that its grammar passes. */
const SHAPES: Record<string, (...parts: never[]) => Shape> = {
  block: (_: null, body: Statement[]) => ({ kind: "Block", body }),
  if: (test: Expression, body: Statement, otherwise: Statement | null) => ({ kind: "If", test, body, otherwise }),
  while: (test: Expression, body: Statement) => ({ kind: "While", test, body }),
  do: (test: Expression, body: Statement) => ({ kind: "DoWhile", body, test }),
  for: (init: Expression[], test: Expression[], step: Expression[], body: Statement) => ({
    kind: "For",
    init,
    test,
    step,
    body,
  }),
  foreach: (source: Expression, key: LoopVariable | null, item: LoopVariable, body: Statement) => ({
    kind: "Foreach",
    source,
    key: key?.value ?? null,
    ...item,
    body,
  }),
  switch: (subject: Expression, cases: { body: Case[] }) => ({ kind: "Switch", subject, cases: cases.body }),
  case: (test: Expression | null, { body }: Block) => ({ kind: "Case", test, body }),
  try: (body: Statement, catches: Catch[], always: Statement | null) => ({ kind: "Try", body, catches, always }),
  catch: (body: Statement, types: Name[], variable: Variable | null) => ({ kind: "Catch", types, variable, body }),
  return: command("return"),
  break: command("break"),
  continue: command("continue"),
};

/** What php-parser's grammar expects of its parser, answered by ours. */
class Host {
  readonly tok = TOKENS;
  readonly EOF = END_OF_FILE;
  readonly version = 805;
  /** Whether the next expression is what a `foreach` loops over. */
  startsForeach = false;
  private readonly p: Parser;

  constructor(parser: Parser) {
    this.p = parser;
  }

  get token(): TokenId {
    return this.p.token;
  }

  next(): this {
    this.p.next();
    return this;
  }

  expect(wanted: TokenId | TokenId[]): true {
    if (Array.isArray(wanted) ? wanted.includes(this.token) : wanted === this.token) return true;
    const spell = (token: TokenId): string =>
      `"${
        Object.keys(TOKENS)
          .find((name) => TOKENS[name] === token)
          ?.slice(2)
          .toLowerCase() ?? token
      }"`;
    return this.p.unexpected([wanted].flat().map(spell).join(" or "));
  }

  expectEndOfStatement(): void {
    this.p.need(";");
  }

  node(kind: string): (...parts: never[]) => Node {
    const { start } = this.p;
    return (...parts) => {
      const node = SHAPES[kind](...parts) as Node;
      node.start = start;
      node.end = Math.max(start, this.p.previousEnd);
      // `if (...): ... else: ...` builds its first block only after reading the other branches.
      if (node.kind === "If" && node.otherwise) node.body.end = Math.min(node.body.end, node.otherwise.start);
      return node;
    };
  }

  read_statement(): Statement {
    return parseStatement(this.p, this);
  }

  read_inner_statement(): Statement {
    return parseStatement(this.p, this);
  }

  read_code_block(): Block {
    return parseBlock(this.p);
  }

  read_expr(): Expression {
    if (!this.startsForeach) return parseDiscarded(this.p);
    this.startsForeach = false;
    return parseLoopSource(this.p);
  }

  read_optional_expr(stop: string): Expression | null {
    return this.p.at(stop) ? null : this.read_expr();
  }

  read_list<Item>(read: (this: Host) => Item, separator: string): Item[] {
    return this.p.separated(separator, () => read.call(this));
  }

  read_foreach_variable(): LoopVariable {
    const byRef = this.p.eat("&");
    return { byRef, value: this.p.at("[") || this.p.at("list") ? parsePostfix(this.p) : parsePlace(this.p) };
  }

  read_namespace_name(): Name {
    return this.p.name("class");
  }

  read_variable(): Expression {
    return parseVariable(this.p);
  }
}
Object.setPrototypeOf(Host.prototype, statementGrammar);

function grammarOf(host: Host): StatementGrammar {
  return host as unknown as StatementGrammar;
}

export function statementReader(p: Parser): StatementReader {
  const host = new Host(p);
  return { statement: () => parseStatement(p, host), block: () => parseBlock(p) };
}

function parseBlock(p: Parser): Block {
  const { start } = p;
  const body: Statement[] = [];
  p.need("{");
  while (continuesInBraces(p, p.recovers && atMember(p))) {
    if (p.type === "end") p.unexpected('"}"');
    readStatementInto(p, body);
  }
  return { kind: "Block", start, end: p.previousEnd, body };
}

function parseStatement(p: Parser, host: Host): Statement {
  p.enter();
  host.startsForeach = p.at("foreach");
  const statement = CONTROL_FLOW.has(p.value)
    ? statementGrammar.read_statement.call(host)
    : (parseDeclaration(p) ?? parseSimpleStatement(p, host));
  const bodies =
    statement.kind === "Try" ? [statement.body, ...statement.catches.map(({ body }) => body), statement.always] : [];
  // php-parser takes any statement where PHP wants braces.
  const bare = bodies.find((body) => body !== null && body.kind !== "Block");
  if (bare) p.fail(messages.unexpectedToken("statement", '"{"'), bare);
  p.leave();
  return statement;
}

function parseDeclaration(p: Parser): Statement | null {
  const { start } = p;
  if (atPatternDeclaration(p)) return parsePatternDeclaration(p);
  const back = p.at("#[") ? p.mark() : null;
  const attributes = parseAttributes(p);
  if (p.at("const")) return parseConstants(p, { start, attributes, modifiers: [] });
  if (p.at("function") && startsNamedFunction(p)) return parseFunction(p, start, attributes);
  if (CLASS_STARTS.has(p.value) || startsContextualClass(p)) return parseClass(p, start, attributes);
  back?.();
  return null;
}

function startsNamedFunction(p: Parser): boolean {
  const back = p.mark();
  p.next().eat("&");
  const isNamed = p.type === "word";
  back();
  return isNamed;
}

function startsContextualClass(p: Parser): boolean {
  if (p.at("readonly")) return p.peek().value !== "(";
  if (!p.at("enum")) return false;
  const back = p.mark();
  const isNamed = p.next().token === TOKENS.T_STRING;
  back();
  return isNamed;
}

function parseSimpleStatement(p: Parser, host: Host): Statement {
  const { start, end, value } = p;
  const finish = (shape: Shape<Statement>): Statement => {
    p.need(";");
    return Object.assign(shape, { start, end: p.previousEnd }) as Statement;
  };
  if (p.type === "html") {
    p.next();
    return { kind: "Html", start, end, text: p.source.slice(start, end) };
  }
  switch (value) {
    case ";":
      return finish({ kind: "Nop" });
    case "echo":
      return finish({ kind: "Command", keyword: value, values: p.next().separated(",", () => host.read_expr()) });
    case "global":
      return finish({ kind: "Command", keyword: value, values: p.next().separated(",", () => parseVariable(p)) });
    case "unset":
      p.next().need("(");
      return finish({ kind: "Command", keyword: value, values: p.listUntil(")", () => parsePlace(p)) });
    case "goto":
      return finish({ kind: "Goto", label: p.next().identifier().text });
    case "use":
      return finish({ kind: "Use", imports: parseImports(p.next()) });
    case "namespace":
      return parseNamespace(p);
    case "declare":
      return parseDeclare(p, host);
    case "__halt_compiler":
      return parseHalt(p);
  }
  if (p.atCloser()) p.unexpected("a statement");
  if (value === "static" && p.peek().type === "variable") {
    return finish({
      kind: "StaticVariables",
      items: p.next().separated(",", () => parseDeclarator(p, p.variableName())),
    });
  }
  if (p.token === TOKENS.T_STRING && p.peek().value === ":") {
    return { kind: "Label", start, label: p.identifier().text, end: p.next().previousEnd };
  }
  return finish({ kind: "ExpressionStatement", value: parseDiscarded(p) });
}

function parseNamespace(p: Parser): Statement {
  const { start } = p;
  const name = p.next().at("{") ? "" : parseRawName(p);
  p.names = new NameScope(name);
  const body = p.eat(";") ? null : p.statements.block();
  return { kind: "Namespace", start, end: p.previousEnd, name, body };
}

function parseRawName(p: Parser): string {
  if (p.type !== "word" && p.type !== "qualified") p.unexpected("a name");
  const name = p.text().replace(/^\\/, "");
  p.next();
  return name;
}

function parseImports(p: Parser): string[] {
  const readKind = (fallback: NameKind): NameKind =>
    p.eat("function") ? "function" : p.eat("const") ? "const" : fallback;
  const add = (kind: NameKind, name: string): string => {
    const alias = p.eat("as") ? p.identifier().text : shortName(name);
    p.names.import(kind, name, alias);
    return `${kind} ${name} ${alias}`;
  };
  const kind = readKind("class");
  const readImport = (): string[] => {
    const name = parseRawName(p);
    if (!p.eat("\\")) return [add(kind, name)];
    p.need("{");
    return p.listUntil("}", () => add(readKind(kind), `${name}\\${parseRawName(p)}`));
  };
  return p.separated(",", readImport).flat();
}

function parseDeclare(p: Parser, host: Host): Statement {
  const { start } = p;
  p.next().need("(");
  const items = p.listUntil(")", () => parseDefinition(p));
  const body = p.eat(";")
    ? null
    : p.at(":")
      ? grammarOf(host).read_short_form(TOKENS.T_ENDDECLARE)
      : parseStatement(p, host);
  return { kind: "Declare", start, end: p.previousEnd, items, body };
}

function parseHalt(p: Parser): Statement {
  const { start, source } = p;
  p.next().need("(");
  p.need(")");
  if (!p.at(";")) p.unexpected('";"');
  const text = source.slice(p.end);
  p.seek(source.length);
  return { kind: "Halt", start, end: source.length, text };
}
