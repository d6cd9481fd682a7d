// Calls of built-in functions with arguments that older versions refuse.
import { ARRAY, isOnly, mayBe, NULL, OBJECT, UNDEFINED, valueOf } from "../../analysis/types/value-type.js";
import { VERSION_KEYS } from "../../analysis/versions/keys.js";
import { isGuarded, roundingCases } from "../../analysis/versions/library-uses.js";
import { lacks } from "../../analysis/versions/version-table.js";
import { quote } from "../../syntax/literals.js";
import { below, modelOf, scopeIn } from "../../syntax/model.js";
import { fold } from "../../syntax/names.js";
import { argumentFor, globalCallee, isLocal, literalName } from "../../syntax/queries.js";
import type { Call, Expression, MethodCall } from "../../syntax/tree.js";
import { builtinCall, replacingCallee } from "../shared/builtin-calls.js";
import type { Code } from "../shared/code.js";
import type { Emitter, Lowering } from "../shared/emitter.js";
import { lowerReflectorCall } from "../shared/reflectors.js";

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
  return below(program, "Method", "Function").some(
    (inner) => fold(inner.name.text) === fold(name ?? "") && scopeIn(inner).isGenerator,
  );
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

/** Replaces the rounding modes that the target lacks, and gives the function that takes what stands for them. */
export function roundingCallee(node: Call, emitter: Emitter): Code | undefined {
  const cases = lacks(emitter.settings.target, "rounding mode") ? roundingCases(node) : [];
  if (cases.length === 0) return undefined;
  for (const { node: mode, name } of cases) emitter.substitute(mode, ROUNDING_CONSTANTS.get(name) ?? quote(name));
  const hasConstants = cases.every(({ name }) => ROUNDING_CONSTANTS.has(name));
  return hasConstants ? emitter.emit(node.callee) : emitter.runtime("Rounding::round");
}

/** round($n, 2, RoundingMode::HalfEven)  =>  round($n, 2, \PHP_ROUND_HALF_EVEN) */
function lowerRound(node: Call, emitter: Emitter): Code | undefined {
  const callee = roundingCallee(node, emitter);
  return callee && callee + emitter.splice(node, node.callee.end);
}

/** $property->isReadable(null)  =>  Accessibility::of($property, 'isReadable')->isReadable(null) */
function lowerAccessibility(node: MethodCall, emitter: Emitter): Code | undefined {
  const method = node.name.kind === "Identifier" ? node.name.text : "";
  // Files and streams have such methods too, with no parameters.
  if (!/^is(?:Readable|Writable)$/i.test(method) || node.args.items.length === 0) return undefined;
  const { index, members, program, settings } = emitter;
  if (!lacks(settings.target, "isReadable or isWritable of a property")) return undefined;
  const type = emitter.typeOf(node.object);
  const model = modelOf(node);
  // Symfony's PropertyAccessor has them too, with two parameters, and a lowering of its own.
  const mayBeAccessor = (): boolean =>
    node.args.items.length === 2 &&
    mayBe(emitter.typeOf(node.args.items[0].value), OBJECT) &&
    model.mentions().some(({ resolved }) => resolved.includes("PropertyAccess"));
  const reflects = (): boolean =>
    model.mentionsOf("ReflectionProperty").length + model.methodCallsOf("getProperty", "getProperties").length > 0 &&
    !mayBeAccessor();
  if (!(type.classes.length > 0 ? members.classOf(type)?.isA("ReflectionProperty") : reflects())) return undefined;
  if (!index.hasLinkedProperties() && isGuarded(program, method)) return undefined;
  return lowerReflectorCall(node, emitter, "Accessibility::of");
}

export const accessibilityLowering: Lowering = { MethodCall: lowerAccessibility };

export const libraryLowering: Lowering = {
  Call(node, emitter) {
    const name = builtinCall(emitter, node, FUNCTIONS);
    if (name === null) return undefined;
    return name === "round" ? lowerRound(node, emitter) : lowerIteratorCall(node, name, emitter);
  },
};
