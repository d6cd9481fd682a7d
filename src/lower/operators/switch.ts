// `switch` compares with `==`, so it honours the same overloads.
import { HOLDS_OBJECTS, INT, isOnly, mayBe, OBJECT, STRING, UNDEFINED } from "../../analysis/types/value-type.js";
import { BREAK, type Code } from "../shared/code.js";
import { stringValue } from "../../syntax/literals.js";
import { isLocal, keywordConstant, unparen } from "../../syntax/queries.js";
import type { Expression, Node, Switch } from "../../syntax/tree.js";
import { within } from "../../syntax/model.js";
import type { Emitter } from "../shared/emitter.js";
import { isSimple, peek } from "../shared/places.js";
import { asOne } from "../shared/statements.js";
import { helper, helperCall, isRewritten, needsDispatch } from "./dispatch.js";
import { markerTests } from "./guards.js";

/** Labels of which no two are equal under `==` unless they are the same, and which may be evaluated twice. */
function areDistinctLabels(emitter: Emitter, labels: Expression[]): boolean {
  const isFixed = (label: Expression): boolean =>
    label.kind === "Constant" ||
    (label.kind === "ClassConstant" && label.class.kind === "Name") ||
    label.kind === "Number" ||
    (label.kind === "Unary" && label.operand.kind === "Number");
  const isWord = (label: Expression): boolean =>
    label.kind === "String" && !/^[\s\d.+-]*\d[\d\s.eE+-]*$/.test(stringValue(label.text));
  return (
    labels.every((label) => isFixed(label) && isOnly(emitter.typeOf(label), INT)) ||
    labels.every((label) => isWord(label) && isOnly(emitter.typeOf(label), STRING))
  );
}

/** switch ($x) { case 1: }  =>  switch (<overloads> ? chooseCase($x, [1]) : $x) { case 1: }, which keeps PHP's jump table. */
function lowerSubject(emitter: Emitter, subject: Expression, labels: Expression[]): Code {
  const choose = (value: Code): Code =>
    `${helper(emitter, "Comparison::chooseCase")}(${value}, [${labels.map((label) => emitter.flat(label)).join(", ")}])`;
  if (!isLocal(unparen(subject))) return choose(emitter.emit(subject));
  return `\\is_object(${peek(emitter, subject)}) ? ${choose(emitter.flat(subject))} : ${emitter.emit(subject)}`;
}

/** PHP reads a variable subject anew for each case, so each case becomes a comparison with it. */
function compareWithVariable(emitter: Emitter, subject: Expression, label: Expression): Code {
  const variable = emitter.flat(subject);
  if (!needsDispatch(emitter, "==", [emitter.typeOf(subject), emitter.typeOf(label)]))
    return `${variable} == (${emitter.emit(label)})`;
  if (!isSimple(emitter, label)) return helperCall(emitter, "==", `right: ${emitter.emit(label)}`, `left: ${variable}`);
  const call = helperCall(emitter, "==", variable, emitter.flat(label));
  if (mayBe(emitter.typeOf(label), HOLDS_OBJECTS)) return call;
  return `(${markerTests(emitter, "==", peek(emitter, subject)).join(" || ")} ? ${call} : ${variable} == ${emitter.emit(label)})`;
}

function mayJumpOut(node: Node): boolean {
  const isJump = node.kind === "Command" && (node.keyword === "break" || node.keyword === "continue");
  return node.kind === "Goto" || (isJump && node.values.length > 0);
}

/** Removes a temporary after the `switch` and before each jump out of it. False if a closing tag leaves no place to. */
function releaseOnExit(emitter: Emitter, node: Switch, temporary: string): boolean {
  const jumps = within(node, "Goto", "Command").filter(mayJumpOut);
  if (![node, ...jumps].every(({ end }) => /[;}]/.test(emitter.source[end - 1]))) return false;
  emitter.statementSteps!.released.push(temporary);
  for (const jump of jumps) emitter.substitute(jump, asOne(jump, `unset(${temporary});${BREAK}${emitter.emit(jump)}`));
  return true;
}

/**
 * A scalar subject waits in a temporary. Any other goes into a box, which equals true and which PHP holds
 * for as long as it would have held the subject; a second temporary refers to the box weakly.
 */
function lowerComputedSubject(
  emitter: Emitter,
  node: Switch,
  labels: Expression[],
  replace: (part: Expression, code: Code) => void,
): void {
  const { subject } = node;
  const value = emitter.temporary(subject);
  const box = emitter.temporaries.keep(`${value}_box`);
  // A string that could not be taken out of its temporary goes into the box as well.
  const test = releaseOnExit(emitter, node, value) ? "\\is_scalar" : "\\is_int";
  const isScalar = `${test}(${value})`;
  const boxed = `${box}->get()->value`;
  replace(
    subject,
    `${test}(${value} = ${emitter.emit(subject)}) ?: ${emitter.runtime("Subject")}::box(${value}, ${box}, ${value} = null)`,
  );
  for (const label of labels) {
    const call = (code: Code): Code => helperCall(emitter, "==", `${isScalar} ? ${value} : ${boxed}`, code);
    if (!isSimple(emitter, label)) replace(label, call(emitter.emit(label)));
    else {
      const isPlain = mayBe(emitter.typeOf(label), OBJECT)
        ? `${isScalar} && !\\is_object(${peek(emitter, label)})`
        : isScalar;
      replace(label, `(${isPlain} ? ${value} == ${emitter.emit(label)} : ${call(emitter.flat(label))})`);
    }
  }
}

export function lowerSwitch(node: Switch, emitter: Emitter): Code | undefined {
  if (!isRewritten(emitter, "==")) return undefined;
  const { subject } = node;
  const labels = node.cases.flatMap(({ test }) => test ?? []);
  if (!labels.some((label) => needsDispatch(emitter, "==", [emitter.typeOf(subject), emitter.typeOf(label)])))
    return undefined;
  const replace = (part: Expression, code: Code): void =>
    emitter.substitute(part, emitter.at(part.start) + code + emitter.at(part.end));
  // PHP warns of a missing variable for each case.
  if (areDistinctLabels(emitter, labels) && !mayBe(emitter.typeOf(subject), UNDEFINED)) {
    replace(subject, lowerSubject(emitter, subject, labels));
  } else if (keywordConstant(subject) === "true") {
    for (const label of labels) {
      if (!needsDispatch(emitter, "==", [emitter.typeOf(subject), emitter.typeOf(label)])) continue;
      replace(label, helperCall(emitter, "==", "true", emitter.emit(label)));
    }
  } else if (isSimple(emitter, subject)) {
    for (const label of labels) replace(label, compareWithVariable(emitter, subject, label));
    replace(subject, "true");
  } else {
    lowerComputedSubject(emitter, node, labels, replace);
  }
  return emitter.splice(node);
}
