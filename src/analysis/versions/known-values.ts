// Turns portable values back into PHP, looking up the constants that must not stay in them.
import { quote } from "../../syntax/literals.js";
import { isRelativeClass } from "../../syntax/names.js";
import { isEngineConstant } from "../builtins/newer.js";
import { KEYS } from "../program/file-facts.js";
import type { Hierarchy } from "../program/hierarchy.js";
import type { ProgramIndex } from "../program/program-index.js";
import { VERSION_KEYS } from "./keys.js";
import type { ClassValues, MemberValue, PortableValue, Reference } from "./portable-values.js";

/** Constants may refer to each other in a circle. */
const MAX_DEPTH = 32;

/** A value with the class that `self` means in it. */
interface Located extends Pick<MemberValue, "kind" | "name" | "value"> {
  self: Hierarchy | undefined;
}

export function valuesOf(index: ProgramIndex, owner: Hierarchy | undefined): MemberValue[] {
  const declarations = owner ? index.all<ClassValues>(VERSION_KEYS.values(owner.name)) : [];
  return declarations.length === 1 ? declarations[0].members : [];
}

/** The constants that a class or a trait takes from its traits. */
export function traitConstants(index: ProgramIndex, traits: (Hierarchy | undefined)[]): MemberValue[] {
  const all = traits.flatMap((trait) => valuesOf(index, trait)).filter(({ kind }) => kind === "constant");
  return all.filter((constant) => all.find(({ name }) => name === constant.name) === constant);
}

function globalName(index: ProgramIndex, { name, fallback }: Reference): string {
  return fallback === undefined || index.declaresConstant(name) ? name : fallback;
}

function classOf(index: ProgramIndex, name: string, self: Hierarchy | undefined): Hierarchy | undefined {
  return name === "self" ? self : name === "parent" ? self?.parent : index.class(name);
}

function locate(index: ProgramIndex, reference: Reference, self: Hierarchy | undefined): Located | undefined {
  if (reference.class === undefined) {
    const name = globalName(index, reference);
    const [found] = index.all<{ value: PortableValue }>(VERSION_KEYS.value(name));
    const isDeclaredOnce = index.all(KEYS.constant(name)).length === 1;
    return found && isDeclaredOnce ? { kind: "constant", name, value: found.value, self: undefined } : undefined;
  }
  const start = classOf(index, reference.class, self);
  const isNamed = ({ name }: { name: string }): boolean => name === reference.name;
  for (const owner of start ? [...start.lineage(), ...start.supertypes()] : []) {
    const sources = owner ? [owner, ...owner.traits()] : [];
    const member = sources
      .flatMap((source) => valuesOf(index, source))
      .find((m) => m.kind !== "property" && isNamed(m));
    if (member) return { ...member, self: owner };
    if (owner?.info.cases.includes(reference.name))
      return { kind: "case", name: reference.name, value: [], self: owner };
    if (sources.some((source) => !source || source.info.constants.some(isNamed))) return undefined;
  }
  return undefined;
}

/** Safe as an operand of anything. */
export function asOperand(code: string): string {
  return /^(?:[\w\\]+|'[^'\\]*')$/.test(code) ? code : `(${code})`;
}

function joined(value: PortableValue, spell: (reference: Reference) => string | null): string | null {
  const texts = value.map((piece) => (typeof piece === "string" ? piece : spell(piece)));
  return texts.includes(null) ? null : texts.join("");
}

/** A reference as it stands, with its full name. */
function spelled(index: ProgramIndex, reference: Reference): string {
  const { class: owner, name } = reference;
  if (owner === undefined) return `\\${globalName(index, reference)}`;
  return `${isRelativeClass(owner) ? "" : "\\"}${owner}::${name}`;
}

function folded(index: ProgramIndex, reference: Reference, self: Hierarchy | undefined, depth: number): string | null {
  const { class: owner, name, property } = reference;
  if (owner !== undefined && name.toLowerCase() === "class") {
    const className = isRelativeClass(owner) ? classOf(index, owner, self)?.name : owner;
    return className === undefined || (isRelativeClass(owner) && self?.info.flavor === "trait")
      ? null
      : quote(className);
  }
  const found = depth < MAX_DEPTH ? locate(index, reference, self) : undefined;
  if (!found) {
    // No library puts a class in the global namespace without a reason, so such a class is taken for PHP's own.
    const isBuiltin =
      owner === undefined
        ? isEngineConstant(globalName(index, reference)) && !index.has(KEYS.constant(globalName(index, reference)))
        : !isRelativeClass(owner) && !owner.includes("\\") && !index.declaresClass(owner);
    return isBuiltin && !property ? spelled(index, reference) : null;
  }
  if (found.kind === "case" && property === "name") return quote(found.name);
  if (found.kind === "case" ? property === "value" && found.value.length > 0 : !property) {
    const code = joined(found.value, (inner) => folded(index, inner, found.self, depth + 1));
    return code && asOperand(code);
  }
  // `const DEFAULT = Suit::Hearts`, read as `self::DEFAULT->value`.
  const [alias] = found.value;
  const isAlias = found.kind === "constant" && found.value.length === 1 && typeof alias !== "string";
  return isAlias ? folded(index, { ...alias, property }, found.self, depth + 1) : null;
}

/** The value in literals and PHP's own constants alone, or null if the build does not know it. */
export function foldedValue(index: ProgramIndex, value: PortableValue, self: Hierarchy | undefined): string | null {
  return joined(value, (reference) => folded(index, reference, self, 0));
}

/** The value for PHP 8.1, which reads no property in a constant expression. Those in `inlined` are replaced too. */
export function copiedValue(
  index: ProgramIndex,
  value: PortableValue,
  self: Hierarchy,
  inlined: MemberValue[] = [],
): string | null {
  return joined(value, (reference) => {
    if (reference.property) return folded(index, reference, self, 0);
    const own = inlined.find(({ name }) => reference.class === "self" && name === reference.name);
    if (!own) return spelled(index, reference);
    const others = inlined.filter((other) => other !== own);
    const code = copiedValue(index, own.value, self, others);
    return code && asOperand(code);
  });
}
