// A trait's constants move into the classes that use it. The trait's own code gets their values, so that it
// also works in a class that is not compiled.
//
// trait T { const N = 4; function n() { return self::N; } }  =>  trait T { function n() { return 4; } }
// class A { use T; }                                         =>  class A { use T; const N = 4; }
import { asOperand, copiedValue, traitConstants } from "../../analysis/versions/known-values.js";
import { fileClassOf } from "../../analysis/versions/portable-values.js";
import { lacks, needs } from "../../analysis/versions/version-table.js";
import { quote } from "../../syntax/literals.js";
import { within } from "../../syntax/model.js";
import { docCommentOf, enclosingClass } from "../../syntax/queries.js";
import type { ClassConstant, ClassLike, ConstantGroup, Node } from "../../syntax/tree.js";
import type { Contributor } from "../classes/index.js";
import { BLANK_LINE, type Code } from "../shared/code.js";
import type { Emitter, Lowering } from "../shared/emitter.js";

function lacksThem({ settings }: Emitter): boolean {
  return lacks(settings.target, "constant in a trait");
}

/** What `self::NAME` is in a trait, or null if that is no constant of the trait's. */
function valueIn(emitter: Emitter, node: ClassLike, name: string): string | null {
  const trait = emitter.index.hierarchyOf(node);
  const constants = traitConstants(emitter.index, [trait, ...trait.traits()]);
  const constant = constants.find((candidate) => candidate.name === name);
  return constant ? copiedValue(emitter.index, constant.value, trait, constants) : null;
}

function namesFile(member: Node): boolean {
  return (
    member.kind === "ConstantGroup" &&
    within(member, "MagicConstant").some(({ text }) => /^__(?:DIR|FILE)__$/.test(text))
  );
}

function removeConstants(node: ConstantGroup, emitter: Emitter): Code | undefined {
  const trait = node.parent!;
  if (trait.kind !== "Class" || trait.flavor !== "trait" || !lacksThem(emitter)) return undefined;
  for (const { name, value } of node.items) {
    if (valueIn(emitter, trait, name.text) !== null) continue;
    const obstacle = "its value cannot be copied into another class";
    emitter.report(needs("constant in a trait", emitter.settings.target, obstacle), value!);
  }
  if (trait.members.find(namesFile) === node) {
    const code = `${BLANK_LINE}final class ${fileClassOf(trait.name!.text)} { const DIR = __DIR__, FILE = __FILE__; }`;
    emitter.insertions.push({ offset: trait.end, code });
  }
  // Its doc comment would go to the next member, so that becomes a plain one.
  const doc = docCommentOf(node, emitter.program, emitter.source);
  if (doc) emitter.insertions.push({ offset: doc.start, code: "/* " });
  return "";
}

function lowerUse(node: ClassConstant, emitter: Emitter): Code | undefined {
  const { class: owner, name } = node;
  if (owner.kind !== "Name" || name.kind !== "Identifier" || !lacksThem(emitter)) return undefined;
  const trait = owner.resolved === "self" || owner.resolved === "static" ? enclosingClass(node) : null;
  const value = trait?.flavor === "trait" ? valueIn(emitter, trait, name.text) : null;
  if (value === null) return undefined;
  if (owner.resolved === "static")
    return `(\\defined(static::class . ${quote(`::${name.text}`)}) ? static::${name.text} : (${value}))`;
  return "object" in node.parent! || "class" in node.parent! || "callee" in node.parent!
    ? `(${value})`
    : asOperand(value);
}

export const contributeTraitConstants: Contributor = (node, emitter, plan) => {
  if (node.flavor === "trait" || !lacksThem(emitter) || !node.members.some(({ kind }) => kind === "TraitUse")) return;
  const { index } = emitter;
  const owner = index.hierarchyOf(node);
  for (const { name, value, modifiers } of traitConstants(index, owner.traits())) {
    const isFinalAbove = modifiers?.includes("final") && owner.parent?.constant(name);
    if (isFinalAbove || owner.info.constants.some((own) => own.name === name)) continue;
    const code = copiedValue(index, value, owner);
    // The trait's own file reports a value that cannot be copied.
    if (code !== null) plan.members.push(`${modifiers || "public"} const ${name} = ${code};`);
  }
};

export const traitConstantLowering: Lowering = { ConstantGroup: removeConstants, ClassConstant: lowerUse };
