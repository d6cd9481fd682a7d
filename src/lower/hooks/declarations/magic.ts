// The magic methods of a class with guarded properties. Each answers for the public ones itself:
//
// public function __get(string $name) { return match ($name) { 'total' => self::__get_total(), default => Magic::get(...) }; }
//
// They call through `self`, so that a test double which overrides the accessors keeps its properties.
import type { Hierarchy } from "../../../analysis/program/hierarchy.js";
import type { MethodInfo } from "../../../analysis/program/signatures.js";
import { isQuietlyRead } from "../../../analysis/hooks/facts.js";
import { freeName } from "../../../analysis/hooks/generated-names.js";
import { descendantsOf, getsByValue } from "../../../analysis/hooks/descendants.js";
import {
  hasOwnMagic,
  MAGIC_KINDS,
  type PropertyModel,
  propertyModels,
} from "../../../analysis/hooks/property-model.js";
import { ARRAY, fromDeclared, mayBe, NULL } from "../../../analysis/types/value-type.js";
import { cannotLower } from "../../../diagnostics/catalogue/hooks.js";
import { quote } from "../../../syntax/literals.js";
import { hasModifier } from "../../../syntax/queries.js";
import type { ClassLike } from "../../../syntax/tree.js";
import { type ClassPlan, inheritedMethods, type MagicSignature, magicSignature } from "../../classes/index.js";
import type { Code } from "../../shared/code.js";
import type { Emitter } from "../../shared/emitter.js";
import { typeTest } from "../../shared/type-tests.js";
import { accessorOf, ownName } from "../names.js";
import { renames } from "./methods.js";
import { fits } from "./storage.js";

type MagicKind = (typeof MAGIC_KINDS)[number];

function overridden(hierarchy: Hierarchy, kind: MagicKind): MethodInfo[] {
  return inheritedMethods(hierarchy, `__${kind}`, (owner) => !renames(owner, `__${kind}`));
}

function signatureOf(hierarchy: Hierarchy, kind: MagicKind): MagicSignature {
  return magicSignature(overridden(hierarchy, kind), ["string"]);
}

export function magicMethod(hierarchy: Hierarchy, kind: MagicKind, body: string, byRef = false): Code {
  const signature = signatureOf(hierarchy, kind);
  const isSensitive = (): boolean => propertyModels(hierarchy).some((model) => model.hook("set")?.hook.isSensitive);
  const value = kind === "set" ? `, ${isSensitive() ? "#[\\SensitiveParameter] " : ""}mixed $value` : "";
  const reference = byRef || signature.byRef || hierarchy.method(`__${kind}`)?.info.byRef ? "&" : "";
  return `public function ${reference}__${kind}(${signature.types[0]}$name${value})${signature.returns} { ${body} }`;
}

/**
 * `&__get` lets uncompiled code change an array behind `&get`, but hides the loss of a write to any other array,
 * of which PHP warns when `__get` returns by value. A subclass must follow its parent.
 */
function getsReference(hierarchy: Hierarchy): boolean {
  const isByRef = (model: PropertyModel): boolean => model.hook("get")?.hook.byRef === true;
  const isSafe = (model: PropertyModel): boolean =>
    isByRef(model) || !mayBe(fromDeclared(model.chain[0].info.type), ARRAY);
  return hierarchy.lineage().some((member) => {
    if (member.ownMethods().get("__get")?.info.byRef) return true;
    const guarded = propertyModels(member).filter((model) => model.isGuarded);
    if (!guarded.some(isByRef) || !guarded.every(isSafe)) return false;
    return !member.lineage().some(getsByValue) && !descendantsOf(member).hasGetByValue;
  });
}

/** The stored value as `object` has it, if no get hook stands between and the class may reach the field. */
export function plainField(model: PropertyModel, object: string): string | undefined {
  const isOwn = model.chain[0].owner === model.owner && !model.hasForeignStorage && !model.needsActivation;
  return isOwn && model.isBacked && !model.hook("get") ? `${object}->${model.field}` : undefined;
}

/** The name of the method below, if the class has one. A package's class may lack it. */
export function peekMethodOf(model: PropertyModel): string | undefined {
  const { owner, name, chain } = model;
  const isOurs = owner.info.origin === undefined && chain[0].info.visibility === "public";
  const isWanted = isOurs && model.isGuarded && isQuietlyRead(owner.index, name) && plainField(model, "$this");
  return isWanted ? freeName(owner.index, "peek", name) : undefined;
}

/**
 * One call in place of `__isset` and a getter, for a stored property that the build tests on values of unknown class:
 * public function __peek_id(): mixed { return $this->id ?? null; }
 */
export function peekMethod(model: PropertyModel): string | undefined {
  const method = peekMethodOf(model);
  if (method === undefined) return undefined;
  const { isFinal, setVisibility } = model.chain[0].info;
  const stored = `${plainField(model, "$this")} ?? null`;
  // A subclass in another build may give the property a get hook.
  const mayBeHooked = !model.owner.info.isFinal && !isFinal && setVisibility !== "private";
  const asked = `$this->__isset(${quote(model.name)}) ? $this->${model.method("get")}() : null`;
  const value = mayBeHooked ? `$this::class === self::class ? ${stored} : (${asked})` : stored;
  return `public function ${method}(): mixed { return ${value}; }`;
}

function readOf(model: PropertyModel, general: string): string | undefined {
  const getter = accessorOf(model, "get");
  if (getter?.visibility !== "public") return undefined;
  const call = `self::${getter.name}()`;
  const field = plainField(model, "$this");
  // A lazy subclass has unset the field, and inside __get() only isset() or ?? still reaches it to fill that in.
  if (field) return `${field} ?? ${call}`;
  const mayBeLazy = model.shape === "named" && !model.owner.info.isFinal;
  return mayBeLazy ? `isset($this->${model.field}) ? ${call} : ${general}` : call;
}

function testOf(emitter: Emitter, model: PropertyModel): string | undefined {
  const getter = accessorOf(model, "get");
  if (getter?.visibility !== "public") return undefined;
  const field = plainField(model, "$this");
  const test = getter.isImplicit ? field && `isset(${field})` : `self::${getter.name}() !== null`;
  const mayStoreNull = model.isBacked && mayBe(fromDeclared(model.chain[0].info.type), NULL);
  // Inside __isset(), a lazy subclass is not asked again for a field of the same name.
  const mayBeUnloaded = getter.isImplicit && model.field === model.name && !model.owner.info.isFinal;
  if (!test || !(mayStoreNull || mayBeUnloaded)) return test;
  return `${test} || ${emitter.runtime("Libraries::isSetAnyway")}($this, $name)`;
}

function writeArm(model: PropertyModel): string[] {
  const setter = accessorOf(model, "set");
  // While __set() runs, PHP lets other code write the name for real, which the runtime then mends.
  if (setter?.visibility !== "public" || model.hook("set")?.hook.callsOut) return [];
  const test = typeTest(setter.accepts, "$value");
  return [`$name === ${quote(model.name)}${test ? ` && ${test}` : ""} => self::${setter.name}($value),`];
}

/** The properties that mean the same to every caller, and that the user's own magic methods never answer for. */
function withShortcuts(hierarchy: Hierarchy): PropertyModel[] {
  // To an ancestor's code, its private property of the same name comes first.
  const isUnambiguous = ({ name }: PropertyModel): boolean =>
    !hierarchy.lineage().some((member) => member.ownProperties().get(name)?.info.visibility === "private");
  return propertyModels(hierarchy).filter(
    (model) => model.isGuarded && isUnambiguous(model) && (model.isHooked || !hasOwnMagic(hierarchy)),
  );
}

/** In `&__get`, which must return a variable: `if ($name === 'id') { $value = $this->id; return $value; }` */
function returnsOfValues(models: PropertyModel[], read: (model: PropertyModel) => string | undefined): string {
  const returns = models.map((model) => {
    const code = model.hook("get")?.hook.byRef ? undefined : read(model);
    return code ? `if ($name === ${quote(model.name)}) { $value = ${code}; return $value; }` : "";
  });
  return returns.filter(Boolean).join(" ");
}

function checkInherited(node: ClassLike, hierarchy: Hierarchy, emitter: Emitter): void {
  const refuse = (reason: string): void => emitter.report(cannotLower(reason), node.name ?? node);
  for (const kind of MAGIC_KINDS) {
    const sealed = overridden(hierarchy, kind).find((method) => method.isFinal);
    if (sealed) refuse(`the inherited ${sealed.name}() is final`);
  }
  const promised = signatureOf(hierarchy, "get").returns.slice(2) || null;
  const misfit = propertyModels(hierarchy).find(
    (model) => model.isGuarded && !fits(emitter, fromDeclared(model.chain[0].info.type), fromDeclared(promised)),
  );
  if (misfit) refuse(`the inherited __get() returns only ${promised}, and $${misfit.name} does not fit`);
}

export function addMagic(node: ClassLike, hierarchy: Hierarchy, emitter: Emitter, plan: ClassPlan): void {
  checkInherited(node, hierarchy, emitter);
  for (const name of MAGIC_KINDS.map((kind) => `__${kind}`)) {
    const found = hierarchy.ownMethods().get(name);
    if (found?.trait && !found.info.isAbstract)
      plan.uses.push(`use \\${found.trait.name} { \\${found.trait.name}::${name} as ${ownName(name)}; }`);
  }
  const written = hasModifier(node, "readonly") ? ", $value, isReadonly: true" : ", $value";
  const general = (kind: MagicKind): string =>
    `${emitter.runtime("Magic")}::${kind}($this, self::class, $name${kind === "set" ? written : ""})`;
  const choose = (subject: string, arms: string[], kind: MagicKind): string =>
    arms.length > 0 ? `match (${subject}) { ${arms.join(" ")} default => ${general(kind)}, }` : general(kind);
  const models = withShortcuts(hierarchy);
  const byName = (answer: (model: PropertyModel) => string | undefined): string[] =>
    models.flatMap((model) => {
      const code = answer(model);
      return code ? [`${quote(model.name)} => ${code},`] : [];
    });
  const byRef = getsReference(hierarchy) || signatureOf(hierarchy, "get").byRef;
  const read = (model: PropertyModel): string | undefined => readOf(model, general("get"));
  const getting = byRef
    ? `${returnsOfValues(models, read)} return ${general("get")};`
    : `return ${choose("$name", byName(read), "get")};`;
  plan.members.push(
    magicMethod(hierarchy, "get", getting, byRef),
    magicMethod(hierarchy, "set", `${choose("true", models.flatMap(writeArm), "set")};`),
    magicMethod(
      hierarchy,
      "isset",
      `return ${choose(
        "$name",
        byName((model) => testOf(emitter, model)),
        "isset",
      )};`,
    ),
    magicMethod(hierarchy, "unset", `${general("unset")};`),
  );
}
