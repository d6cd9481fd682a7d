// What is left of a variable's type once a test has passed or failed.
import { fold } from "../../syntax/names.js";
import { isLocal, unparen } from "../../syntax/queries.js";
import type { Expression, Name } from "../../syntax/tree.js";
import type { Members } from "./members.js";
import { ALIASED, ANY, FLOAT, INT, mayBe, OBJECT, type ValueType, withKinds } from "./value-type.js";
import type { State } from "./variables.js";

export type Narrowing = (type: ValueType) => ValueType;

export function keep(kinds: number): Narrowing {
  return (type) => withKinds(type, type.kinds & kinds || kinds & ANY);
}

export function drop(kinds: number): Narrowing {
  return (type) => {
    // `!is_int($a * $b)` holds for a product that has overflowed.
    const overflow = mayBe(type, kinds & INT) ? FLOAT : 0;
    return withKinds(type, (type.kinds & ~kinds) | overflow || type.kinds);
  };
}

function dropClasses(isRuledOut: (name: string) => boolean): Narrowing {
  return (type) => {
    const classes = type.classes.filter((name) => !isRuledOut(name));
    if (classes.length === type.classes.length) return type;
    return classes.length > 0 ? { ...type, classes } : drop(OBJECT)(type);
  };
}

/** After `instanceof` has failed. */
export function dropInstances(members: Members, tested: Name): Narrowing {
  const [wanted] = tested.resolved === "static" ? [] : members.typeNamed(tested).classes;
  if (wanted === undefined) return (type) => type;
  return dropClasses((name) => fold(name) === fold(wanted) || members.classNamed(name)?.isA(wanted) === true);
}

/** After a test for truth has failed. Only objects of PHP's own classes, such as an empty SimpleXMLElement, are false. */
export function dropTruthyObjects(members: Members): Narrowing {
  return dropClasses((name) => {
    const known = members.classNamed(name);
    if (!known?.isComplete() || known.info.flavor === "interface") return false;
    return known.lineage().every(({ info }) => info.origin !== "php");
  });
}

/** Applies to `$x` and to `$x = ...`, unless other code can change the variable. */
export function narrow(state: State, subject: Expression, narrowing: Narrowing): void {
  const inner = unparen(subject);
  const variable = inner.kind === "Assign" && inner.operator === "=" ? inner.target : inner;
  if (!state || !isLocal(variable)) return;
  const type = state.get(variable.name);
  if (type && !mayBe(type, ALIASED)) state.set(variable.name, narrowing(type));
}
