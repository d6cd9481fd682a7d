import type { Found, Hierarchy } from "../program/hierarchy.js";
import {
  hasConcreteHook,
  hasHooks,
  type HookInfo,
  needsMagic,
  type PropertyInfo,
  restrictsWrites,
} from "../program/signatures.js";

export type HookKind = "get" | "set";
export type Declaration = Found<PropertyInfo>;

/** Whether Howdah compiled the declaration, in this build or in a package's. */
function isCompiled({ owner, trait }: Declaration): boolean {
  const { origin } = (trait ?? owner).info;
  return origin !== "vendor" && origin !== "php";
}

/** Whether the declaration only demands hooks of subclasses. */
export function isRequirement(info: PropertyInfo): boolean {
  return hasHooks(info) && !hasConcreteHook(info);
}

/** What a property's declarations add up to in one class. */
export class PropertyModel {
  readonly owner: Hierarchy;
  readonly name: string;
  /** Nearest first, without bare requirements. */
  readonly chain: Declaration[];

  constructor(owner: Hierarchy, name: string) {
    this.owner = owner;
    this.name = name;
    this.chain = owner.propertyChain(name).filter(({ info }) => !isRequirement(info));
  }

  /** The same property as the parent class has it. */
  inherited(): PropertyModel | undefined {
    const model = this.owner.parent && new PropertyModel(this.owner.parent, this.name);
    return model?.chain.length && model.chain[0].info.visibility !== "private" ? model : undefined;
  }

  get isHooked(): boolean {
    return this.chain.some((declaration) => hasConcreteHook(declaration.info) && isCompiled(declaration));
  }

  /** Whether PHP before 8.4 reaches it through magic methods. */
  get isLowered(): boolean {
    return this.isHooked || (this.chain.length > 0 && restrictsWrites(this.chain[0].info) && isCompiled(this.chain[0]));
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
  get isOpen(): boolean {
    const ancestors = this.owner.lineage().slice(1);
    return (
      this.chain[0]?.info.visibility !== "private" &&
      (this.owner.hasUnknownAncestor() || ancestors.some((ancestor) => ancestor.traits().includes(undefined)))
    );
  }

  /** Whether the value may be in a private field of a class that this build cannot change. */
  get hasForeignStorage(): boolean {
    const packaged = this.chain.find(({ owner }) => owner.info.origin === "package" && owner !== this.owner);
    const model = packaged && new PropertyModel(packaged.owner, this.name);
    return this.isOpen || (model !== undefined && model.isHooked && model.isBacked);
  }

  /** Whether an object may hold a real property or a second field for it, which its constructor must clear. */
  get needsActivation(): boolean {
    if (!this.isHooked) return false;
    const isReal = (declaration: Declaration): boolean =>
      !new PropertyModel(declaration.owner, this.name).isHooked || !isCompiled(declaration);
    return this.hasForeignStorage || this.chain.some(isReal);
  }
}

/** The properties that a class has as its own or inherits. */
export function propertyModels(owner: Hierarchy): PropertyModel[] {
  const names = new Set(
    owner
      .lineage()
      .toReversed()
      .flatMap((member) => [...member.ownProperties().keys()]),
  );
  return [...names]
    .map((name) => new PropertyModel(owner, name))
    .filter(({ chain }) => chain.length > 0 && !chain[0].info.isStatic);
}

/** Whether the class has, or inherits, a property that needs magic methods before PHP 8.4. */
export function isLoweredClass(owner: Hierarchy): boolean {
  return owner
    .lineage()
    .some((member) =>
      [...member.ownProperties().values()].some((found) => needsMagic(found.info) && isCompiled(found)),
    );
}
