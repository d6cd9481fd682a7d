import type { Found, Hierarchy } from "../program/hierarchy.js";
import { once } from "../program/once.js";
import {
  hasConcreteHook,
  hasHooks,
  type HookInfo,
  needsMagic,
  type PropertyInfo,
  restrictsWrites,
  type Shape,
} from "../program/signatures.js";
import { mayBeMocked, mayLoseMagic } from "./doubles.js";
import { freeName, isMagicName, usualName } from "./generated-names.js";
import { shapeOf } from "./shapes.js";

export type HookKind = "get" | "set";
export type Declaration = Found<PropertyInfo>;

export const MAGIC_KINDS = ["get", "set", "isset", "unset"] as const;

/** Whether the class's author, or that of an ancestor, wrote any of the magic methods for properties. */
export const hasOwnMagic = once((owner: Hierarchy) => MAGIC_KINDS.some((kind) => owner.method(`__${kind}`)));

/** Whether Howdah compiled the declaration, in this build or in a package's. */
function isCompiled({ owner, trait }: Declaration): boolean {
  const { origin } = (trait ?? owner).info;
  return origin !== "vendor" && origin !== "php";
}

/** Whether the declaration only demands hooks of subclasses. */
export function isRequirement(info: PropertyInfo): boolean {
  return hasHooks(info) && !hasConcreteHook(info);
}

const modelsIn = once<Hierarchy, Map<string, PropertyModel>>(() => new Map<string, PropertyModel>());

/** What a property's declarations add up to in one class. */
export class PropertyModel {
  readonly owner: Hierarchy;
  readonly name: string;
  /** Nearest first, without bare requirements. */
  readonly chain: Declaration[];
  readonly isHooked: boolean;
  private decided?: Shape;

  static of(owner: Hierarchy, name: string): PropertyModel {
    const models = modelsIn(owner);
    if (!models.has(name)) models.set(name, new PropertyModel(owner, name));
    return models.get(name)!;
  }

  private constructor(owner: Hierarchy, name: string) {
    this.owner = owner;
    this.name = name;
    this.chain = owner.propertyChain(name).filter(({ info }) => !isRequirement(info));
    this.isHooked = this.chain.some((declaration) => hasConcreteHook(declaration.info) && isCompiled(declaration));
  }

  /** The same property as the parent class has it. */
  inherited(): PropertyModel | undefined {
    const model = this.owner.parent && PropertyModel.of(this.owner.parent, this.name);
    return model?.chain.length && model.chain[0].info.visibility !== "private" ? model : undefined;
  }

  /** Whether it has hooks or a set visibility that PHP before 8.4 knows nothing of. */
  get isLowered(): boolean {
    return this.isHooked || (this.chain.length > 0 && restrictsWrites(this.chain[0].info) && isCompiled(this.chain[0]));
  }

  /** Undefined unless it is lowered. */
  get shape(): Shape | undefined {
    return this.isLowered ? (this.decided ??= shapeOf(this)) : undefined;
  }

  /** Whether it stays a real property: a read needs nothing, and only compiled code checks a write. */
  get isOpen(): boolean {
    return this.shape === "open";
  }

  /** Whether magic methods serve it. */
  get isGuarded(): boolean {
    return this.isLowered && !this.isOpen;
  }

  /** Whether its field has its name, so that in the scope of its class an access as written skips the hooks. */
  get keepsName(): boolean {
    return this.shape === "named" || this.packaged?.info.lowered?.shape === "named";
  }

  get mayBeMocked(): boolean {
    return this.isLowered && mayBeMocked(this.owner);
  }

  get mayLoseMagic(): boolean {
    return this.isGuarded && mayLoseMagic(this.owner);
  }

  /** The nearest declaration that a package's build has lowered. */
  private get packaged(): Declaration | undefined {
    return this.chain.find(({ info, owner, trait }) => (trait ?? owner).info.origin === "package" && needsMagic(info));
  }

  /** The field that this class declares for it, or for a virtual one the placeholder. */
  get field(): string {
    const isDeclared = this.isBacked || this.mayBeInherited;
    if (!this.isHooked || this.shape === "named" || this.shape === "open") return this.name;
    // A package's trait has declared the field already.
    const { packaged } = this;
    if (packaged?.owner === this.owner)
      return packaged.info.lowered?.field ?? usualName(isDeclared ? "hooked" : "virtual", this.name);
    return freeName(this.owner.index, isDeclared ? "hooked" : "virtual", this.name);
  }

  /** The name of the method for a hook, whether or not there is one. */
  method(kind: HookKind): string {
    const { packaged, owner, name } = this;
    if (!packaged) return freeName(owner.index, kind, name);
    const usual = usualName(kind, name);
    return packaged.info.lowered?.[kind] ?? (isMagicName(usual) ? freeName(owner.index, kind, name) : usual);
  }

  get isBacked(): boolean {
    return this.chain.some(({ info }) => info.usesStorage || !hasHooks(info));
  }

  /** The nearest declaration that gives the hook a body. */
  hook(kind: HookKind): (Declaration & { hook: HookInfo }) | undefined {
    const found = this.chain.find(({ info }) => info[kind] && !info[kind].isAbstract);
    return found && { ...found, hook: found.info[kind]! };
  }

  /** Whether an ancestor may declare it unseen. */
  get mayBeInherited(): boolean {
    return this.chain[0]?.info.visibility !== "private" && this.owner.mayInheritUnseen();
  }

  /** Whether the value may be in a private field of a class that this build cannot change. */
  get hasForeignStorage(): boolean {
    if (this.shape === "open" || this.shape === "named") return false;
    const packaged = this.chain.find(({ owner }) => owner.info.origin === "package" && owner !== this.owner);
    const model = packaged && PropertyModel.of(packaged.owner, this.name);
    return this.mayBeInherited || (model !== undefined && model.isHooked && model.isBacked);
  }

  /** Whether an object may hold a real property or a second field for it, which its constructor must clear. */
  get needsActivation(): boolean {
    if (!this.isHooked || this.isOpen) return false;
    const isReal = (declaration: Declaration): boolean =>
      !PropertyModel.of(declaration.owner, this.name).isHooked || !isCompiled(declaration);
    return this.hasForeignStorage || this.chain.some(isReal);
  }
}

/** The properties that a class has as its own or inherits. */
export const propertyModels = once((owner: Hierarchy): readonly PropertyModel[] => {
  const names = new Set(
    owner
      .lineage()
      .toReversed()
      .flatMap((member) => [...member.ownProperties().keys()]),
  );
  return [...names]
    .map((name) => PropertyModel.of(owner, name))
    .filter(({ chain }) => chain.length > 0 && !chain[0].info.isStatic);
});

/** The lowered properties that the class declares or takes from traits. */
export const ownLoweredModels = once((owner: Hierarchy): readonly PropertyModel[] =>
  Array.from(owner.ownProperties().keys(), (name) => PropertyModel.of(owner, name)).filter(
    ({ isLowered }) => isLowered,
  ),
);

/** Whether the class has, or inherits, a lowered property, and so implements `HasHooks`. */
export const isLoweredClass = once((owner: Hierarchy) =>
  owner.lineage().some((member) => ownLoweredModels(member).length > 0),
);

/** Whether the class has, or inherits, magic methods for its properties. */
export const isGuardedClass = once((owner: Hierarchy) =>
  owner.lineage().some((member) => ownLoweredModels(member).some(({ isGuarded }) => isGuarded)),
);
