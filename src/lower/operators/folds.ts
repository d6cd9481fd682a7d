// array_sum($a)  =>  Folds::meetsOverload($a, '+') ? Folds::array_sum($a) : array_sum($a)
import { mayBe, RICH_ARRAY } from "../../analysis/types/value-type.js";
import type { Call } from "../../syntax/tree.js";
import { builtinCall, mustStayCall, replacingCallee } from "../shared/builtin-calls.js";
import type { Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";
import { isSimple, peek } from "../shared/places.js";
import { group } from "../shared/statements.js";
import { isRewritten } from "./dispatch.js";

const OPERATORS = new Map([
  ["array_sum", "+"],
  ["array_product", "*"],
]);

export function lowerFold(node: Call, emitter: Emitter): Code | undefined {
  const name = builtinCall(emitter, node, OPERATORS);
  if (name === null || !isRewritten(emitter, OPERATORS.get(name)!)) return undefined;
  const { items, isPlaceholder } = node.args;
  const isOneValue = items.length === 1 && !items[0].spread;
  if (isOneValue ? !mayBe(emitter.typeOf(items[0].value), RICH_ARRAY) : !isPlaceholder && !items[0]?.spread)
    return undefined;
  const callee = replacingCallee(node, emitter.runtime(`Folds::${name}`));
  if (!isOneValue || !isSimple(emitter, items[0].value) || mustStayCall(emitter, node))
    return callee + emitter.emit(node.args);
  const test = `${emitter.runtime("Folds::meetsOverload")}(${peek(emitter, items[0].value)}, '${OPERATORS.get(name)}')`;
  return group(node, `${test} ? ${callee}${emitter.flat(node.args)} : ${emitter.splice(node)}`);
}
