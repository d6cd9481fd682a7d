// Finds the declaration that a call or a property access reaches, where PHP's rules make that certain.
import { fold } from "../../syntax/names.js";
import type { Argument, ClassLike, Name } from "../../syntax/tree.js";
import type { Found, Hierarchy } from "../program/hierarchy.js";
import type { FunctionInfo, MethodInfo, PropertyInfo, Visibility } from "../program/signatures.js";
import type { ProgramIndex } from "../program/program-index.js";
import { fromDeclared, instanceOf, mayBe, OBJECT, ofKinds, type ValueType } from "./value-type.js";

/** A function whose signature is known. Only an overridable one may gain further parameters. */
export interface Callee {
  info: FunctionInfo;
  isOverridable: boolean;
  isBuiltin?: boolean;
  /** Whether this build declares it, so that no other version with wider parameters can take its place. */
  isOwn?: boolean;
}

/** Whether a callee takes an argument by reference; undefined if that cannot be known. */
export function passesByReference(
  callee: Callee | undefined,
  argument: Argument,
  position: number,
): boolean | undefined {
  if (!callee) return undefined;
  const { parameters } = callee.info;
  const rest = parameters.at(-1)?.variadic ? parameters.at(-1) : undefined;
  if (argument.spread || (argument.name && callee.isOverridable)) {
    return callee.isOverridable || parameters.some((parameter) => parameter.byRef) ? undefined : false;
  }
  const parameter =
    (argument.name ? parameters.find(({ name }) => name === argument.name!.text) : parameters[position]) ?? rest;
  return parameter ? parameter.byRef === true : callee.isOverridable ? undefined : false;
}

export function returnType({ returns }: FunctionInfo, receiver: ValueType): ValueType {
  // `self` is left only in a trait's method, where it is the class that uses it, perhaps above the receiver.
  return fromDeclared(returns, /\bself\b/.test(returns ?? "") ? null : receiver.classes[0]);
}

/** Member lookup as seen from the code of one class, or of none. */
export class Members {
  readonly index: ProgramIndex;
  /** Undefined where the scope is not fixed: in a trait, or in a closure, which can be bound anew. */
  readonly scope: Hierarchy | undefined;
  /** The name under which types refer to the scope, which may be anonymous or declared twice. */
  private readonly selfName: string | null;

  constructor(index: ProgramIndex, owner: ClassLike | null) {
    this.index = index;
    this.scope = owner && owner.flavor !== "trait" ? index.hierarchyOf(owner) : undefined;
    this.selfName = this.scope ? (index.class(this.scope.name) === this.scope ? this.scope.name : "self") : null;
  }

  classNamed(name: string): Hierarchy | undefined {
    return name === "self" ? this.scope : this.index.class(name);
  }

  /** The type of an instance of the class that a name stands for. */
  typeNamed({ resolved }: Name, isExact = false): ValueType {
    const relative = resolved === "parent" ? this.scope?.info.parent : this.selfName;
    const name = resolved === "self" || resolved === "static" || resolved === "parent" ? relative : resolved;
    return name ? instanceOf(name, isExact && resolved !== "static") : ofKinds(OBJECT);
  }

  thisType(): ValueType {
    return this.selfName ? instanceOf(this.selfName) : ofKinds(OBJECT);
  }

  /** The one class that every object of this type is an instance of. */
  classOf(type: ValueType): Hierarchy | undefined {
    return mayBe(type, OBJECT) && type.classes.length === 1 ? this.classNamed(type.classes[0]) : undefined;
  }

  canAccess(visibility: Visibility, owner: Hierarchy): boolean {
    if (visibility === "public") return true;
    return visibility === "private" ? this.scope === owner : this.scope?.lineage().includes(owner) === true;
  }

  /** The scope's private member hides any other, also on a subclass. Without a fixed scope, any ancestor's may. */
  private privateOf<Info extends { visibility: Visibility }>(
    receiver: Hierarchy,
    own: (owner: Hierarchy) => Found<Info> | undefined,
  ): Found<Info> | undefined {
    const owners = this.scope ? receiver.lineage().filter((member) => member === this.scope) : receiver.lineage();
    return owners.map(own).find((found) => found?.info.visibility === "private");
  }

  method(type: ValueType, name: string): Found<MethodInfo> | undefined {
    const receiver = this.classOf(type);
    const found =
      receiver && (this.privateOf(receiver, (owner) => owner.ownMethods().get(fold(name))) ?? receiver.method(name));
    return found && found.owner.info.origin !== "php" && this.canAccess(found.info.visibility, found.owner)
      ? found
      : undefined;
  }

  callee(type: ValueType, name: string, isStaticCall = false): Callee | undefined {
    const found = this.method(type, name);
    if (!found) return undefined;
    const receiver = this.classOf(type)!;
    const isPrivate = found.info.visibility === "private";
    const hasNoSubclass = type.isExact || receiver.info.isFinal;
    // `static::f()` reaches a subclass's method, which owes a private one nothing.
    if (isPrivate && isStaticCall && !hasNoSubclass) return undefined;
    const isFixed = hasNoSubclass || found.info.isFinal || isPrivate;
    const isCertain = isFixed && (receiver.isComplete() || (found.owner === receiver && !found.trait));
    // A subclass's constructor may have any signature.
    if (!isCertain && fold(name) === "__construct") return undefined;
    return {
      info: found.info,
      isOverridable: !isCertain,
      isOwn: (found.trait ?? found.owner).info.origin === undefined,
    };
  }

  property(type: ValueType, name: string): Found<PropertyInfo> | undefined {
    const receiver = this.classOf(type);
    const found =
      receiver &&
      (this.privateOf(receiver, (owner) => owner.ownProperties().get(name)) ?? receiver.propertyChain(name)[0]);
    return found && this.canAccess(found.info.visibility, found.owner) ? found : undefined;
  }
}
