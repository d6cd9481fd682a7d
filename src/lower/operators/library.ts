// Built-in functions that compare. Where a test shows that they meet no overload, the call runs as written.
//
// max($a, $b)  =>  \is_scalar($a) && \is_scalar($b) ? max($a, $b) : Library::max($a, $b)
import { ARRAY, FLAT_ARRAY, HOLDS_OBJECTS, isOnly, mayBe, OBJECT, UNKNOWN } from "../../analysis/types/value-type.js";
import type { Code } from "../shared/code.js";
import { keywordConstant, unparen } from "../../syntax/queries.js";
import type { Arguments, Call, Expression } from "../../syntax/tree.js";
import { builtinCall, mustStayCall, replacingCallee } from "../shared/builtin-calls.js";
import type { Emitter } from "../shared/emitter.js";
import { isLiteral, isSimple, needsRelease, peek, survives } from "../shared/places.js";
import { isPlainRead } from "../shared/plain-reads.js";
import { group, inSequence, isInLoop } from "../shared/statements.js";
import { releaseAfterStatement } from "../shared/statement-steps.js";
import { helper, isRewritten } from "./dispatch.js";
import { Operands } from "./operands.js";
import { lowerFold } from "./folds.js";

const MAX_GUARDED_ARGUMENTS = 8;
const MAX_REPEATED_ITEMS = 16;

interface Comparing {
  operator: "==" | "<=>";
  parameters: string[];
  required: number;
}

const search: Comparing = { operator: "==", parameters: ["needle", "haystack", "strict"], required: 2 };
const sort: Comparing = { operator: "<=>", parameters: ["array", "flags"], required: 1 };
const extreme: Comparing = { operator: "<=>", parameters: [], required: 1 };

const FUNCTIONS = new Map<string, Comparing>([
  ["in_array", search],
  ["array_search", search],
  ["array_keys", { operator: "==", parameters: ["array", "filter_value", "strict"], required: 2 }],
  ["array_unique", { operator: "==", parameters: ["array", "flags"], required: 2 }],
  ["sort", sort],
  ["rsort", sort],
  ["asort", sort],
  ["arsort", sort],
  ["min", extreme],
  ["max", extreme],
]);

/** Whether the arguments alone show that the call meets no overload. */
function isPlainCall(emitter: Emitter, { args }: Call, { parameters, required }: Comparing): boolean {
  if (args.isPlaceholder) return false;
  if (!args.items.some(({ value }) => mayBe(emitter.typeOf(value), HOLDS_OBJECTS))) return true;
  if (args.items.some(({ spread }) => spread)) return false;
  if (args.items.length < required || (parameters.length > 0 && args.items.length > parameters.length)) return true;
  return args.items.some(({ name, value }, position) => {
    const parameter = name?.text ?? parameters[position];
    const given = unparen(value);
    if (parameter === "strict") return keywordConstant(given) === "true";
    return (
      parameter === "flags" &&
      given.kind === "Constant" &&
      /^SORT_(?:STRING|NUMERIC|NATURAL)$/.test(given.name.fallback ?? given.name.resolved)
    );
  });
}

function isRepeatable(emitter: Emitter, value: Expression): boolean {
  if (isSimple(emitter, value)) return true;
  return (
    value.kind === "Array" &&
    value.items.length <= MAX_REPEATED_ITEMS &&
    value.items.every((item) => item && !item.key && isLiteral(emitter, item.value))
  );
}

function overloads(emitter: Emitter, value: Expression): boolean {
  const type = emitter.typeOf(value);
  return isOnly(type, OBJECT) && emitter.members.classOf(type)?.overload("<=>", "left") !== undefined;
}

/** Whether a guard can look at the arguments first, and each still has the value that PHP would have passed. */
function canGuard(emitter: Emitter, values: Expression[], comparing: Comparing): boolean {
  const isInOrder = values.every((value, position) =>
    values.slice(position + 1).every((later) => isRepeatable(emitter, later) || survives(emitter, value, later)),
  );
  if (values.length < 2 || values.length > MAX_GUARDED_ARGUMENTS || !isInOrder) return false;
  // An array is never settled by a guard. An enum or a date can be, by its class.
  const isCertain = (value: Expression): boolean => isOnly(emitter.typeOf(value), ARRAY) || overloads(emitter, value);
  if (comparing === search) return !isCertain(values[0]);
  const isSimplePair = values.length === 2 && values.every((value) => isSimple(emitter, value));
  const hasObject = values.some((value) => isOnly(emitter.typeOf(value), HOLDS_OBJECTS));
  return comparing === extreme && !values.some(isCertain) && (isSimplePair || !hasObject);
}

/** The condition for PHP's own function. It fills the temporaries too, unless statements have. */
function plainCondition(emitter: Emitter, values: Expression[], comparing: Comparing, operands: Operands): Code {
  const pending = operands.isEvaluated ? [] : operands.held;
  const read = (value: Expression): Code =>
    pending.find(({ node }) => node === value)?.assignment ?? operands.peek(value);
  const [needle, haystack] = values;
  const dependsOnNeedle = isOnly(emitter.typeOf(haystack), FLAT_ARRAY) && pending.every(({ node }) => node === needle);
  const isScanned = comparing === search && !dependsOnNeedle;
  if (isScanned) return `${emitter.runtime("Scanning::isPlainSearch")}(${values.map(read).join(", ")})`;
  const test = (value: Expression): Code => `\\is_scalar(${read(value)})`;
  const filled = pending.map(({ node }) => node);
  const others = values.filter((value) => !filled.includes(value) && mayBe(emitter.typeOf(value), HOLDS_OBJECTS));
  // Every argument must be evaluated, so `&&` cannot join those that fill a temporary.
  const areScalar = [filled.map(test).join(" & "), ...others.map(test)].filter(Boolean).join(" && ");
  if (comparing === search || values.length > 2 || operands.held.length > 0) return areScalar;
  // `max($date, $other)`. It takes a call, which is worth its place where objects are certain or the code is hot.
  const areOpaque = (): Code => `${emitter.runtime("Scanning::areOpaque")}(${values.map(read).join(", ")})`;
  if (values.some((value) => isOnly(emitter.typeOf(value), OBJECT))) return areOpaque();
  return others.length === 2 && isInLoop(needle) ? `${areScalar} || ${areOpaque()}` : areScalar;
}

function lowerGuardedCall(emitter: Emitter, node: Call, name: string, callee: string): Code {
  const comparing = FUNCTIONS.get(name)!;
  const values = node.args.items.map(({ value }) => value);
  const operands = new Operands(emitter, {
    computed: values.filter((value) => !isRepeatable(emitter, value)),
    variables: values.filter((value) => isSimple(emitter, value) && !isLiteral(emitter, value)),
  });
  operands.evaluateAhead(node);
  const condition = plainCondition(emitter, values, comparing, operands);
  const ours = callee + emitter.flat(node.args);
  // The arguments in temporaries have used up the lines that they span.
  const native = operands.held.length > 0 ? emitter.flatly(() => emitter.splice(node)) : emitter.splice(node);
  const choice = `${condition} ? ${native} : ${ours}`;
  const held = operands.held.filter(({ type }) => needsRelease(type)).map(({ temporary }) => temporary);
  if (held.length === 0) return group(node, choice);
  if (name === "in_array") return `(${held.join(" = ")} = ${choice})`;
  const steps = { before: [], held };
  return comparing === extreme && releaseAfterStatement(emitter, node, held)
    ? group(node, `${condition} ? ${native} : ${inSequence(emitter, steps, ours)}`)
    : inSequence(emitter, steps, choice);
}

/** max(array_column($rows, 'n'))  =>  Scanning::areScalar($list = array_column($rows, 'n')) ? max($list) : ... */
function lowerComputedList(emitter: Emitter, node: Call, callee: string): Code {
  const operands = new Operands(emitter, {
    computed: [node.args.items[0].value],
    variables: [],
    prefersTemporaries: true,
  });
  operands.evaluateAhead(node);
  const [{ temporary, assignment }] = operands.held;
  const test = `${emitter.runtime("Scanning::areScalar")}(${operands.isEvaluated ? temporary : assignment})`;
  const native = emitter.flatly(() => emitter.splice(node));
  const ours = callee + emitter.flat(node.args);
  const steps = { before: [], held: [temporary] };
  return releaseAfterStatement(emitter, node, steps.held)
    ? group(node, `${test} ? ${native} : ${inSequence(emitter, steps, ours)}`)
    : inSequence(emitter, steps, `${test} ? ${native} : ${ours}`);
}

/** What shows, from the one list that a call is given, that it needs the runtime. Null if the list cannot be read twice. */
function listTest(emitter: Emitter, name: string, { items }: Arguments): string | null {
  const values = items.map(({ value }) => value);
  const [list, other] = values;
  if (!isSimple(emitter, list) && !isPlainRead(emitter, list)) return null;
  const peeked = (): string => (isSimple(emitter, list) ? peek(emitter, list) : `${emitter.flat(list)} ?? null`);
  if (items[0].spread) return `!${emitter.runtime("Scanning::areScalar")}(${peeked()})`;
  if (FUNCTIONS.get(name)!.operator === "<=>")
    return values.length === 1 ? `${emitter.runtime("Scanning::ordersOverloads")}(${peeked()})` : null;
  // A scalar is compared with no member of what it meets, so a list of them leaves only the other value in doubt.
  if (name !== "array_keys" || values.length !== 2 || !isSimple(emitter, other)) return null;
  const isObject = mayBe(emitter.typeOf(other), OBJECT) ? `\\is_object(${peek(emitter, other)}) || ` : "";
  return `${isObject}!${emitter.runtime("Scanning::areScalar")}(${peeked()})`;
}

export function lowerLibraryCall(node: Call, emitter: Emitter): Code | undefined {
  const name = builtinCall(emitter, node, FUNCTIONS);
  if (name === null) return lowerFold(node, emitter);
  const comparing = FUNCTIONS.get(name)!;
  if (!isRewritten(emitter, comparing.operator) || isPlainCall(emitter, node, comparing)) return undefined;
  const callee = replacingCallee(node, helper(emitter, `Library::${name}`));
  const { items } = node.args;
  const values = items.map(({ value }) => value);
  const isOneList = comparing === extreme && items.length === 1;
  const isRegular =
    items.length > 0 &&
    items.every((item) => !item.name && (isOneList || !item.spread)) &&
    !mustStayCall(emitter, node);
  if (!isRegular) return callee + emitter.emit(node.args);
  if (canGuard(emitter, values, comparing)) return lowerGuardedCall(emitter, node, name, callee);
  const needsOurs = listTest(emitter, name, node.args);
  if (needsOurs) return group(node, `${needsOurs} ? ${callee}${emitter.flat(node.args)} : ${emitter.splice(node)}`);
  const isUnsure = isOneList && !isOnly(emitter.typeOf(values[0]).element ?? UNKNOWN, OBJECT);
  return isUnsure ? lowerComputedList(emitter, node, callee) : callee + emitter.emit(node.args);
}
