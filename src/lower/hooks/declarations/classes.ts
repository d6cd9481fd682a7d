// What a class with lowered properties gains: magic methods, the accessors for missing hooks, and the methods
// that keep JSON, serialization and dumps as on PHP 8.4.
import { methodNamed } from "../../../analysis/member-syntax.js";
import type { Hierarchy } from "../../../analysis/program/hierarchy.js";
import { hasHooks, needsMagic, type ParameterInfo } from "../../../analysis/program/signatures.js";
import {
  isLoweredClass,
  isRequirement,
  type PropertyModel,
  propertyModels,
} from "../../../analysis/hooks/property-model.js";
import { ARRAY, fromDeclared, mayBe } from "../../../analysis/types/value-type.js";
import * as messages from "../../../diagnostics/catalogue/hooks.js";
import type { Code } from "../../shared/code.js";
import { quote } from "../../../syntax/literals.js";
import { fold } from "../../../syntax/names.js";
import type { ClassLike } from "../../../syntax/tree.js";
import { type ClassPlan, inheritedMethods, type MagicSignature, magicSignature } from "../../classes/index.js";
import type { Emitter } from "../../shared/emitter.js";
import { typeTest } from "../../shared/type-tests.js";
import { typeForTarget } from "../../versions/types.js";
import { activation, narrowsGet, needsActivation, renames } from "./methods.js";
import { accessorOf, lowersHooks, MAGIC_KINDS, ownName } from "../names.js";
import { restating } from "./properties.js";
import { fits } from "./storage.js";

const SUPPORT = [
  ["jsonSerialize", "EncodesAsJson"],
  ["__serialize", "Serializes"],
  ["__unserialize", "Unserializes"],
  ["__debugInfo", "Dumps"],
];

export function contributeHooks(node: ClassLike, emitter: Emitter, plan: ClassPlan): void {
  if (!lowersHooks(emitter)) return;
  const declaresHooks = node.members.some((member) => member.kind === "PropertyGroup" && member.hooks);
  if (!declaresHooks && !emitter.index.hasHookedProperties()) return;
  const hierarchy = emitter.index.hierarchyOf(node);
  plan.docTags.push(...docTags(hierarchy));
  if (node.flavor !== "class") return;
  plan.members.push(...propertyOrder(hierarchy));
  if (narrowsGet(hierarchy)) plan.members.push(magicMethod(hierarchy, "get", "return self::__own_get($name);"));
  if (!isLoweredClass(hierarchy)) return;
  emitter.loadRuntime();
  const isRoot = !hierarchy.parent || !isLoweredClass(hierarchy.parent);
  const models = propertyModels(hierarchy);
  const own = models.filter((model) => model.isLowered && model.chain[0].owner === hierarchy);
  const isLate = (isRoot && !hierarchy.isComplete()) || hierarchy.traits().includes(undefined);
  // Such a property becomes private, so a second declaration would be a second property.
  const isSealed = (model: PropertyModel | undefined): boolean =>
    model?.isLowered === true && model.chain[0].info.isReadonly === true;
  const twice = models.find(
    (model) =>
      model.chain[0].owner === hierarchy && model.inherited() && (isSealed(model) || isSealed(model.inherited())),
  );
  if (twice)
    emitter.report(
      messages.cannotLower(`readonly $${twice.name} has set visibility and is declared again`),
      node.name ?? node,
    );
  plan.members.push(...own.flatMap((model) => implicitMembers(emitter, model)));
  if (isRoot) addSupport(hierarchy, emitter, plan, isLate);
  if (isLate) {
    plan.late.parts.push("magic");
    plan.late.overrides.push(...MAGIC_KINDS.map((kind) => `__${kind}`));
  } else if (own.length > 0 || MAGIC_KINDS.some((kind) => hierarchy.ownMethods().has(`__${kind}`))) {
    addMagic(node, hierarchy, models, emitter, plan);
  }
  if (needsActivation(hierarchy)) addEntries(node, hierarchy, emitter, plan);
}

/** An abstract property leaves no field, but it decides where `foreach` and JSON list the one that implements it. */
function propertyOrder(hierarchy: Hierarchy): Code[] {
  const interfaces = hierarchy.supertypes().filter((type) => type?.info.flavor === "interface");
  const promised = interfaces
    .flatMap((type) => type!.info.properties)
    .filter(({ name }) => hierarchy.propertyChain(name).length === 0);
  const declared = [...[...hierarchy.ownProperties().values()].map(({ info }) => info), ...promised];
  if (!declared.some(isRequirement)) return [];
  return [`private const __PROPERTY_ORDER = [${declared.map(({ name }) => quote(name)).join(", ")}];`];
}

function docTags({ info }: Hierarchy): string[] {
  return info.properties
    .filter((property) => needsMagic(property) || hasHooks(property))
    .map(({ name, type, get, set, usesStorage, setVisibility, visibility }) => {
      const isStored = usesStorage || (!get && !set);
      const isWritable = (set || isStored) && (setVisibility ?? visibility) === visibility;
      return `@property${!isWritable ? "-read" : get || isStored ? "" : "-write"} ${type ?? "mixed"} $${name}`;
    });
}

/** The accessors that stand in for missing hooks, so that known receivers never need a magic method. */
function implicitMembers(emitter: Emitter, model: PropertyModel): Code[] {
  const { info } = model.chain[0];
  const type = info.type && typeForTarget(emitter, info.type);
  const field = `$this->${model.field}`;
  const [getter, setter] = [accessorOf(model, "get"), accessorOf(model, "set")];
  const guarded = (body: string): string => (model.isHooked && type ? restating(emitter, body) : body);
  return [
    getter?.isImplicit
      ? `${getter.visibility} function ${getter.name}()${type ? `: ${type}` : ""} { ${info.hasDefault ? `return ${field};` : guarded(`return ${field};`)} }`
      : "",
    setter?.isImplicit
      ? `${setter.visibility} function ${setter.name}(${type ? `${type} ` : ""}$value): void { ${field} = $value; }`
      : "",
  ].filter(Boolean);
}

function addSupport(hierarchy: Hierarchy, emitter: Emitter, plan: ClassPlan, isLate: boolean): void {
  plan.interfaces.push("\\Howdah\\HasHooks");
  // A jsonSerialize() that PHP would not call must not become one that it does.
  if (!hierarchy.isA("JsonSerializable") && !hierarchy.method("jsonSerialize"))
    plan.interfaces.push("\\JsonSerializable");
  if (isLate) return void plan.late.parts.push("support");
  const hasOldFormat = hierarchy.isA("Serializable") && !hierarchy.method("__serialize");
  const traits = SUPPORT.filter(([method]) => {
    const found = hierarchy.method(method);
    return method.endsWith("serialize") ? !hasOldFormat && (!found || found.owner.info.origin === "php") : !found;
  });
  if (traits.length > 0) plan.uses.push(`use ${traits.map(([, trait]) => emitter.runtime(trait)).join(", ")};`);
}

function signatureOf(hierarchy: Hierarchy, kind: string): MagicSignature {
  return magicSignature(
    inheritedMethods(hierarchy, `__${kind}`, (owner) => !renames(owner, `__${kind}`)),
    ["string"],
  );
}

function magicMethod(hierarchy: Hierarchy, kind: string, body: string, byRef = false): Code {
  const signature = signatureOf(hierarchy, kind);
  const parameters = `${signature.types[0]}$name${kind === "set" ? ", mixed $value" : ""}`;
  return `public function ${byRef || signature.byRef || hierarchy.method(`__${kind}`)?.info.byRef ? "&" : ""}__${kind}(${parameters})${signature.returns} { ${body} }`;
}

/**
 * `&__get` lets uncompiled code change an array behind `&get`, but hides the loss of a write to any other array,
 * of which PHP warns when `__get` returns by value. A subclass must follow its parent.
 */
function getsReference(hierarchy: Hierarchy): boolean {
  return hierarchy.lineage().some((member) => {
    const lowered = propertyModels(member).filter((model) => model.isLowered);
    const isByRef = (model: PropertyModel): boolean => model.hook("get")?.hook.byRef === true;
    const isSafe = (model: PropertyModel): boolean =>
      isByRef(model) || !mayBe(fromDeclared(model.chain[0].info.type), ARRAY);
    const relatives = [...member.lineage(), ...member.descendants()];
    const hasOwnByValue = relatives.some(
      (relative) =>
        relative?.ownMethods().get("__get")?.info.byRef === undefined && relative?.ownMethods().has("__get"),
    );
    return (
      member.ownMethods().get("__get")?.info.byRef || (lowered.some(isByRef) && lowered.every(isSafe) && !hasOwnByValue)
    );
  });
}

function addMagic(
  node: ClassLike,
  hierarchy: Hierarchy,
  models: PropertyModel[],
  emitter: Emitter,
  plan: ClassPlan,
): void {
  for (const kind of MAGIC_KINDS) {
    const found = hierarchy.ownMethods().get(`__${kind}`);
    if (found?.trait && !found.info.isAbstract)
      plan.uses.push(`use \\${found.trait.name} { \\${found.trait.name}::__${kind} as ${ownName(`__${kind}`)}; }`);
    const [sealed] = inheritedMethods(hierarchy, `__${kind}`, (owner) => !renames(owner, `__${kind}`)).filter(
      (method) => method.isFinal,
    );
    if (sealed) emitter.report(messages.cannotLower(`the inherited ${sealed.name}() is final`), node.name ?? node);
  }
  const promised = signatureOf(hierarchy, "get").returns.slice(2) || null;
  const misfit = models.find(
    (model) => model.isLowered && !fits(emitter, fromDeclared(model.chain[0].info.type), fromDeclared(promised)),
  );
  if (misfit)
    emitter.report(
      messages.cannotLower(`the inherited __get() returns only ${promised}, and $${misfit.name} does not fit`),
      node.name ?? node,
    );

  const magic = emitter.runtime("Magic");
  const general = (kind: string): string =>
    `${magic}::${kind}($this, self::class, $name${kind === "set" ? ", $value" : ""})`;
  const hasOwnMagic = MAGIC_KINDS.some((kind) => hierarchy.method(`__${kind}`));
  // To an ancestor's code, its private property of the same name comes first.
  const isUnambiguous = ({ name }: PropertyModel): boolean =>
    !hierarchy.lineage().some((member) => member.ownProperties().get(name)?.info.visibility === "private");
  const shortcuts = models.filter(
    (model) => model.isLowered && isUnambiguous(model) && (model.isHooked || !hasOwnMagic),
  );
  const reads = shortcuts.flatMap((model) => {
    const getter = accessorOf(model, "get");
    return getter?.visibility === "public" ? [`${quote(model.name)} => $this->${getter.name}(),`] : [];
  });
  const writes = shortcuts.flatMap((model) => {
    const setter = accessorOf(model, "set");
    if (setter?.visibility !== "public" || model.hook("set")?.hook.callsOut) return [];
    const test = typeTest(setter.accepts, "$value");
    return [`$name === ${quote(model.name)}${test ? ` && ${test}` : ""} => $this->${setter.name}($value),`];
  });
  const choose = (subject: string, arms: string[], kind: string): string =>
    arms.length > 0 ? `match (${subject}) { ${arms.join(" ")} default => ${general(kind)}, }` : general(kind);
  const byRef = getsReference(hierarchy) || signatureOf(hierarchy, "get").byRef;
  plan.members.push(
    magicMethod(hierarchy, "get", `return ${choose("$name", byRef ? [] : reads, "get")};`, byRef),
    magicMethod(hierarchy, "set", `${choose("true", writes, "set")};`),
    magicMethod(hierarchy, "isset", `return ${general("isset")};`),
    magicMethod(hierarchy, "unset", `${general("unset")};`),
  );
}

/** The inherited parameters, so that callers and dependency injection see no change. Null if a default cannot be copied. */
function copiedParameters(emitter: Emitter, parameters: ParameterInfo[]): { declared: string; passed: string } | null {
  if (parameters.some(({ value, type }) => value === null || /\b(?:self|parent)\b/.test(type ?? ""))) return null;
  const declared = parameters.map(({ name, type, byRef, variadic, value }) => {
    const nullable = type && value === "null" && !/\b(?:null|mixed)\b/.test(type) ? `${type}|null` : type;
    return `${nullable ? `${typeForTarget(emitter, nullable)} ` : ""}${byRef ? "&" : ""}${variadic ? "..." : ""}$${name}${value ? ` = ${value}` : ""}`;
  });
  return {
    declared: declared.join(", "),
    passed: parameters.map(({ name, variadic }) => `${variadic ? "..." : ""}$${name}`).join(", "),
  };
}

/** An object starts in its constructor or in `__unserialize`. Each must activate it, so inherited ones are wrapped. */
function addEntries(node: ClassLike, hierarchy: Hierarchy, emitter: Emitter, plan: ClassPlan): void {
  for (const name of ["__construct", "__unserialize"]) {
    const found = hierarchy.method(name);
    const trait = found?.owner === hierarchy ? found.trait : undefined;
    const isConstructor = name === "__construct";
    const isInherited =
      hierarchy.parent && needsActivation(hierarchy.parent) && !trait && !hierarchy.traits().includes(undefined);
    if (methodNamed(node, name) || isInherited || (!isConstructor && (!found || found.owner.info.origin === "php")))
      continue;
    if (!found && !hierarchy.isComplete()) {
      plan.late.parts.push("activation");
      plan.late.overrides.push(name);
      continue;
    }
    if (found && !trait && (found.info.isFinal || found.info.visibility === "private")) {
      emitter.report(
        messages.cannotLower(`the inherited ${name}() is ${found.info.isFinal ? "final" : "private"}`),
        node.name ?? node,
      );
    }
    if (trait) plan.uses.push(`use \\${trait.name} { \\${trait.name}::${name} as private ${ownName(name)}; }`);
    const copied = found?.owner.info.origin === "php" ? null : copiedParameters(emitter, found?.info.parameters ?? []);
    const { declared, passed } = copied ?? { declared: "mixed ...$arguments", passed: "...$arguments" };
    const forward =
      found && !found.info.isAbstract
        ? ` ${trait ? `self::${ownName(name)}` : `parent::${fold(name)}`}(${passed});`
        : "";
    const returns = found?.info.returns ? `: ${found.info.returns}` : "";
    plan.members.push(
      `${found?.info.visibility ?? "public"} function ${name}(${declared})${returns} { ${activation(emitter)}${forward} }`,
    );
  }
}
