// Names in a pattern that lead nowhere. A class may live outside the build, so each warning needs evidence.
import { distance } from "fastest-levenshtein";
import * as messages from "../../diagnostics/catalogue/coverage.js";
import type { Message } from "../../diagnostics/diagnostic.js";
import { nearest } from "../../diagnostics/nearest.js";
import { modelOf } from "../../syntax/model.js";
import { fold, isRelativeClass, shortName } from "../../syntax/names.js";
import { enclosingClass, literalName } from "../../syntax/queries.js";
import type { ClassConstant, Expression, Name, Node, Pattern } from "../../syntax/tree.js";
import { declaredNames, isAbsent, withMatchedClasses } from "../coverage/facts.js";
import { type Field, type ObjectTest, operandsOf, subtestsOf, type Test } from "../patterns/form.js";
import { namesPattern, testOf } from "../patterns/translate.js";
import type { Found, Hierarchy } from "../program/hierarchy.js";
import type { MethodInfo, PropertyInfo, Visibility } from "../program/signatures.js";
import { importedTypes } from "../types/facts.js";
import { Members } from "../types/members.js";
import type { Checker, Checks } from "./checker.js";
import { isExpected } from "./failures/expected.js";

/** Words that other languages, casts or doc comments have for a type, and the pattern that means it. */
const NOT_TYPES = new Map([
  ["integer", "int"],
  ["long", "int"],
  ["boolean", "bool"],
  ["double", "float"],
  ["real", "float"],
  ["number", "int|float"],
  ["scalar", "int|float|string|bool"],
  ["_", "mixed"],
  ["resource", null],
  ["numeric", null],
]);

const PATTERN_WORDS = [
  "string",
  "object",
  "float",
  "array",
  "mixed",
  "false",
  "iterable",
  "callable",
  "bool",
  "null",
  "true",
];

/** Two letters swapped, or in a longer name one wrong, lost or added. `Version1` is no slip for `Version2`. */
function isSlipFor(written: string, meant: string): boolean {
  const [a, b] = [fold(written), fold(meant)];
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < Math.min(a.length, b.length) && a.at(-1 - end) === b.at(-1 - end)) end++;
  const [left, right] = [a, b].map((name) => name.slice(start, name.length - end));
  if (a === b || /\d/.test(left + right)) return false;
  if (left.length === 2 && right === left[1] + left[0]) return a.length >= 4;
  return left.length <= 1 && right.length <= 1 && Math.max(a.length, b.length) >= 5;
}

function isImported({ text, scope }: Name, kind: "class" | "const"): boolean {
  const imports = scope!.file.all("Use").flatMap((use) => use.imports);
  return imports.some((entry) => entry.startsWith(`${kind} `) && fold(entry).endsWith(` ${fold(text)}`));
}

/** What is wrong with the name of a class in a pattern, if anything. */
export function mistakenName(name: Name, checker: Checker): Message | undefined {
  const { text, resolved, parent } = name;
  const index = withMatchedClasses(checker.index);
  if (!isInPattern(name) || isRelativeClass(resolved)) return undefined;
  if (index.class(resolved) || index.declaresClass(resolved) || namesPattern(index, name)) return undefined;
  const isBare = !text.includes("\\") && !isImported(name, "class");
  if (parent!.kind === "TypePattern" && !isImported(name, "class")) {
    if (isBare && NOT_TYPES.has(text)) return messages.notAType(text, NOT_TYPES.get(text)!);
    const word = isBare && text === fold(text) ? PATTERN_WORDS.find((one) => isSlipFor(text, one)) : undefined;
    if (word) return messages.notAType(text, word);
    if (index.declaresConstant(resolved) || (isBare && (index.declaresConstant(text) || isImported(name, "const"))))
      return messages.constantAsClass(text);
  }
  const short = shortName(resolved);
  const namespace = fold(resolved.slice(0, -short.length));
  const { exact, bySpace } = namesOf(checker);
  const elsewhere = isBare ? (exact.get(fold(short)) ?? index.class(short)?.name) : undefined;
  if (elsewhere && fold(elsewhere) !== fold(resolved)) return messages.unknownClass(resolved, elsewhere, true);
  const imported = modelOf(name)
    .all("Use")
    .flatMap(({ imports }) => imports.map((entry) => entry.split(" ")[2]));
  const neighbours = bySpace.get(namespace) ?? [];
  // Where the build has other files of the namespace, it most likely has them all.
  const isKnownSpace = namespace !== "" && neighbours.length > modelOf(name).all("Class").length + imported.length;
  const isNear = (one: string): boolean => isKnownSpace && !/\d/.test(short) && distance(fold(short), fold(one)) <= 2;
  const meant =
    [...neighbours, ...(isBare ? imported : [])].find((one) => isSlipFor(short, one)) ?? neighbours.find(isNear);
  // A name that other code has too is hardly a slip.
  const isSlip =
    (meant !== undefined || isAbsent(index, resolved)) && modelOf(name).mentionsOf(resolved).every(isInPattern);
  return isSlip ? messages.unknownClass(resolved, meant, false) : undefined;
}

function isInPattern({ parent }: Node): boolean {
  return /Pattern$|^Bound$/.test(parent!.kind) || (parent!.kind === "ClassConstant" && isInPattern(parent!));
}

interface Names {
  /** Full names by their last part. */
  exact: Map<string, string>;
  /** Last parts by their namespace. */
  bySpace: Map<string, string[]>;
}

const NAMES = new WeakMap<object, Names>();

function namesOf({ index }: Checker): Names {
  let names = NAMES.get(index);
  if (names) return names;
  NAMES.set(index, (names = { exact: new Map(), bySpace: new Map() }));
  for (const name of [...importedTypes(index), ...declaredNames(index)]) {
    const short = shortName(name);
    const namespace = fold(name.slice(0, -short.length));
    names.exact.set(fold(short), name);
    if (!names.bySpace.get(namespace)?.push(short)) names.bySpace.set(namespace, [short]);
  }
  return names;
}

/** The checks of one pattern's members, as its scope sees them. */
class MemberNames {
  private readonly checker: Checker;
  private readonly members: Members;
  /** Whether the code may run in the scope of a class that cannot be told. */
  private readonly isScopeOpen: boolean;
  private readonly seen = new Set<Test>();

  constructor(pattern: Pattern, checker: Checker) {
    const owner = enclosingClass(pattern);
    const mayBeBound =
      checker.scope.kind === "Closure" && modelOf(pattern).methodCallsOf("bind", "bindTo", "call").length > 0;
    this.checker = checker;
    this.members = new Members(withMatchedClasses(checker.index), owner);
    this.isScopeOpen = mayBeBound || owner?.flavor === "trait" || pattern.parent!.kind === "PatternDeclaration";
  }

  /** `use` is where the named pattern that holds the test is used. What it lacks is reported where it is declared. */
  check(test: Test, use?: Node): void {
    if (this.seen.has(test)) return;
    this.seen.add(test);
    for (const operand of operandsOf(test)) if (operand.kind === "ClassConstant") this.checkConstant(operand, use);
    if (test.kind === "object") for (const field of test.fields) this.checkField(test, field, use);
    for (const part of subtestsOf(test)) this.check(part, use ?? (test.kind === "named" ? test.node : undefined));
  }

  /** A class whose members are all known. */
  private classOf(name: Name | Expression | null): Hierarchy | undefined {
    const known = name?.kind === "Name" ? this.members.classOf(this.members.typeNamed(name)) : undefined;
    return known?.isComplete() && known.info.origin !== "php" ? known : undefined;
  }

  private canRead(visibility: Visibility, owner: Hierarchy): boolean {
    const { scope } = this.members;
    if (visibility === "public" || this.isScopeOpen || scope === owner) return true;
    if (visibility === "private" || !scope) return false;
    return scope.hasUnknownAncestor() || scope.lineage().some((member) => owner.lineage().includes(member));
  }

  private checkConstant(node: ClassConstant, use: Node | undefined): void {
    const known = this.classOf(node.class);
    const name = literalName(node.name);
    if (!known || name === null || fold(name) === "class" || known.info.cases.includes(name)) return;
    const owner = known.lineage().find(({ info }) => info.constants.some((constant) => constant.name === name));
    const visibility = known.constant(name)?.visibility;
    if (owner && visibility && !this.canRead(visibility, owner))
      return this.report(messages.unreadableField(`${owner.name}::${name}`, visibility, undefined), use ?? node);
    const relatives = [known, ...known.supertypes()];
    const isOpen = relatives.some((type) => !type || (type.info.origin === "php" && known.info.flavor !== "enum"));
    if (use || isOpen || known.constant(name) || (node.class as Name).resolved === "static") return;
    const names = relatives.flatMap((type) => [...type!.info.cases, ...type!.info.constants.map((one) => one.name)]);
    const meant = names.find((one) => fold(one) === fold(name)) ?? nearest(name, names);
    this.report(messages.unknownConstant(known.name, known.info.flavor === "enum", name, meant), node.name);
  }

  private checkField(test: ObjectTest, { name, isCall, node }: Field, use: Node | undefined): void {
    const known = this.classOf(test.class);
    if (!known) return;
    const heirs = known.info.isFinal ? [] : known.descendants();
    const lookUp = (type: Hierarchy): Found<MethodInfo | PropertyInfo> | undefined =>
      isCall
        ? type.method(name)
        : [...type.lineage(), ...type.supertypes()].flatMap((one) => one?.ownProperties().get(name) ?? [])[0];
    const isMagic = (type: Hierarchy): boolean => type.method(isCall ? "__call" : "__get") !== undefined;
    const found = lookUp(known);
    const mayAnswer = (heir: Hierarchy | undefined): boolean =>
      !heir?.isComplete() || isMagic(heir) || lookUp(heir)?.owner !== found?.owner;
    if (isMagic(known) || heirs.some(mayAnswer)) return;
    const readable = this.readableFields(known);
    const others = [name, `${name}()`, ...["get", "is", "has"].map((verb) => `${verb}${name}()`)].map(fold);
    const other = readable.find((field) => others.includes(fold(field)) && field !== (isCall ? `${name}()` : name));
    if (found) {
      const { info, owner } = found;
      const isWriteOnly = "set" in info && !info.get && !info.usesStorage && !info.set?.isAbstract && !owner.parent;
      const hasOwn =
        !isCall && known.lineage().some((one) => one === this.members.scope && one.ownProperties().has(name));
      if (!isWriteOnly && (hasOwn || this.canRead(info.visibility, owner))) return;
      const member = `${owner.name}::${isCall ? `${name}()` : `$${name}`}`;
      return this.report(
        messages.unreadableField(member, isWriteOnly ? "write-only" : info.visibility, other),
        use ?? node,
      );
    }
    const isDynamic = [known, ...known.supertypes()].some(
      (type) =>
        !type ||
        (type.info.origin === "php" && (isCall || type.info.flavor === "class")) ||
        (!isCall && type.info.allowsDynamicProperties),
    );
    const alike = readable.filter((field) => field.endsWith("()") === isCall).map((field) => field.replace("()", ""));
    const slip = other ?? alike.find((field) => isSlipFor(name, field));
    // A subclass that the build does not see may have it.
    const isLikely = known.info.isFinal || (slip !== undefined && known.info.flavor === "class");
    if (!use && !isDynamic && isLikely)
      this.report(messages.unknownField(known.name, name, isCall, slip ?? nearest(name, alike)), node);
  }

  /** As fields are written: `total` or `total()`. */
  private readableFields(known: Hierarchy): string[] {
    return known
      .lineage()
      .flatMap((member) =>
        [...member.ownProperties().values(), ...member.ownMethods().values()]
          .filter(({ info, owner }) => !info.isStatic && this.canRead(info.visibility, owner))
          .map(({ info }) => ("parameters" in info ? `${info.name}()` : info.name)),
      );
  }

  private report(message: Message, place: Node): void {
    if (!isExpected(place)) this.checker.report(message, place);
  }
}

function checkMembers({ pattern }: { pattern: Pattern }, checker: Checker): void {
  new MemberNames(pattern, checker).check(testOf(checker.index, pattern));
}

function checkClass(name: Node | null, checker: Checker): void {
  const message = name?.kind === "Name" && mistakenName(name, checker);
  if (message) checker.report(message, name);
}

function checkOwner({ value }: { value: Expression }, checker: Checker): void {
  if (value.kind === "ClassConstant") checkClass(value.class, checker);
}

export const patternNameChecks: Checks = {
  Is: checkMembers,
  As: checkMembers,
  ArmPattern: checkMembers,
  PatternDeclaration: checkMembers,
  TypePattern: (node, checker) => checkClass(node.type, checker),
  ObjectPattern: (node, checker) => checkClass(node.class, checker),
  ValuePattern: checkOwner,
  Bound: checkOwner,
};
