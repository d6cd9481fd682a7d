// $shape is Circle(radius: >0)  =>  $shape instanceof Circle && \is_numeric($t = $shape->radius) && $t > 0
// if ($p is Point(:$y)) { a; }  =>  if ($p instanceof Point) { $y = $p->y; a; }
import { binds } from "../../analysis/patterns/form.js";
import { itemsOf, testOf } from "../../analysis/patterns/translate.js";
import { valueOf } from "../../analysis/types/value-type.js";
import { isLocal, unparen } from "../../syntax/queries.js";
import type { Expression, If, Is, Statement } from "../../syntax/tree.js";
import { BREAK, type Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";
import { group } from "../shared/statements.js";
import { standsInList, stepsBefore, type StatementSteps } from "../shared/statement-steps.js";
import { PatternCompiler } from "./conditions.js";
import { type Printer, statementsOf } from "./printing.js";
import { allSteps, type Compiled, isTest, produce, splitAtLastTest, type Step, type Value } from "./steps.js";
import { heldSubject, isInPin, isInTry, type Meanwhile, operand, returnedBinding, stableVariable } from "./subjects.js";
import { mayRunCode, needsLoop, needsNoVariable } from "./traits.js";

interface CompiledIs extends Compiled {
  held: string[];
  printer: Printer;
}

function compileIs(emitter: Emitter, { subject, pattern }: Is, inlinesLoops = false): CompiledIs {
  const compiler = new PatternCompiler(emitter);
  compiler.inlinesLoops = inlinesLoops;
  const test = testOf(emitter.index, pattern);
  const type = valueOf(emitter.typeOf(subject));
  const meanwhile: Meanwhile = {
    nodes: [pattern],
    runsCode: mayRunCode(test),
    outlives: (binding) => isInPin(binding, pattern),
  };
  const evaluated: Value[] = [];
  const subjectValue = (): Value => {
    if (subject.kind === "Hole") return { code: emitter.emit(subject), type };
    if (itemsOf(subject)?.size || stableVariable(emitter, subject, meanwhile))
      return heldSubject(emitter, compiler, subject, meanwhile, evaluated);
    // PHP would read a variable only after the constant or the pin that it is compared with.
    const readsLate = isLocal(unparen(subject)) && meanwhile.runsCode;
    if (!needsNoVariable(test, type) || readsLate) return compiler.keep(emitter.emit(subject), type, subject);
    const code = operand(emitter, subject);
    return { code, first: code, type };
  };
  const { steps, assignments } = compiler.compile(test, subjectValue());
  const { held, printer } = compiler;
  return { steps: [...evaluated.flatMap(produce), ...steps], assignments, held: [...held.keys()], printer };
}

function inPlaceOf(node: Is, printer: Printer, steps: Step[]): Code {
  const parent = node.parent!;
  const isConjunct = parent.kind === "Binary" && parent.operator === "&&" && steps.length > 1;
  return isConjunct ? printer.alone(steps) : group(node, printer.alone(steps));
}

/** The result, a bool, is also what empties the temporaries. */
function asExpression(node: Is, compiled: CompiledIs): Code {
  const { held, printer } = compiled;
  const all = allSteps(compiled);
  return held.length > 0 ? `(${held.join(" = ")} = ${printer.alone(all)})` : inPlaceOf(node, printer, all);
}

/** Where a test with a loop can put statements. Anywhere else the loop goes into a closure. */
function roomForLoops(emitter: Emitter, node: Is): StatementSteps["before"] | null {
  return needsLoop(testOf(emitter.index, node.pattern)) ? stepsBefore(emitter, node) : null;
}

/** Whether the function ends with the result, and its temporaries with it. */
function isReturned(emitter: Emitter, node: Is): boolean {
  const { parent } = node;
  const { scope } = emitter;
  const isWhole = parent!.kind === "Command" && parent!.keyword === "return";
  return isWhole && scope.kind !== "Program" && !scope.byRef && hasPlainResult(emitter) && !isInTry(node);
}

export function lowerIs(node: Is, emitter: Emitter): Code {
  const before = roomForLoops(emitter, node);
  const compiled = compileIs(emitter, node, before !== null);
  if (!before) return asExpression(node, compiled);
  const { steps, assignments, held, printer } = compiled;
  if (isReturned(emitter, node)) {
    before.push({
      statements: [printer.leaving(steps, () => "return false;"), ...assignments.map(({ code }) => `${code};`)].join(
        BREAK,
      ),
    });
    return "true";
  }
  const bind = assignments.length > 0 ? [`if (${printer.flag}) { ${statementsOf(assignments)} }`] : [];
  const release = held.length > 0 ? [emitter.temporaries.unset(held)] : [];
  before.push({ statements: [printer.flagging(steps), ...bind, ...release].join(BREAK) });
  return printer.flag;
}

/** The `is` that a condition ends in, and whether the `else` is what runs when it matches. */
function decidingIs(test: Expression): { is: Is; isNegated: boolean } | null {
  const node = unparen(test);
  const isNegated = node.kind === "Unary" && node.operator === "!";
  const isConjunction = node.kind === "Binary" && (node.operator === "&&" || node.operator === "and");
  const last = unparen(isNegated ? node.operand : isConjunction ? node.right : node);
  return last.kind === "Is" ? { is: last, isNegated } : null;
}

function takesPrologue({ source }: Emitter, branch: Statement): boolean {
  if (branch.kind === "Block") return source[branch.start] === "{";
  return (branch.kind === "Command" || branch.kind === "ExpressionStatement") && source[branch.end - 1] === ";";
}

function statementsIn(branch: Statement): Statement[] {
  return branch.kind === "Block" ? branch.body : [branch];
}

function leaves(branch: Statement): boolean {
  const last = statementsIn(branch).at(-1);
  if (last?.kind === "Command") return /^(?:return|break|continue)$/.test(last.keyword);
  return last?.kind === "ExpressionStatement" && last.value.kind === "Unary" && last.value.operator === "throw";
}

function emitBranch(emitter: Emitter, branch: Statement, prologue: Code, printer: Printer, tests: Step[] = []): Code {
  if (prologue === "" && tests.length === 0) return emitter.emit(branch);
  if (branch.kind !== "Block") return `{ ${printer.nested(tests, prologue + emitter.emit(branch))} }`;
  const { start, end } = branch;
  const inside = printer.nested(tests, prologue + emitter.splice(branch, start + 1, end - 1));
  return emitter.slice(start, start + 1) + BREAK + inside + emitter.slice(end - 1, end);
}

/** A result type that the target lacks is checked by code that may name the returned value twice. */
function hasPlainResult({ scope }: Emitter): boolean {
  const type = scope.kind === "Program" || scope.kind === "Hook" ? undefined : scope.returnType;
  if (type?.kind === "BuiltinType") return !/^(?:true|false|null)$/.test(type.text);
  return type !== undefined && type?.kind !== "CompoundType";
}

/** What a match leaves to the start of its branch. */
function onMatch(emitter: Emitter, { steps, assignments }: Compiled, release: Code, branch: Statement | null): Code {
  const [first] = branch ? statementsIn(branch) : [];
  const returned = first?.kind === "Command" && first.keyword === "return" ? first.values[0] : undefined;
  const binding = returned && hasPlainResult(emitter) ? returnedBinding(emitter, assignments, returned) : null;
  if (binding) emitter.substitute(returned!, binding.source);
  const effects = [...splitAtLastTest(steps).effects, ...assignments.filter((assignment) => assignment !== binding)];
  return statementsOf(effects) + (binding ? "" : release);
}

export function lowerIf(node: If, emitter: Emitter): Code | undefined {
  const { test, body, otherwise } = node;
  const deciding = decidingIs(test);
  if (!deciding || !takesPrologue(emitter, body)) return undefined;
  const { is, isNegated } = deciding;
  const tested = testOf(emitter.index, is.pattern);
  if (!binds(tested) || needsLoop(tested)) return undefined;
  const compiled = compileIs(emitter, is);
  const { held, printer } = compiled;
  const { tests } = splitAtLastTest(compiled.steps);
  const replace = (code: Code): void => emitter.substitute(is, emitter.at(is.start) + code + emitter.at(is.end));
  const needsElse = isNegated || held.length > 0;
  const lacksElse = needsElse && otherwise !== null && !takesPrologue(emitter, otherwise);
  // With no test, the evaluation of the subject would move past the lines of the condition.
  const movesSubject = tests.length === 0 && !isLocal(is.subject);
  if (lacksElse || movesSubject) {
    replace(asExpression(is, compiled));
    return emitter.splice(node);
  }
  // With no `else` to reach, a read between two tests can be a statement between two `if`s.
  const canNest = !isNegated && !otherwise && !/[\r\n]/.test(emitter.source.slice(is.start, test.end));
  const firstRead = canNest ? tests.findIndex((step) => !isTest(step)) : -1;
  const inner = firstRead > 0 ? tests.slice(firstRead) : [];
  replace(inPlaceOf(is, printer, firstRead > 0 ? tests.slice(0, firstRead) : tests));
  const release = held.length > 0 ? `unset(${held.join(", ")});${BREAK}` : "";
  const matched = onMatch(emitter, compiled, release, isNegated ? otherwise : body);
  const inElse = isNegated ? matched : release;
  const condition = emitter.splice(node, node.start, body.start);
  const head = condition + emitBranch(emitter, body, isNegated ? release : matched, printer, inner);
  if (otherwise)
    return head + emitter.slice(body.end, otherwise.start) + emitBranch(emitter, otherwise, inElse, printer);
  if (inElse === "") return head;
  const mayFollow = standsInList(node) && (!isNegated || leaves(body));
  return mayFollow
    ? head + BREAK + inElse.slice(0, -BREAK.length)
    : `${head} else { ${inElse.slice(0, -BREAK.length)} }`;
}
