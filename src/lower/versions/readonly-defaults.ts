// Before PHP 8.6 a readonly property has no default, so every constructor that its object may start in assigns it.
//
// public readonly int $days = 30;  =>  public readonly int $days; public function __construct() { $this->days ??= 30; }
import { methodNamed, propertiesOf } from "../../analysis/member-syntax.js";
import type { Hierarchy } from "../../analysis/program/hierarchy.js";
import { typeText } from "../../analysis/program/signatures-from-tree.js";
import type { PropertyInfo } from "../../analysis/program/signatures.js";
import { fromDeclared, mayBe, NULL } from "../../analysis/types/value-type.js";
import { VERSION_KEYS } from "../../analysis/versions/keys.js";
import { isLoosened } from "../../analysis/versions/readonly.js";
import { lacks, needs } from "../../analysis/versions/version-table.js";
import { quote } from "../../syntax/literals.js";
import { fold } from "../../syntax/names.js";
import { hasModifier, hasNullsafe, literalName } from "../../syntax/queries.js";
import type { ClassLike, Declarator, Identifier, MethodCall } from "../../syntax/tree.js";
import type { ClassPlan } from "../classes/index.js";
import { BREAK, type Code } from "../shared/code.js";
import type { Emitter, Lowering } from "../shared/emitter.js";
import { leadsInterpolation } from "../shared/receivers.js";
import { copiedParameters } from "./types.js";

const FEATURE = "default of a readonly property";
const TRAIT_CONSTRUCTOR = "__trait_construct";

function losesDefault({ index, settings }: Emitter, owner: Hierarchy, info: PropertyInfo | undefined): boolean {
  return Boolean(info?.isReadonly && info.hasDefault) && !isLoosened(index, owner, info!.name, settings.target);
}

function hasOwnDefault(emitter: Emitter, node: ClassLike, name: string): boolean {
  const owner = emitter.index.hierarchyOf(node);
  return losesDefault(emitter, owner, owner.ownProperties().get(name)?.info);
}

/** Only the declaring class can initialise a property, so its heirs call this method. */
function assignerOf({ name }: Hierarchy): string {
  return `__defaults_${name.replaceAll("\\", "_")}`;
}

export function assignerCall(declarer: Hierarchy): Code {
  return `$this->${assignerOf(declarer)}();`;
}

/** A redeclaration takes the default away. */
function mayLoseDefault(owner: Hierarchy, name: string): boolean {
  const lacksDefault = (heir: Hierarchy | undefined): boolean => {
    const info = heir?.ownProperties().get(name)?.info;
    return info !== undefined && !info.hasDefault;
  };
  return owner.ownProperties().get(name)!.info.visibility !== "private" && owner.descendants().some(lacksDefault);
}

/** A constructor may run after a child's, which has assigned the property or its own default already. */
function assignments(emitter: Emitter, node: ClassLike): string[] {
  return propertiesOf(node)
    .filter(({ name, value }) => value && hasOwnDefault(emitter, node, name.text))
    .map(({ name: { text }, type, value }) => {
      const reflected = (of: string): string => `(new \\ReflectionProperty(${of}, ${quote(text)}))`;
      const assignment = mayBe(fromDeclared(typeText(type, node)), NULL)
        ? `${reflected("self::class")}->isInitialized($this) || $this->${text} = ${emitter.flat(value!)};`
        : `$this->${text} ??= ${emitter.flat(value!)};`;
      return mayLoseDefault(emitter.index.hierarchyOf(node), text)
        ? `if (${reflected("$this")}->class === self::class) { ${assignment} }`
        : assignment;
    });
}

function declarersIn(emitter: Emitter, member: Hierarchy): Hierarchy[] {
  return [member, ...member.traits()]
    .filter((type) => type !== undefined)
    .filter((type) => type.info.origin !== "vendor")
    .filter((type) => type.info.properties.some((info) => losesDefault(emitter, type, info)));
}

function movesAnyDefault({ index, settings }: Emitter): boolean {
  return lacks(settings.target, FEATURE) && index.has(VERSION_KEYS.readonlyDefault);
}

/** The classes and traits whose defaults an object of the class must be given, nearest first. */
export function defaultDeclarers(emitter: Emitter, node: ClassLike): Hierarchy[] {
  const lineage = movesAnyDefault(emitter) ? emitter.index.hierarchyOf(node).lineage() : [];
  return lineage.flatMap((member) => declarersIn(emitter, member));
}

/** A constructor for a class that has none in its own body, or the reason why it cannot get one. */
function addConstructor(emitter: Emitter, owner: Hierarchy, prologue: Code, plan: ClassPlan): string | undefined {
  const found = owner.method("__construct");
  const trait = found?.owner === owner ? found.trait : undefined;
  if (found ? !trait && (found.info.isFinal || found.info.visibility === "private") : !owner.isComplete())
    return "the class inherits a constructor that is final, private or unknown";
  if (plan.late.parts.includes("activation") || plan.members.some((member) => member.includes("function __construct(")))
    return "the class also has a hook on an inherited property, and no constructor of its own";
  if (trait) plan.uses.push(`use \\${trait.name} { \\${trait.name}::__construct as private ${TRAIT_CONSTRUCTOR}; }`);
  const { declared, passed } = copiedParameters(emitter, found);
  const callee = trait ? `self::${TRAIT_CONSTRUCTOR}` : "parent::__construct";
  const forward = found && !found.info.isAbstract ? ` ${callee}(${passed});` : "";
  plan.members.push(
    `${found?.info.visibility ?? "public"} function __construct(${declared}) { ${prologue}${forward} }`,
  );
  return undefined;
}

export function contributeReadonlyDefaults(node: ClassLike, emitter: Emitter, plan: ClassPlan): void {
  if (!movesAnyDefault(emitter) || node.flavor === "interface" || node.flavor === "enum") return;
  const owner = emitter.index.hierarchyOf(node);
  const own = assignments(emitter, node);
  if (own.length > 0 && node.name)
    plan.members.push(`protected function ${assignerOf(owner)}(): void { ${own.join(" ")} }`);
  if (node.flavor === "trait") return;

  const declarers = defaultDeclarers(emitter, node);
  const prologue = declarers
    .flatMap((declarer) => (declarer === owner && !node.name ? own : assignerCall(declarer)))
    .map((statement) => BREAK + statement)
    .join("");
  const constructor = methodNamed(node, "__construct");
  if (declarers.length === 0) return;
  if (constructor?.body) return void emitter.insertions.push({ offset: constructor.body.start + 1, code: prologue });
  if (constructor || (declarersIn(emitter, owner).length === 0 && owner.method("__construct")?.owner !== owner)) return;
  const obstacle = addConstructor(emitter, owner, prologue, plan);
  if (obstacle) emitter.report(needs(FEATURE, emitter.settings.target, obstacle), node.name ?? node);
}

/** Whether a property's default moves from its declaration to the constructor. */
export function movesDefault(emitter: Emitter, name: Identifier): boolean {
  const group = name.parent!.parent!;
  if (group.kind !== "PropertyGroup" || !lacks(emitter.settings.target, FEATURE)) return false;
  const owner = group.parent as ClassLike;
  const isReadonly = hasModifier(group, "readonly") || hasModifier(owner, "readonly");
  return isReadonly && hasOwnDefault(emitter, owner, name.text);
}

function lowerDeclarator({ name, value }: Declarator, emitter: Emitter): Code | undefined {
  return value && movesDefault(emitter, name) ? emitter.emit(name) : undefined;
}

/**
 * Make one for each pass over a file.
 *
 * $class->newInstanceWithoutConstructor()  =>  ReadonlyDefaults::assign($class->newInstanceWithoutConstructor())
 */
export function instantiationLowering(): Lowering {
  const wrapping = new Set<MethodCall>();
  return {
    MethodCall(node, emitter) {
      if (fold(literalName(node.name) ?? "") !== "newinstancewithoutconstructor" || !movesAnyDefault(emitter))
        return undefined;
      // A `?->` must still skip the rest of its chain.
      if (wrapping.has(node) || node.args.isPlaceholder || hasNullsafe(node) || leadsInterpolation(node))
        return undefined;
      // Hooks may rewrite the call too.
      wrapping.add(node);
      const call = emitter.emit(node);
      wrapping.delete(node);
      return `${emitter.runtime("ReadonlyDefaults::assign")}(${call})`;
    },
  };
}

export const readonlyDefaultLowering: Lowering = { Declarator: lowerDeclarator };
