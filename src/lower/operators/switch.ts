// `switch` compares with `==`, so it honours the same overloads.
import { HOLDS_OBJECTS, INT, isOnly, mayBe, STRING } from "../../analysis/types/value-type.js";
import type { Code } from "../../emit/code.js";
import { stringValue } from "../../syntax/literals.js";
import { isLocal, keywordConstant, unparen } from "../../syntax/queries.js";
import type { Expression, Switch } from "../../syntax/tree.js";
import type { Emitter } from "../emitter.js";
import { isSimple, peek } from "../places.js";
import { helper, helperFor, isRewritten, needsDispatch } from "./dispatch.js";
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
    `${helper(emitter, "chooseCase")}(${value}, [${labels.map((label) => emitter.flat(label)).join(", ")}])`;
  if (!isLocal(unparen(subject))) return choose(emitter.emit(subject));
  return `${markerTests(emitter, "==", peek(emitter, subject)).join(" || ")} ? ${choose(emitter.flat(subject))} : ${emitter.emit(subject)}`;
}

/** PHP reads a variable subject anew for each case, so each case becomes a comparison with it. */
function compareWithVariable(emitter: Emitter, subject: Expression, label: Expression): Code {
  const variable = emitter.flat(subject);
  if (!needsDispatch(emitter, "==", [emitter.typeOf(subject), emitter.typeOf(label)]))
    return `${variable} == (${emitter.emit(label)})`;
  if (!isSimple(emitter, label)) return `${helperFor(emitter, "==")}(right: ${emitter.emit(label)}, left: ${variable})`;
  const call = `${helperFor(emitter, "==")}(${variable}, ${emitter.flat(label)})`;
  if (mayBe(emitter.typeOf(label), HOLDS_OBJECTS)) return call;
  return `(${markerTests(emitter, "==", peek(emitter, subject)).join(" || ")} ? ${call} : ${variable} == ${emitter.emit(label)})`;
}

export function lowerSwitch(node: Switch, emitter: Emitter): Code | undefined {
  if (!isRewritten(emitter, "==")) return undefined;
  const { subject } = node;
  const labels = node.cases.flatMap(({ test }) => test ?? []);
  if (!labels.some((label) => needsDispatch(emitter, "==", [emitter.typeOf(subject), emitter.typeOf(label)])))
    return undefined;
  const replace = (part: Expression, code: Code): void =>
    emitter.substitute(part, emitter.at(part.start) + code + emitter.at(part.end));
  if (areDistinctLabels(emitter, labels)) {
    replace(subject, lowerSubject(emitter, subject, labels));
  } else if (keywordConstant(subject) === "true") {
    for (const label of labels) {
      if (needsDispatch(emitter, "==", [emitter.typeOf(subject), emitter.typeOf(label)]))
        replace(label, `${helperFor(emitter, "==")}(true, ${emitter.emit(label)})`);
    }
  } else if (isSimple(emitter, subject)) {
    for (const label of labels) replace(label, compareWithVariable(emitter, subject, label));
    replace(subject, "true");
  } else {
    // PHP holds the box, which equals true, as long as it would have held the subject. The temporary holds it weakly.
    const box = emitter.temporaries.keep(`${emitter.temporary()}r`);
    replace(subject, `${emitter.runtime("operators", "Subject")}::box(${emitter.emit(subject)}, ${box})`);
    for (const label of labels)
      replace(label, `${helperFor(emitter, "==")}(${box}->get()->value, ${emitter.emit(label)})`);
  }
  return emitter.splice(node);
}
