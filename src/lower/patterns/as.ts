// $id = f() as int;  =>  $t = f(); if (!\is_int($t)) { throw Mismatch::explain($t, 'int', ...); } $id = $t;
import { binds } from "../../analysis/patterns/form.js";
import { testOf } from "../../analysis/patterns/translate.js";
import { valueOf } from "../../analysis/types/value-type.js";
import { withParens } from "../../syntax/queries.js";
import type { As } from "../../syntax/tree.js";
import { BREAK, type Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";
import { asStatements, canBecomeStatements, inSequence } from "../shared/statements.js";
import { stepsBefore } from "../shared/statement-steps.js";
import { PatternCompiler } from "./conditions.js";
import { mismatch, Records } from "./explanation.js";
import { statementsOf } from "./printing.js";
import { allSteps, produce, splitAtLastTest, type Value } from "./steps.js";
import { asResult, stableVariable } from "./subjects.js";
import { mayRunCode, needsLoop } from "./traits.js";

/** Whether the statement does nothing with the value but return it, assign it or drop it. */
function endsStatement({ scope, source, statement }: Emitter, node: As): boolean {
  const parent = withParens(node).parent!;
  if (parent.kind === "Command") return parent.keyword === "return" && scope.kind !== "Program" && !scope.byRef;
  const isWhole =
    parent === statement ||
    (parent.kind === "Assign" &&
      parent.operator === "=" &&
      parent.target.kind !== "Array" &&
      parent.parent === statement);
  return isWhole && statement?.kind === "ExpressionStatement" && source[statement.end - 1] === ";";
}

export function lowerAs(node: As, emitter: Emitter): Code {
  const { subject, pattern } = node;
  const test = testOf(emitter.index, pattern);
  const isLast = endsStatement(emitter, node);
  const before = isLast || needsLoop(test) ? stepsBefore(emitter, node) : null;
  const compiler = new PatternCompiler(emitter);
  const records = (compiler.records = new Records());
  compiler.inlinesLoops = before !== null;

  const type = valueOf(emitter.typeOf(subject));
  const meanwhile = { nodes: [pattern], runsCode: mayRunCode(test) || binds(test), outlives: () => true };
  // A variable that is left in the place of the test would be read too late for what follows it.
  const variable =
    subject.kind === "Hole"
      ? emitter.emit(subject)
      : before && !isLast
        ? null
        : stableVariable(emitter, subject, meanwhile);
  const value: Value = variable ? { code: variable, type } : compiler.keep(emitter.emit(subject), type, subject);
  const evaluation = produce(value);
  const compiled = compiler.compile(test, value);
  const { printer } = compiler;
  const held = [...compiler.held.keys()];
  const { tests, effects } = splitAtLastTest(compiled.steps);
  const failure = (): Code => emitter.at(node.end) + mismatch(emitter, pattern, test, value.code, records);

  if (!before) {
    const result = `${printer.conjunction(allSteps(compiled))} ? ${value.code} : ${failure()}`;
    if (evaluation.length + held.length === 0) return asResult(emitter, node, `(${result})`);
    return asResult(emitter, node, inSequence(emitter, { before: evaluation.map(({ code }) => code), held }, result));
  }
  const isDropped = canBecomeStatements(emitter, node);
  const spent = isDropped ? held : held.filter((name) => name !== value.code);
  const statements =
    statementsOf(evaluation) +
    (tests.length > 0 ? printer.unless(tests, `${failure()};`) + BREAK : "") +
    statementsOf([...effects, ...compiled.assignments]) +
    (spent.length > 0 ? emitter.temporaries.unset(spent) + BREAK : "");
  if (isDropped) return asStatements(emitter, node, statements.slice(0, -BREAK.length));
  if (statements !== "") before.push({ statements: statements.slice(0, -BREAK.length) });
  if (spent.length === held.length) return value.code;
  if (!isLast) return asResult(emitter, node, inSequence(emitter, { before: [], held: [value.code] }, value.code));
  if (emitter.statement!.kind !== "Command") emitter.statementSteps!.released.push(value.code);
  return value.code;
}
