import type { Node } from "../../../syntax/tree.js";
import type { Hierarchy } from "../../program/hierarchy.js";
import type { Members } from "../../types/members.js";
import { valueOf, type ValueType } from "../../types/value-type.js";
import type { Checker } from "../checker.js";

export function valueTypeOf(node: Node, { inference, scope }: Checker): ValueType {
  return valueOf((scope.kind === "Program" ? inference.ofScript() : inference).typeOf(node, scope));
}

/** Every class that an object of the type can have, or undefined where code outside the build is meant to add more. */
export function concreteClasses(type: ValueType, { inference, scope, settings }: Checker): Hierarchy[] | undefined {
  const members = inference.members(scope);
  const classes = type.classes.flatMap((name) => {
    const known = members.classNamed(name);
    if (type.isExact || known?.info.isFinal) return [known];
    // A library's users, and a package's own code, have subclasses that the index never sees.
    const isClosed =
      settings.operators === "used" && known?.info.flavor === "class" && !known.info.isAbstract && !known.info.origin;
    return isClosed ? [known, ...known.descendants()] : [undefined];
  });
  const isSeenWhole = (known: Hierarchy | undefined): known is Hierarchy => known?.isComplete() === true;
  return classes.length > 0 && classes.every(isSeenWhole) ? classes : undefined;
}

/** Whether no object is of both types. */
export function areDisjoint(a: ValueType, b: ValueType, members: Members): boolean {
  const excludes = (one: string, other: string): boolean => {
    const first = members.classNamed(one);
    const second = members.classNamed(other);
    if (!first || !second || first.isA(second.name) !== false) return false;
    if (a.isExact || first.info.isFinal) return true;
    // Only classes are sure to have no common subtype.
    const cannotMeet = second.info.isFinal || (first.info.flavor !== "interface" && second.info.flavor !== "interface");
    return cannotMeet && second.isA(first.name) === false;
  };
  const isNamed = a.classes.length > 0 && b.classes.length > 0;
  return isNamed && a.classes.every((one) => b.classes.every((other) => excludes(one, other)));
}
