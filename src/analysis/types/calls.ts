// Calls: which function they reach, what they do to their arguments and what they return.
import { partsOf, within } from "../../syntax/model.js";
import { isLocal, isPlace, literalName, unparen } from "../../syntax/queries.js";
import type {
  Argument,
  Arguments,
  Node,
  Call,
  Expression,
  MethodCall,
  Name,
  New,
  StaticCall,
} from "../../syntax/tree.js";
import { builtinFunction } from "../builtins/index.js";
import type { FunctionInfo } from "../program/signatures.js";
import type { ExpressionTyper } from "./expressions.js";
import { type Callee, passesByReference, returnType } from "./members.js";
import { narrow } from "./narrowing.js";
import { libraryResult } from "./overloads.js";
import { share } from "./places.js";
import {
  ARRAY,
  elementOf,
  FLAT_ARRAY,
  fromDeclared,
  HOLDS_OBJECTS,
  instanceOf,
  isOnly,
  join,
  mayBe,
  NULL,
  OBJECT,
  ofKinds,
  RICH_ARRAY,
  UNDEFINED,
  UNKNOWN,
  valueOf,
  type ValueType,
  withKinds,
} from "./value-type.js";

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

/** Built-in functions whose array holds no object: ever, unless an argument does, or unless the first one does. */
const ALWAYS_FLAT = words(`range explode str_split mb_str_split preg_split str_getcsv array_keys array_flip
  array_count_values count_chars class_uses class_implements class_parents get_class_methods glob scandir file
  pathinfo parse_url unpack`);
const KEEP_FLAT = words(`array_fill array_fill_keys array_values array_slice array_reverse array_merge array_replace
  array_pad array_combine array_chunk array_column`);
const SELECT = words("array_unique array_diff array_diff_key array_intersect array_intersect_key");

/** Built-in functions that keep no reference to the array that they change, and what it may gain. */
const BORROWERS = new Map<string, "nothing" | "strings" | "anything">([
  ..."sort rsort asort arsort ksort krsort usort uasort uksort natsort natcasesort shuffle reset end next prev array_pop array_shift"
    .split(" ")
    .map((name) => [name, "nothing"] as const),
  ...["preg_match", "preg_match_all"].map((name) => [name, "strings"] as const),
  ...["array_push", "array_unshift", "array_splice"].map((name) => [name, "anything"] as const),
]);

/** Records what a built-in function does to a variable that it takes by reference. False if that is not known. */
function lend({ variables }: ExpressionTyper, callee: Callee | undefined, argument: Argument): boolean {
  const gain = callee?.isBuiltin && BORROWERS.get(callee.info.name);
  const variable = unparen(argument.value);
  // Until the call, a later argument can still write through the reference.
  const later = (argument.parent as Arguments).items.filter(({ start }) => start > argument.start);
  // A partial application keeps the reference.
  if (!gain || !isLocal(variable) || argument.spread || (argument.parent as Arguments).isPlaceholder) return false;
  const references = variable.scope!.references(variable.name);
  if (later.some((other) => partsOf(other, references).length > 0)) return false;
  const before = valueOf(variables.get(variable.name));
  variables.assign(
    variable.name,
    gain === "nothing" ? before : join(before, ofKinds(gain === "strings" ? FLAT_ARRAY : ARRAY)),
  );
  return true;
}

function classType(typer: ExpressionTyper, owner: Name | Expression, isExact: boolean): ValueType {
  if (owner.kind === "Name") return typer.members.typeNamed(owner, isExact);
  typer.evaluate(owner);
  return ofKinds(OBJECT);
}

/** `label($line)` has returned, so `$line` is what the parameter takes. A type with a scalar in it may have converted it. */
function narrowPassed({ variables }: ExpressionTyper, { items }: Arguments, { parameters }: FunctionInfo): void {
  // A later argument may have assigned to the variable.
  if (items.some(({ name, spread, value }) => name || spread || mayAssign(value))) return;
  items.forEach(({ value }, position) => {
    const parameter = parameters[position];
    const declared = parameter && !parameter.byRef && isLocal(value) ? fromDeclared(parameter.type) : UNKNOWN;
    if (!isOnly(declared, OBJECT | ARRAY | NULL)) return;
    const kinds = declared.kinds | (mayBe(declared, NULL) || parameter.value === "null" ? NULL | UNDEFINED : 0);
    narrow(variables.state, value, (type) =>
      mayBe(type, kinds)
        ? withKinds(type.classes.length > 0 || !mayBe(declared, OBJECT) ? type : declared, type.kinds & kinds)
        : type,
    );
  });
}

/** An argument counts, since its callee may take a reference. */
function mayAssign(node: Node): boolean {
  return node.kind !== "Variable" && within(node, "Assign", "Update", "BindingPattern", "Argument").length > 0;
}

function passArguments(typer: ExpressionTyper, args: Arguments | null, callee: Callee | undefined): ValueType[] {
  const types = (args?.items ?? []).map((argument, position) => {
    const type = typer.evaluate(argument.value);
    const byRef = passesByReference(callee, argument, position);
    typer.noteReference(argument, byRef);
    if (byRef !== false && isPlace(unparen(argument.value)) && !lend(typer, callee, argument))
      share(typer, argument.value, byRef === true && !argument.spread);
    return argument.spread ? elementOf(type) : type;
  });
  if (args && !args.isPlaceholder && callee?.isOwn && !callee.isOverridable) narrowPassed(typer, args, callee.info);
  return types;
}

function builtinResult(name: string, declared: ValueType, args: ValueType[], isInOrder: boolean): ValueType {
  const sources = KEEP_FLAT.has(name) ? args : SELECT.has(name) && isInOrder ? args.slice(0, 1) : undefined;
  if (ALWAYS_FLAT.has(name) || sources?.every((type) => !mayBe(type, HOLDS_OBJECTS)))
    return withKinds(declared, declared.kinds & ~RICH_ARRAY);
  if (/^array_(?:sum|product)$/.test(name) && (!isInOrder || args.some((type) => mayBe(type, RICH_ARRAY))))
    return UNKNOWN;
  if ((name !== "min" && name !== "max") || args.length === 0) return declared;
  const any = args.reduce(join);
  return mayBe(any, ARRAY) ? join(any, elementOf(any)) : any;
}

export function typeOfCall(typer: ExpressionTyper, node: Call): ValueType {
  const { callee } = node;
  if (callee.kind !== "Name") typer.evaluate(callee);
  const info = callee.kind === "Name" ? typer.index.function(callee) : undefined;
  const isBuiltin = info !== undefined && info === builtinFunction(info.name);
  const pass = (): ValueType[] =>
    passArguments(typer, node.args, info && { info, isOverridable: false, isBuiltin, isOwn: !isBuiltin });
  // With assertions off, PHP does not compile the arguments at all.
  const args = info?.name === "assert" ? typer.variables.perhaps(pass) : pass();
  if (node.args.isPlaceholder) return instanceOf("Closure");
  if (!info) return UNKNOWN;
  const declared = fromDeclared(info.returns);
  if (!isBuiltin) return typer.resultOf?.(info) ?? declared;
  const isInOrder = node.args.items.every(({ name, spread }) => !name && !spread);
  return builtinResult(info.name, declared, args, isInOrder);
}

export function typeOfMethodCall(typer: ExpressionTyper, node: MethodCall | StaticCall): ValueType {
  const receiver = node.kind === "MethodCall" ? typer.evaluate(node.object) : classType(typer, node.class, true);
  const name = literalName(node.name);
  const callee = name === null ? undefined : typer.members.callee(receiver, name, node.kind === "StaticCall");
  const maySkip = typer.maySkipChain(node);
  const run = (): void => {
    if (node.name.kind !== "Identifier") typer.evaluate(node.name);
    passArguments(typer, node.args, callee);
  };
  if (maySkip) typer.variables.perhaps(run);
  else run();
  if (node.args.isPlaceholder) return instanceOf("Closure");
  const made = maySkip ? undefined : libraryResult(typer.members, receiver, name);
  if (made || !callee) return made ?? UNKNOWN;
  const deduced = callee.isOverridable ? undefined : typer.resultOf?.(callee.info);
  const returned = deduced ?? returnType(callee.info, receiver);
  return maySkip ? join(returned, ofKinds(NULL)) : returned;
}

export function typeOfNew(typer: ExpressionTyper, node: New): ValueType {
  if (node.class.kind === "Class") {
    passArguments(typer, node.class.args, undefined);
    return ofKinds(OBJECT);
  }
  const type = classType(typer, node.class, true);
  passArguments(typer, node.args, typer.members.callee(type, "__construct"));
  return type;
}
