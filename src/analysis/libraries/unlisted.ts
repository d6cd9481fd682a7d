// Finds where a value that is known to overload an operator goes into a library that applies it uncompiled.
import { unlistedLibrary } from "../../diagnostics/catalogue/vendor.js";
import type { Problem } from "../../diagnostics/diagnostic.js";
import { modelOf, within } from "../../syntax/model.js";
import { fold, shortName } from "../../syntax/names.js";
import { enclosingClass, globalCallee, isLocal, keywordConstant, literalName, unparen } from "../../syntax/queries.js";
import type { Arguments, Assign, Expression, MethodCall, Name, Node, StaticCall, Variable } from "../../syntax/tree.js";
import { scopeOf } from "../../syntax/walk.js";
import type { Checker } from "../checks/checker.js";
import { symbolsOf } from "../operators/operator-table.js";
import { fromDeclared, isOnly, NULL, OBJECT, valueOf, type ValueType } from "../types/value-type.js";
import { typeText } from "../program/signatures-from-tree.js";
import { COLLECTION, CONSTRAINTS, CRITERIA_VISITOR, LIBRARY_KEYS } from "./table.js";
import { overloadsOn } from "../types/overloads.js";

type Unit = Pick<Checker, "program" | "index" | "inference">;

const words = (text: string): string[] => text.split(/\s+/).map(fold);
const applying = (operator: string, names: string): [string, string][] => words(names).map((name) => [name, operator]);

/** Methods of a collection that apply an operator to its items, or to what a key or a callback gives for each. */
const ON_ITEMS = new Map([
  ...applying("+", "sum avg average"),
  ...applying("<=>", "min max median sort sortDesc sortBy sortByDesc"),
  ...applying("==", "unique duplicates"),
]);
/** Those that compare with their arguments. */
const ON_ARGUMENTS = new Map([
  ...applying("==", "contains doesntContain search where firstWhere whereIn whereNotIn"),
  ...applying("<=>", "whereBetween whereNotBetween"),
]);
/** Those that give a collection of some of the same items. */
const SELECTING = new Set(
  words(`filter reject values reverse take skip slice only except shuffle lazy collect concat merge keyBy
    sort sortDesc sortBy sortByDesc unique where whereIn whereNotIn whereNotNull`),
);
const COLLECTIONS = new Set(
  words(`${COLLECTION} Illuminate\\Support\\LazyCollection Illuminate\\Support\\Enumerable
    Illuminate\\Database\\Eloquent\\Collection`),
);
const CRITERIA = fold("Doctrine\\Common\\Collections\\Criteria");
const MAX_STEPS = 32;

function names(node: Node, classes: Set<string>): boolean {
  return node.kind === "Name" && classes.has(fold(node.resolved));
}

function assignmentsTo({ scope, name }: Variable): Assign[] {
  return scope!
    .references(name)
    .flatMap((reference) =>
      reference.parent!.kind === "Assign" && reference.parent!.target === reference ? [reference.parent!] : [],
    );
}

/** The value of a variable that its function starts with an assignment, and never assigns again. */
function traced(given: Expression): Expression {
  const value = unparen(given);
  if (!isLocal(value)) return value;
  const [only, other] = assignmentsTo(value);
  const isSettled = only && !other && only.target === value.scope!.references(value.name)[0] && only.end <= value.start;
  return isSettled && only.operator === "=" ? unparen(only.value) : value;
}

/** The values of `$list[] = ...` before this use of `$list`. */
function appendedTo({ scope, name, start }: Variable): Expression[] {
  return scope!.references(name).flatMap((reference) => {
    const offset = reference.parent!;
    const assign = offset.kind === "Offset" && offset.object === reference ? offset.parent! : undefined;
    return assign?.kind === "Assign" && assign.target === offset && assign.end <= start ? [assign.value] : [];
  });
}

class Search {
  readonly problems: Problem[] = [];
  private readonly unit: Unit;

  constructor(unit: Unit) {
    this.unit = unit;
  }

  /** Inference gives up on a variable that a library's method may take by reference. None of these does. */
  private typeOf(value: Expression): ValueType {
    const inferred = (node: Node): ValueType => valueOf(this.unit.inference.typeOf(node, scopeOf(node)));
    if (!isLocal(value) || inferred(value).classes.length > 0) return inferred(value);
    const [first] = value.scope!.references(value.name);
    const isAsPassed = first.kind === "Parameter" && !first.variadic && assignmentsTo(value).length === 0;
    return isAsPassed ? fromDeclared(typeText(first.type, enclosingClass(first))) : inferred(traced(value));
  }

  private elementsOf(given: Expression): ValueType[] {
    const array = traced(given);
    const listed =
      array.kind === "Array" ? array.items.flatMap((item) => (item && !item.spread ? [item.value] : [])) : [];
    const values = [...listed, ...(isLocal(given) && array !== given ? appendedTo(given) : [])];
    return [...values.map((value) => this.typeOf(value)), ...[this.typeOf(given).element ?? []].flat()];
  }

  private resultsOf(given: Expression): ValueType[] {
    const callback = traced(given);
    if (callback.kind !== "Closure") return [];
    const { body } = callback;
    const returned =
      body.kind === "Block"
        ? within(callback, "Command").flatMap(({ keyword, values }) => (keyword === "return" ? values : []))
        : [body];
    return [fromDeclared(typeText(callback.returnType, null)), ...returned.map((value) => this.typeOf(value))];
  }

  /** What is known to be among the items, or undefined if the value is not known to be one of Laravel's collections. */
  private itemsOf(given: Expression, steps = 0): ValueType[] | undefined {
    const value = traced(given);
    const listedIn = (args: Arguments | null): ValueType[] =>
      args?.items[0] ? this.elementsOf(args.items[0].value) : [];
    if (value.kind === "Call" && globalCallee(value) === "collect") return listedIn(value.args);
    if ((value.kind === "New" || value.kind === "StaticCall") && names(value.class, COLLECTIONS))
      return listedIn(value.args);
    const items = value.kind === "MethodCall" && steps < MAX_STEPS ? this.itemsOf(value.object, steps + 1) : undefined;
    if (items && value.kind === "MethodCall") {
      const method = methodOf(value);
      if (method === "push") return [...items, ...value.args.items.map((added) => this.typeOf(added.value))];
      if (SELECTING.has(method)) return items;
      if (method === "map" || method === "pluck") return this.picked(items, value);
    }
    return this.typeOf(given).classes.some((name) => COLLECTIONS.has(fold(name))) ? [] : undefined;
  }

  /** What a call's first argument, a callback or the name of a property, gives for the items. */
  private picked(items: ValueType[], call: MethodCall): ValueType[] {
    const picker = call.args.items[0]?.value;
    if (!picker || keywordConstant(picker) === "null") return items;
    const name = picker.kind === "String" ? literalName(picker) : null;
    if (name === null) return this.resultsOf(picker);
    const members = this.unit.inference.members(scopeOf(call));
    return items.map((item) => fromDeclared(members.classOf(item)?.propertyChain(name)[0]?.info.type ?? null));
  }

  private report(use: string, place: Node, library: string, operator: string, types: ValueType[]): void {
    const { index, inference } = this.unit;
    const [entry] = index.all<string>(LIBRARY_KEYS.unlisted(library));
    const members = inference.members(scopeOf(place));
    const overloading = types.find(
      (type) => isOnly(type, OBJECT | NULL) && symbolsOf(operator).some((symbol) => overloadsOn(members, type, symbol)),
    );
    if (entry === undefined || !overloading) return;
    this.problems.push({ ...unlistedLibrary(use, overloading.classes[0], entry), start: place.start, end: place.end });
  }

  private argumentsOf(args: Arguments | null): ValueType[] {
    return (args?.items ?? []).flatMap(({ value }) => [this.typeOf(value), ...this.elementsOf(value)]);
  }

  visitMethodCall(call: MethodCall): void {
    const method = methodOf(call);
    const use = `${literalName(call.name)}()`;
    const receiver = traced(call.object);
    if (receiver.kind === "StaticCall" && names(receiver.class, new Set([CRITERIA])) && /^[gl]te?$/.test(method))
      return this.report(use, call.name, CRITERIA_VISITOR, "<=>", this.argumentsOf(call.args));
    const operator = ON_ITEMS.get(method) ?? ON_ARGUMENTS.get(method);
    const items = operator && this.itemsOf(call.object);
    if (!items || call.args.items.some(({ value }) => keywordConstant(value) === "true" && method !== "sortby")) return;
    const types = ON_ITEMS.has(method) ? this.picked(items, call) : this.argumentsOf(call.args);
    this.report(use, call.name, COLLECTION, operator, types);
  }

  visitConstraint(name: Name, constraint: string, operator: string): void {
    const { parent } = name;
    if (parent?.kind === "New" || parent?.kind === "Attribute")
      this.report(shortName(constraint), name, `${constraint}Validator`, operator, this.argumentsOf(parent.args));
  }
}

function methodOf({ name }: MethodCall | StaticCall): string {
  return fold(literalName(name) ?? "");
}

export function unlistedLibraryUses(unit: Unit): Problem[] {
  if (!unit.index.has(LIBRARY_KEYS.anyUnlisted) || !unit.index.overloadsAnything()) return [];
  const search = new Search(unit);
  const model = modelOf(unit.program);
  for (const call of model.all("MethodCall")) search.visitMethodCall(call);
  for (const [constraint, operator] of CONSTRAINTS)
    for (const name of model.mentionsOf(constraint)) search.visitConstraint(name, constraint, operator);
  return search.problems;
}
