// A trait's member that the parent of its user has too. Newer versions let the trait's override it.
import * as messages from "../../../diagnostics/catalogue/versions.js";
import { modelOf } from "../../../syntax/model.js";
import { fold } from "../../../syntax/names.js";
import type { ClassLike, Node } from "../../../syntax/tree.js";
import type { Found, Hierarchy } from "../../program/hierarchy.js";
import type { ProgramIndex } from "../../program/program-index.js";
import { hasHooks, type PropertyInfo } from "../../program/signatures.js";
import { foldedValue, traitConstants, valuesOf } from "../../versions/known-values.js";
import type { MemberValue } from "../../versions/portable-values.js";
import { lacks, needs, since } from "../../versions/version-table.js";
import type { Checker, Checks } from "../checker.js";

const OVERRIDE = "trait member that overrides an inherited one";
const SHARED_STATIC = "static property of a trait that a parent has too";
/** Those of which two spellings are two values. */
const PLAIN_LITERAL = /^\(?(?:'[^']*'|-?[1-9]\d*|0|true|false|null|\[(?:'[^']*'(?:, '[^']*')*)?\])\)?$/;

function literalOf(index: ProgramIndex, member: MemberValue | undefined, self: Hierarchy): string | undefined {
  const code = member && foldedValue(index, member.value, self);
  return code && PLAIN_LITERAL.test(code) ? code.replace(/^\((.*)\)$/, "$1") : undefined;
}

function defaultOf(index: ProgramIndex, { info, owner, trait }: Found<PropertyInfo>): string | undefined {
  if (!info.hasDefault) return info.type === null ? "null" : "uninitialised";
  const member = valuesOf(index, trait ?? owner).find(({ kind, name }) => kind === "property" && name === info.name);
  return literalOf(index, member, owner);
}

function differ(ours: string | undefined, theirs: string | undefined): boolean {
  return ours !== undefined && theirs !== undefined && ours !== theirs;
}

/** Only code that names both classes can tell for certain that they share a value. */
function namesBoth(place: Node, property: string): boolean {
  const owners = modelOf(place)
    .all("StaticProperty")
    .filter(({ name }) => name.kind === "Identifier" && name.text === property)
    .flatMap((node) => (node.class.kind === "Name" ? fold(node.class.resolved) : []));
  return new Set(owners.filter((owner) => owner !== "self" && owner !== "static")).size > 1;
}

function checkProperty(own: Found<PropertyInfo>, place: Node, { index, settings: { target }, report }: Checker): void {
  const { name, isStatic, visibility } = own.info;
  const inherited = own.owner.propertyChain(name)[1];
  if (
    !own.trait ||
    !inherited ||
    inherited.owner.info.origin === "php" ||
    [own, inherited].some(({ info }) => hasHooks(info))
  )
    return;
  const clashes =
    visibility !== inherited.info.visibility || differ(defaultOf(index, own), defaultOf(index, inherited));
  if (clashes) report(needs(OVERRIDE, target, `the two declare $${name} differently`), place);
  else if (isStatic && lacks(target, SHARED_STATIC) && namesBoth(place, name)) {
    const now = `this trait gives the class a $${name} of its own`;
    const fix = `Declare $${name} in the class as well`;
    report(messages.newerBehaviour(now, since(SHARED_STATIC), "it shares its parent's", target, fix), place);
  }
}

function checkConstants(owner: Hierarchy, place: Node, { index, settings: { target }, report }: Checker): void {
  // For 8.1 they become the class's own, which may override anything.
  if (lacks(target, "constant in a trait")) return;
  for (const constant of traitConstants(index, owner.traits())) {
    const { name } = constant;
    const inherited: MemberValue = { kind: "constant", name, value: [{ class: "parent", name }] };
    const isOwn = owner.info.constants.some((other) => other.name === name);
    if (!isOwn && differ(literalOf(index, constant, owner), literalOf(index, inherited, owner)))
      report(needs(OVERRIDE, target, `the two declare ${name} differently`), place);
  }
}

export const traitChecks: Checks = {
  Class(node: ClassLike, checker) {
    const use = node.members.find(({ kind }) => kind === "TraitUse");
    if (!use || node.extends.length === 0 || !lacks(checker.settings.target, OVERRIDE)) return;
    const owner = checker.index.hierarchyOf(node);
    for (const property of owner.ownProperties().values()) checkProperty(property, use, checker);
    checkConstants(owner, use, checker);
  },
};
