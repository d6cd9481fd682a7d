// Calls of built-in functions with arguments that older versions refuse.
import { ARRAY, isOnly, mayBe, NULL, OBJECT, UNDEFINED, valueOf } from "../../analysis/types/value-type.js";
import { VERSION_KEYS } from "../../analysis/versions/keys.js";
import { roundingCases } from "../../analysis/versions/rounding.js";
import { lacks } from "../../analysis/versions/version-table.js";
import { quote } from "../../syntax/literals.js";
import { fold } from "../../syntax/names.js";
import { argumentFor, globalCallee, isLocal, literalName } from "../../syntax/queries.js";
import type { Call, Expression } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";
import { builtinCall, replacingCallee } from "../shared/builtin-calls.js";
import type { Code } from "../shared/code.js";
import type { Emitter, Lowering } from "../shared/emitter.js";
import { isGenerator } from "./type-checks.js";

const FUNCTIONS = new Set(["iterator_to_array", "iterator_count", "round"]);

const ROUNDING_CONSTANTS = new Map([
  ["HalfAwayFromZero", "\\PHP_ROUND_HALF_UP"],
  ["HalfTowardsZero", "\\PHP_ROUND_HALF_DOWN"],
  ["HalfEven", "\\PHP_ROUND_HALF_EVEN"],
  ["HalfOdd", "\\PHP_ROUND_HALF_ODD"],
]);

/** Whether the call names a generator of this file, which old code may know to be one whatever its declared type. */
function callsGenerator({ program }: Emitter, node: Expression): boolean {
  const name = node.kind === "MethodCall" || node.kind === "StaticCall" ? literalName(node.name) : globalCallee(node);
  let found = false;
  walk(program, (inner) => {
    if (inner.kind === "Method" || inner.kind === "Function")
      found ||= fold(inner.name.text) === fold(name ?? "") && isGenerator(inner);
  });
  return found;
}

/** Code that was written for PHP 8.1 passes no array, and must stay as it is. So an unknown value needs a sign of newer code. */
function mayPassArray(emitter: Emitter, argument: Expression | undefined): boolean {
  const type = argument && valueOf(emitter.typeOf(argument));
  if (type && !mayBe(type, ARRAY)) return false;
  if (emitter.settings.operators === "all" || emitter.index.has(VERSION_KEYS.newerSource)) return true;
  return type !== undefined && isOnly(type, ARRAY | OBJECT | NULL) && !callsGenerator(emitter, argument!);
}

/** iterator_count($items)  =>  iterator_count(\is_array($items) ? new \ArrayIterator($items) : $items) */
function lowerIteratorCall(node: Call, name: string, emitter: Emitter): Code | undefined {
  if (!lacks(emitter.settings.target, "array given to an iterator function")) return undefined;
  const argument = argumentFor(node.args.items, "iterator", 0);
  if (!argument || argument.spread) {
    const isPiped = node.parent?.kind === "Binary" && node.parent.operator === "|>";
    if (!isPiped && !mayPassArray(emitter, undefined)) return undefined;
    return replacingCallee(node, emitter.runtime(`Iterables::${name}`)) + emitter.emit(node.args);
  }
  const { value } = argument;
  if (!mayPassArray(emitter, value)) return undefined;
  const variable = isLocal(value) && !mayBe(emitter.typeOf(value), UNDEFINED) ? emitter.flat(value) : null;
  const traversable = variable
    ? `\\is_array(${variable}) ? new \\ArrayIterator(${variable}) : ${variable}`
    : `${emitter.runtime("Iterables::traversable")}(${emitter.emit(value)})`;
  return emitter.splice(node, node.start, value.start) + traversable + emitter.splice(node, value.end);
}

/** round($n, 2, RoundingMode::HalfEven)  =>  round($n, 2, \PHP_ROUND_HALF_EVEN) */
function lowerRound(node: Call, emitter: Emitter): Code | undefined {
  const cases = lacks(emitter.settings.target, "rounding mode") ? roundingCases(node) : [];
  if (cases.length === 0) return undefined;
  for (const { node: mode, name } of cases) emitter.substitute(mode, ROUNDING_CONSTANTS.get(name) ?? quote(name));
  if (cases.every(({ name }) => ROUNDING_CONSTANTS.has(name))) return emitter.splice(node);
  return emitter.runtime("Rounding::round") + emitter.emit(node.args);
}

export const libraryLowering: Lowering = {
  Call(node, emitter) {
    const name = builtinCall(emitter, node, FUNCTIONS);
    if (name === null) return undefined;
    return name === "round" ? lowerRound(node, emitter) : lowerIteratorCall(node, name, emitter);
  },
};
