// What writes and references do to variables.
import { isLocal, unparen } from "../../syntax/queries.js";
import type { ArrayLiteral, Expression, Variable } from "../../syntax/tree.js";
import type { ExpressionTyper } from "./expressions.js";
import {
  ALIASED,
  ARRAY,
  elementOf,
  FALSE,
  FLAT_ARRAY,
  HOLDS_OBJECTS,
  join,
  mayBe,
  ofKinds,
  withElement,
  NEVER,
  NULL,
  RICH_ARRAY,
  UNDEFINED,
  UNKNOWN,
  type ValueType,
  withKinds,
} from "./value-type.js";
import { SHARED, UNTRACKED } from "./variables.js";

/** The variable whose own value a write to this place changes: the one that only offsets lead from. */
function containerOf(place: Expression): Variable | null {
  let node = unparen(place);
  while (node.kind === "Offset") node = unparen(node.object);
  return isLocal(node) ? node : null;
}

/** `stored` is what the element becomes, unless that is a reference. */
function storeInside(typer: ExpressionTyper, container: Variable, isRich: boolean, stored?: ValueType): void {
  const type = typer.variables.get(container.name);
  const before = mayBe(type, ARRAY) ? type.element : NEVER;
  const becomesArray = mayBe(type, ARRAY | NULL | FALSE | UNDEFINED);
  const added = becomesArray ? (isRich ? RICH_ARRAY : FLAT_ARRAY) : 0;
  const after = withKinds(type, (type.kinds & ~(NULL | UNDEFINED | ALIASED)) | added);
  typer.variables.assign(container.name, withElement(after, before && stored && join(before, stored)));
}

/** Records a write to a place whose parts have been evaluated. */
export function store(typer: ExpressionTyper, place: Expression, type: ValueType): void {
  const container = containerOf(place);
  const target = unparen(place);
  if (!container) return;
  if (target.kind !== "Offset") return typer.variables.assign(container.name, type);
  const isRich = mayBe(type, HOLDS_OBJECTS);
  // `$a[0][1] = ...` makes the element an array, and leaves one that is a string or an object what it is.
  const stored = unparen(target.object) === container ? type : ofKinds(isRich ? ARRAY : FLAT_ARRAY);
  storeInside(typer, container, isRich, stored);
}

/** Records that a reference to a place is taken, or with `isCertain` false, that it may be. */
export function share(typer: ExpressionTyper, place: Expression, isCertain = true): void {
  const { variables } = typer;
  const container = containerOf(place);
  if (!container) return;
  if (container === unparen(place)) {
    variables.bind(container.name, !isCertain && mayBe(variables.get(container.name), UNDEFINED) ? UNTRACKED : SHARED);
  } else if (isCertain) storeInside(typer, container, true);
  else variables.perhaps(() => storeInside(typer, container, true));
}

function destructure(typer: ExpressionTyper, target: ArrayLiteral, source: ValueType): void {
  for (const item of target.items) {
    if (item?.key) typer.evaluate(item.key);
    if (item) assignTo(typer, item.value, item.byRef ? UNKNOWN : elementOf(source), item.byRef);
  }
}

/** Evaluates a target's parts and writes a value to it that is already at hand. */
export function assignTo(typer: ExpressionTyper, target: Expression, type: ValueType, byRef = false): void {
  if (target.kind === "Array") return destructure(typer, target, type);
  typer.evaluate(target);
  if (byRef) share(typer, target);
  else store(typer, target, type);
}

/**
 * PHP fetches a target after its right side, which may have changed the variables in it.
 * This notes their types again, without running the target's calls a second time.
 */
export function reread(typer: ExpressionTyper, place: Expression): ValueType {
  const node = unparen(place);
  if (isLocal(node)) return typer.evaluate(place);
  if (node.kind === "Offset") {
    if (node.key && isLocal(unparen(node.key))) typer.evaluate(node.key);
    return typer.note(place, elementOf(reread(typer, node.object)));
  }
  if (node.kind === "Property") return typer.note(place, typer.memberType(node, reread(typer, node.object)));
  return typer.noted(place);
}
