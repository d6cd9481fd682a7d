// Newer syntax that has a plain form on older targets.
import { typeText } from "../../analysis/program/signatures-from-tree.js";
import { passesByReference } from "../../analysis/types/members.js";
import { FLOAT, fromDeclared, INT, isOnly, mayBe, NUMBER } from "../../analysis/types/value-type.js";
import { lacks, needs } from "../../analysis/versions/version-table.js";
import type { Code } from "../shared/code.js";
import { enclosingClass, hasModifier, literalName, unparen } from "../../syntax/queries.js";
import type { Argument, Binary, ClassConstant, ClassLike, ConstantGroup, Modifier, New } from "../../syntax/tree.js";
import type { Emitter, Lowering } from "../shared/emitter.js";
import { isSimple } from "../shared/places.js";
import { inSequence } from "../shared/statements.js";

export function losesReadonly(emitter: Emitter, owner: ClassLike): boolean {
  return (
    hasModifier(owner, "readonly") &&
    lacks(emitter.settings.target, owner.name ? "readonly class" : "readonly anonymous class")
  );
}

/** readonly class A { public int $n; }  =>  class A { public readonly int $n; } */
function lowerReadonly(node: Modifier, emitter: Emitter): Code | undefined {
  const parent = node.parent!;
  if (parent.kind === "Class") return node.text === "readonly" && losesReadonly(emitter, parent) ? "" : undefined;
  if (
    (parent.kind !== "PropertyGroup" && parent.kind !== "Parameter") ||
    parent.modifiers.at(-1) !== node ||
    hasModifier(parent, "readonly")
  )
    return undefined;
  const owner = enclosingClass(parent);
  return owner && losesReadonly(emitter, owner) ? `${node.text === "var" ? "public" : node.text} readonly` : undefined;
}

/** const float RATE = 1;  =>  const RATE = 1 * 1.0; */
function lowerTypedConstants(node: ConstantGroup, emitter: Emitter): Code | undefined {
  const { type, items } = node;
  if (!type || !lacks(emitter.settings.target, "typed class constant")) return undefined;
  const declared = fromDeclared(typeText(type, null));
  for (const { value } of mayBe(declared, FLOAT) && !mayBe(declared, INT) ? items : []) {
    const actual = emitter.inference.typeOfConstant(value!);
    if (!mayBe(actual, INT)) continue;
    if (!isOnly(declared, FLOAT) && !isOnly(actual, NUMBER))
      emitter.report(needs("typed class constant", emitter.settings.target), value!);
    const text =
      value!.kind === "Number" && /^(?:0|[1-9][\d_]*)$/.test(value!.text)
        ? `${value!.text}.0`
        : `(${emitter.flat(value!)}) * 1.0`;
    emitter.substitute(value!, text);
  }
  return emitter.splice(node, node.start, type.start) + emitter.splice(node, items[0].start);
}

/** new Foo()->bar()  =>  (new Foo())->bar() */
function lowerDereferencedNew(node: New, emitter: Emitter): Code | undefined {
  const parent = node.parent!;
  const isDereferenced =
    parent.start === node.start &&
    /^(?:Offset|Property|StaticProperty|ClassConstant|Call|MethodCall|StaticCall)$/.test(parent.kind);
  return isDereferenced && lacks(emitter.settings.target, "member access on new")
    ? `(${emitter.splice(node)})`
    : undefined;
}

/** Foo::{$name}  =>  classConstant(Foo::class, $name, ...). The closure looks the constant up in this scope. */
function lowerDynamicConstant(node: ClassConstant, emitter: Emitter): Code | undefined {
  const { class: owner, name } = node;
  if (name.kind === "Identifier" || !lacks(emitter.settings.target, "dynamic class constant")) return undefined;
  const literal = literalName(name);
  if (literal !== null && /^[a-z_]\w*$/i.test(literal)) return `${emitter.emit(owner)}::${literal}`;
  if (emitter.inConstantExpression) emitter.report(needs("dynamic class constant", emitter.settings.target), node);
  const args = [
    emitter.emit(owner) + (owner.kind === "Name" ? "::class" : ""),
    emitter.emit(name),
    "static fn (string $name): mixed => \\constant($name)",
  ];
  return `${emitter.runtime("ClassConstants::classConstant")}(${args.join(", ")})`;
}

const FIRST_ARGUMENT = { name: null, spread: false } as Argument;

/** $text |> trim(...)  =>  trim($text) */
function lowerPipe(node: Binary, emitter: Emitter): Code | undefined {
  if (node.operator !== "|>" || !lacks(emitter.settings.target, "pipe operator")) return undefined;
  const right = unparen(node.right);
  const info =
    right.kind === "Call" && right.args.isPlaceholder && right.callee.kind === "Name"
      ? emitter.index.function(right.callee)
      : undefined;
  const value = emitter.emit(node.left);
  if (right.kind === "Call" && info && !passesByReference({ info, isOverridable: false }, FIRST_ARGUMENT, 0)) {
    return `${emitter.flatly(() => emitter.emit(right)).replace(/\(\s*\.\.\.\s*\)$/, "")}(${value})`;
  }
  const temporary = emitter.temporary();
  // `?? null` makes a value of the variable, so that a by-reference parameter is refused as it is for a pipe.
  const callee =
    isSimple(emitter, node.right) || node.right.kind === "Paren"
      ? emitter.emit(node.right)
      : `(${emitter.emit(node.right)})`;
  return inSequence(
    emitter,
    { before: [`${temporary} = ${value}`], held: [temporary] },
    `${callee}(${temporary} ?? null)`,
  );
}

export const syntaxLowering: Lowering = {
  Modifier: lowerReadonly,
  ConstantGroup: lowerTypedConstants,
  New: lowerDereferencedNew,
  ClassConstant: lowerDynamicConstant,
  Binary: lowerPipe,
};
