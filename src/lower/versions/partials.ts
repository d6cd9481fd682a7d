// Partial application. A call evaluates the bound arguments, so PHP itself checks their types and takes references.
//
// str_pad(?, 3)        =>  static fn (string $string): string => str_pad($string, 3)
// str_pad(?, width())  =>  (static fn (int $length) => static fn (string $string): string => ...)(width())
// $pad(?, width())     =>  Partial::of($pad(...), '?, _')(width())
import { BUILTIN_KINDS, isOnly, mayBe, OBJECT, UNDEFINED, valueOf } from "../../analysis/types/value-type.js";
import { lacksType, partsOf } from "../../analysis/versions/declared-types.js";
import {
  type Application,
  applicationOf,
  isPartial,
  isPlaceholder,
  isRest,
  type Parameter,
  type PartialCall,
  type Signature,
  signatureOf,
} from "../../analysis/versions/partials.js";
import { lacks } from "../../analysis/versions/version-table.js";
import { RUNTIME_NAMESPACE } from "../../runtime/index.js";
import { quote } from "../../syntax/literals.js";
import { isLocal, isThis, unparen } from "../../syntax/queries.js";
import type { Argument, Arguments, Expression, Node } from "../../syntax/tree.js";
import { childrenOf } from "../../syntax/walk.js";
import type { Code } from "../shared/code.js";
import { type Emitter, type Lowering, type Rewritten, UNCHANGED } from "../shared/emitter.js";
import { isLiteral } from "../shared/places.js";
import { leadsInterpolation } from "../shared/receivers.js";
import { roundingCallee } from "./library.js";

/** A copy of a node for the other lowerings to read. The source's own may be emitted again, and must not change. */
function copyOf<Copied extends Node>(node: Copied, changes: object): Copied {
  const copy = { ...node, ...changes };
  return Object.assign(copy, { children: childrenOf(copy) });
}

/** An expression of unknown type, which is emitted as this text. */
function standIn(emitter: Emitter, { start, end, scope, parent }: Node, text: string): Expression {
  const node: Expression = { kind: "Placeholder", isRest: false, start, end, scope, parent, children: [] };
  emitter.substitute(node, text);
  return node;
}

/** The call with other arguments, as the other lowerings write it: `max(?, $floor)` still honours overloads. */
function emitCall(emitter: Emitter, node: PartialCall, args: Arguments, changes: object = {}): Code {
  // As an item of an array it needs no parentheses, and can put nothing around its statement.
  const parent = { kind: "ArrayItem", start: node.start, end: node.end, scope: node.scope, parent: node.parent };
  const { inConstantExpression } = emitter;
  emitter.inConstantExpression = false;
  const code = emitter.emit(copyOf(node, { ...changes, args, parent }));
  emitter.inConstantExpression = inConstantExpression;
  return code;
}

/** The arguments of a real call, with these texts for some values. The text for `...` may be several, or none. */
function filledIn(emitter: Emitter, args: Arguments, texts: Map<Argument, string>): Arguments {
  const items = args.items.map((item) =>
    texts.has(item)
      ? copyOf(item, { value: standIn(emitter, item.value, texts.get(item)!), spread: isRest(item) })
      : item,
  );
  const filled = copyOf(args, { items, isPlaceholder: false });
  if (args.items.some(isRest) && texts.get(args.items.at(-1)!) === "")
    emitter.substitute(
      filled,
      `(${items
        .slice(0, -1)
        .map((item) => emitter.flat(item))
        .join(", ")})`,
    );
  return filled;
}

/** The call that a pipe makes of a partial application with one placeholder. */
export function callWith(emitter: Emitter, node: PartialCall, value: Code): Code {
  const texts = new Map([[node.args.items.find(isPlaceholder)!, value]]);
  return emitCall(emitter, node, filledIn(emitter, node.args, texts));
}

/** The callee checks a value itself, so a type that cannot be written here is left out. */
function writable(emitter: Emitter, type: string | null): string | null {
  const isLacking = lacksType(type) && lacks(emitter.settings.target, "DNF or standalone type");
  return isLacking || /(?:^|\|)(?:self|parent|static)(?:\||$)/.test(type ?? "") ? null : type;
}

function declaration(emitter: Emitter, { name, type, byRef, variadic }: Parameter): string {
  return `${writable(emitter, type) ?? ""} ${byRef ? "&" : ""}${variadic ? "..." : ""}$${name}`.trim();
}

/** Whether the closure can name the value where it is used, and gets just what the parameter would have. */
function staysInPlace(emitter: Emitter, value: Expression, { type, byRef }: Parameter, taken: string[]): boolean {
  const node = unparen(value);
  const actual = emitter.typeOf(node);
  const isSteady = isLocal(node)
    ? !mayBe(actual, UNDEFINED) && !taken.includes(node.name) && !emitter.isSubstituted(node)
    : isLiteral(emitter, node);
  if (!isSteady || byRef || type === null || type === "mixed") return isSteady && !byRef;
  const parts = partsOf(type);
  const exact = parts.filter((part) => part !== "callable" && part !== "iterable");
  const kinds = exact.reduce((all, part) => all | (BUILTIN_KINDS.get(part) ?? 0), 0);
  const isInstance = actual.classes.length > 0 && actual.classes.every((name) => parts.includes(`\\${name}`));
  return isOnly(valueOf(actual), kinds | (isInstance ? OBJECT : 0));
}

/** Null if the closure needs more than the build knows. A built-in function must be given what is left over, to refuse it. */
function restText({ args: { items } }: PartialCall, { isBuiltin }: Signature, { rest }: Application): string | null {
  const isVariadic = rest.some(({ variadic }) => variadic);
  const isNamed = items.some(({ name }) => name);
  if (rest.some(({ isOptional, variadic, value }) => isOptional && !variadic && !value)) return null;
  if (isVariadic ? isNamed : isBuiltin) return null;
  return rest.map(({ name, variadic }) => `${isNamed ? `${name}: ` : variadic ? "..." : ""}$${name}`).join(", ");
}

function closureOf(emitter: Emitter, signature: Signature, parameters: string[], uses: string[], call: Code): Code {
  // With overloads, `array_sum` may give an object.
  const isReplaced = signature.isBuiltin && call.includes(RUNTIME_NAMESPACE);
  const returns = isReplaced ? "mixed" : writable(emitter, signature.returns);
  const head = `${signature.byRef ? "&" : ""}(${parameters.join(", ")})`;
  const type = returns ? `: ${returns}` : "";
  const givesNothing = returns === "void" || returns === "never";
  if (!givesNothing && !uses.some((use) => use.startsWith("&"))) return `fn ${head}${type} => ${call}`;
  const captures = uses.length > 0 ? ` use (${[...new Set(uses)].join(", ")})` : "";
  return `function ${head}${captures}${type} { ${givesNothing ? "" : "return "}${call}; }`;
}

/** An arrow function takes in all that follows it, even `and`. */
function asOperand({ parent }: Node, closure: Code): Code {
  const ends = (node: Node): boolean => /^(?:Argument|Command|Paren|ExpressionStatement)$/.test(node.kind);
  return ends(parent!) || (parent!.kind === "Assign" && ends(parent!.parent!)) ? closure : `(${closure})`;
}

function lowerKnown(emitter: Emitter, node: PartialCall, signature: Signature): Code | undefined {
  const { items } = node.args;
  const application = applicationOf(signature, items);
  const rest = application && (items.some(isRest) ? restText(node, signature, application) : "");
  if (!application || typeof rest !== "string") return undefined;
  const { targets } = application;
  const open = [...targets].filter(([item]) => isPlaceholder(item)).map(([, parameter]) => parameter);
  const bound = [...targets].filter(([item]) => !isPlaceholder(item)).map(([{ value }, to]) => ({ value, to }));
  const names = [...targets.values(), ...application.rest].map(({ name }) => name);
  if (node.kind === "MethodCall") {
    let name = "object";
    while (names.includes(name)) name += "_";
    bound.unshift({ value: node.object, to: { name, type: null } });
  }
  const taken = [...open, ...application.rest].map(({ name }) => name);
  const moving = bound.filter(({ value, to }) => !staysInPlace(emitter, value, to, taken));
  // What is evaluated for one argument may change the variable of another.
  const isVariable = (value: Expression): boolean => isLocal(unparen(value)) && !isThis(value);
  const passed = bound.filter((one) => moving.includes(one) || (moving.length > 0 && isVariable(one.value)));
  const captured = bound.filter((one) => !passed.includes(one) && isVariable(one.value));

  const texts = new Map(items.filter(isRest).map((item) => [item, rest]));
  for (const [item, { name }] of targets)
    if (isPlaceholder(item) || passed.some(({ value }) => value === item.value)) texts.set(item, `$${name}`);
  const movesReceiver = node.kind === "MethodCall" && passed[0]?.value === node.object;
  const changes = movesReceiver ? { object: standIn(emitter, node.object, `$${passed[0].to.name}`) } : {};
  const call = emitter.flatly(() => emitCall(emitter, node, filledIn(emitter, node.args, texts), changes));

  const parameters = [
    ...open.map((parameter) => declaration(emitter, parameter)),
    ...application.rest.map(
      (one) => declaration(emitter, one) + (one.isOptional && one.value ? ` = ${one.value}` : ""),
    ),
  ];
  const uses = [
    ...passed.map(({ to }) => `${to.byRef ? "&" : ""}$${to.name}`),
    ...captured.map(({ value }) => emitter.flat(unparen(value))),
  ];
  const modifier = bound.some(({ value }) => isThis(value)) ? "" : "static ";
  const closure = modifier + closureOf(emitter, signature, parameters, uses, call);
  if (passed.length === 0) return asOperand(node, closure);
  const head = `(${passed.map(({ to }) => declaration(emitter, to)).join(", ")})`;
  const binder = `${modifier}fn ${head} => ${closure}`;
  return `(${binder})(${passed.map(({ value }) => emitter.emit(value)).join(", ")})`;
}

/** `f(...)` for `f(?, 1)` */
function emitCallable(emitter: Emitter, node: PartialCall): Code {
  const args = copyOf(node.args, { items: [] });
  emitter.substitute(args, "(...)");
  return emitCall(emitter, node, args);
}

function lowerUnknown(emitter: Emitter, node: PartialCall, callee = emitCallable(emitter, node)): Code {
  const { items } = node.args;
  if (items.every(isRest)) return callee;
  const mark = (item: Argument): string => (isRest(item) ? "..." : isPlaceholder(item) ? "?" : "_");
  const shape = items.map((item) => (item.name ? `${item.name.text}: ` : "") + mark(item)).join(", ");
  const bound = items.filter((item) => !isPlaceholder(item)).map(({ value }) => emitter.emit(value));
  return `${emitter.runtime("Partial::of")}(${callee}, ${quote(shape)})(${bound.join(", ")})`;
}

export function lowerPartial(node: PartialCall, emitter: Emitter): Code {
  const rounder = node.kind === "Call" ? roundingCallee(node, emitter) : undefined;
  const signature = rounder || node.args.items.every(isRest) ? undefined : signatureOf(node, emitter);
  const code =
    (signature && lowerKnown(emitter, node, signature)) ?? lowerUnknown(emitter, node, rounder && `${rounder}(...)`);
  if (!leadsInterpolation(node)) return code;
  // In "{$...}" code must start with a dollar sign.
  const variable = emitter.temporary("partial");
  return `\${[${variable} = ${code}, ${quote(variable.slice(1))}][1]}`;
}

/** A target that has the syntax keeps it, but for a function that the runtime stands in for, whose signature differs. */
function rewritePartial(node: Node, emitter: Emitter): Rewritten {
  if (!isPartial(node)) return undefined;
  if (lacks(emitter.settings.target, "partial application")) return lowerPartial(node, emitter);
  if (node.kind !== "Call" || node.callee.kind !== "Name") return undefined;
  const isReplaced =
    !emitter.inConstantExpression && emitter.flatly(() => emitCallable(emitter, node)).includes(RUNTIME_NAMESPACE);
  return isReplaced ? lowerPartial(node, emitter) : (emitter.spliceChanges(node) ?? UNCHANGED);
}

export const partialLowering: Lowering = {
  Call: rewritePartial,
  MethodCall: rewritePartial,
  StaticCall: rewritePartial,
  Construct: rewritePartial,
};
