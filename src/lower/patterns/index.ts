// $shape is Circle(radius: >0)  =>  $shape instanceof Circle && \is_numeric($t = $shape->radius) && $t > 0
// match ($x) is { int => a }    =>  match (true) { \is_int($x) => a, default => match ($x) {} }
import { ALIASED, mayBe, UNDEFINED, valueOf } from "../../analysis/types/value-type.js";
import { BREAK, type Code } from "../shared/code.js";
import { isLocal, isPlace, unparen } from "../../syntax/queries.js";
import type { Arm, Expression, Is, Match, Node, Pattern } from "../../syntax/tree.js";
import type { Emitter, Lowering } from "../shared/emitter.js";
import { assigns, isLiteral } from "../shared/places.js";
import { asOne, group, inSequence } from "../shared/statements.js";
import { type Effect, mayRunCode, needsNoVariable, PatternCompiler, render, type Value } from "./conditions.js";

/** The subject's variable, if testing it in place is the same as testing the value that it had at the start. */
function stableVariable(
  emitter: Emitter,
  subject: Expression,
  patterns: Pattern[],
  others: Expression[],
): string | null {
  const variable = unparen(subject);
  const type = emitter.typeOf(variable);
  if (
    !isLocal(variable) ||
    mayBe(type, UNDEFINED) ||
    others.some((other) => assigns(other, variable.name) || (!isLiteral(emitter, other) && mayBe(type, ALIASED)))
  )
    return null;
  return mayBe(type, ALIASED) && patterns.some(mayRunCode) ? null : variable.name;
}

/** An expression in a form that any operator of a test can follow. */
function operand(emitter: Emitter, node: Expression): Code {
  const isTight =
    isPlace(node) ||
    node.kind === "Paren" ||
    node.kind === "Number" ||
    node.kind === "String" ||
    node.kind.endsWith("Call");
  return isTight ? emitter.emit(node) : `(${emitter.emit(node)})`;
}

function lowerIs(node: Is, emitter: Emitter): Code {
  const { subject, pattern } = node;
  const compiler = new PatternCompiler(emitter);
  const name = stableVariable(emitter, subject, [pattern], []);
  const type = valueOf(emitter.typeOf(subject));
  // PHP would read a variable only after the constant or the pin that it is compared with.
  const readsLate = isLocal(unparen(subject)) && mayRunCode(pattern);
  const inPlace = (code: Code): Value => ({ code, first: code, type });
  const value =
    name !== null
      ? { code: `$${name}`, type }
      : needsNoVariable(pattern) && !readsLate
        ? inPlace(operand(emitter, subject))
        : compiler.keep(emitter.emit(subject), type);
  const { steps, assignments } = compiler.compile(pattern, value);
  const condition = render([...steps, ...assignments]);
  // Alternatives bring parentheses of their own.
  const isAlternation = pattern.kind === "CompoundPattern" && pattern.operator === "|" && steps.length === 1;
  return compiler.held.length > 0
    ? inSequence(emitter, { before: [], held: compiler.held }, condition)
    : group(node, isAlternation ? condition.slice(1, -1) : condition);
}

interface CompiledArm {
  arm: Arm;
  condition: Code;
  /** Left out of the condition, for an arm that becomes a block. */
  assignments: Effect[];
}

/** How a statement uses a `match` that is all of its expression, or null if the `match` is only a part. */
function usageIn(emitter: Emitter, statement: Node): { match: Match; lead: string } | null {
  const { scope, source } = emitter;
  let [value, lead] = [statement.kind === "ExpressionStatement" ? statement.value : undefined, ""];
  if (statement.kind === "Command" && statement.keyword === "return" && !(scope.kind !== "Program" && scope.byRef))
    [value, lead] = [statement.values[0], "return "];
  if (value?.kind === "Assign" && value.operator === "=" && lead === "" && isLocal(value.target))
    [value, lead] = [value.value, `$${value.target.name} = `];
  if (value?.kind !== "Match" || !value.usesPatterns || source[statement.end - 1] !== ";" || scope.kind === "Program")
    return null;
  return value.arms.slice(0, -1).every((arm) => arm.conditions.length > 0) && value.arms[0]?.conditions.length
    ? { match: value, lead }
    : null;
}

class MatchLowering {
  readonly compiler: PatternCompiler;
  readonly before: Code[] = [];
  private readonly subject: Value;
  private readonly emitter: Emitter;

  constructor(emitter: Emitter, { subject, arms }: Match) {
    this.emitter = emitter;
    this.compiler = new PatternCompiler(emitter);
    const conditions = arms.flatMap((arm) => arm.conditions);
    const patterns = conditions.flatMap((condition) => (condition.kind === "ArmPattern" ? [condition.pattern] : []));
    const name = stableVariable(
      emitter,
      subject,
      patterns,
      conditions.filter((condition) => condition.kind !== "ArmPattern"),
    );
    const type = valueOf(emitter.typeOf(subject));
    const { code, first } =
      name === null ? this.compiler.keep(emitter.emit(subject), type) : { code: `$${name}`, first: undefined };
    if (first !== undefined) this.before.push(first);
    this.subject = { code, type };
  }

  /** A plain `match` with no arms throws the error that PHP would. */
  get unhandled(): Code {
    return `match (${this.subject.code}) {}`;
  }

  compile(arm: Arm, separator: string, defersAssignments: boolean): CompiledArm {
    const { emitter } = this;
    let deferred: Effect[] = [];
    const conditions = arm.conditions.map((condition) => {
      if (condition.kind !== "ArmPattern") return `${this.subject.code} === ${operand(emitter, condition)}`;
      const { steps, assignments } = this.compiler.compile(condition.pattern, this.subject);
      if (defersAssignments && arm.conditions.length === 1) deferred = assignments;
      return render(deferred === assignments ? steps : [...steps, ...assignments]);
    });
    return { arm, condition: emitter.at(arm.start) + conditions.join(separator), assignments: deferred };
  }
}

function lowerMatch(node: Match, emitter: Emitter): Code | undefined {
  if (!node.usesPatterns) return undefined;
  const lowering = new MatchLowering(emitter, node);
  const arms = node.arms.map((arm) => {
    const condition =
      arm.conditions.length > 0 ? lowering.compile(arm, ", ", false).condition : `${emitter.at(arm.start)}default`;
    return `${BREAK}${condition} => ${emitter.emit(arm.value)},`;
  });
  const fallback = node.arms.some((arm) => arm.conditions.length === 0)
    ? ""
    : `${BREAK}default => ${lowering.unhandled},`;
  const match = `match (true) {${arms.join("")}${fallback}${emitter.at(node.end - 1)}${BREAK}}`;
  const { before, compiler } = lowering;
  return before.length + compiler.held.length > 0 ? inSequence(emitter, { before, held: compiler.held }, match) : match;
}

/** return match ($x) is { Circle(:$r) => a, }  =>  if ($x instanceof Circle) { $r = $x->r; return a; } */
function lowerMatchStatement(statement: Node, emitter: Emitter): Code | undefined {
  const usage = usageIn(emitter, statement);
  if (!usage) return undefined;
  const { match, lead } = usage;
  const lowering = new MatchLowering(emitter, match);
  const { held } = lowering.compiler;
  const blocks = match.arms.map((arm, position) => {
    const { condition, assignments } = lowering.compile(arm, " || ", true);
    const head =
      arm.conditions.length === 0
        ? `${emitter.at(arm.start)}else`
        : `${position === 0 ? "if" : "elseif"} (${condition})`;
    const value = emitter.emit(arm.value);
    const isThrow = arm.value.kind === "Unary" && arm.value.operator === "throw";
    const isLoose = arm.value.kind === "Binary" && /^[a-z]/.test(arm.value.operator);
    const result = isThrow ? value : lead + (isLoose ? `(${value})` : value);
    return `${head} { ${assignments.map((step) => `${step.effect};${BREAK}`).join("")}${result}; }`;
  });
  if (match.arms.at(-1)!.conditions.length > 0) blocks.push(`else { ${lowering.unhandled}; }`);
  const release = held.length > 0 && lead !== "return " ? `${BREAK}unset(${held.join(", ")});` : "";
  const code = lowering.before.map((step) => `${step};${BREAK}`).join("") + blocks.join(" ") + release;
  return asOne(statement, code);
}

export const patternLowering: Lowering = {
  Is: lowerIs,
  Match: lowerMatch,
  Command: lowerMatchStatement,
  ExpressionStatement: lowerMatchStatement,
};
