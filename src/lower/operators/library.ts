// Built-in functions that compare.  max($a, $b)  =>  \Howdah\V2\Library::max($a, $b)
import { FLAT_ARRAY, HOLDS_OBJECTS, isOnly, mayBe, NULL, SCALAR } from "../../analysis/types/value-type.js";
import type { Code } from "../shared/code.js";
import { isLocal, keywordConstant, unparen } from "../../syntax/queries.js";
import type { Call, Expression } from "../../syntax/tree.js";
import { builtinCall, replacingCallee } from "../shared/builtin-calls.js";
import type { Emitter } from "../shared/emitter.js";
import { isLiteral, isSimple, peek } from "../shared/places.js";
import { group } from "../shared/statements.js";
import { helper, isRewritten } from "./dispatch.js";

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
    value.items.length <= 16 &&
    value.items.every((item) => item && !item.key && isLiteral(emitter, item.value))
  );
}

/** For `max($a, $b)` and `in_array($a, [1, 2])`: the variables that need only be scalar for PHP's own function to do. */
function scalarOperands(emitter: Emitter, node: Call, comparing: Comparing): Expression[] | null {
  const { items } = node.args;
  if (items.length < 2 || !items.every(({ name, spread, value }) => !name && !spread && isRepeatable(emitter, value)))
    return null;
  const values = items.map(({ value }) => value);
  if (comparing !== extreme && !(comparing === search && isOnly(emitter.typeOf(values[1]), FLAT_ARRAY))) return null;
  return values.filter(
    (value) => !isOnly(emitter.typeOf(value), SCALAR | NULL | FLAT_ARRAY) && isSimple(emitter, value),
  );
}

export function lowerLibraryCall(node: Call, emitter: Emitter): Code | undefined {
  const name = builtinCall(emitter, node, FUNCTIONS);
  const comparing = name === null ? undefined : FUNCTIONS.get(name);
  if (!comparing || !isRewritten(emitter, comparing.operator) || isPlainCall(emitter, node, comparing))
    return undefined;
  const callee = replacingCallee(node, helper(emitter, `Library::${name}`));
  const [only, ...others] = node.args.items;
  if (comparing === sort && only && others.length === 0 && !only.spread && isLocal(only.value)) {
    const needsOurs = `${emitter.runtime("Scanning::ordersOverloads")}(${peek(emitter, only.value)})`;
    return group(node, `${needsOurs} ? ${callee}${emitter.flat(node.args)} : ${emitter.splice(node)}`);
  }
  const operands = scalarOperands(emitter, node, comparing);
  if (!operands?.length) return callee + emitter.emit(node.args);
  const condition = operands.map((operand) => `\\is_scalar(${peek(emitter, operand)})`).join(" && ");
  return group(node, `${condition} ? ${emitter.splice(node)} : ${callee}${emitter.flat(node.args)}`);
}
