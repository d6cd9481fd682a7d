// What a class that the build does not compile does with the properties of `$this` and of its arguments.
import { below, modelOf } from "../../syntax/model.js";
import { fold, shortName } from "../../syntax/names.js";
import { globalCallee, isThis, literalName, unparen, withParens } from "../../syntax/queries.js";
import type { ClassLike, Method, Node, Program } from "../../syntax/tree.js";
import { classNamedBy, methodNamed, methodsOf } from "../member-syntax.js";
import { typeText } from "../program/signatures-from-tree.js";
import type { ClassInfo, ListedParameter, Listing } from "../program/signatures.js";

/** A file without one of these need not be parsed for the arguments that it lists. */
export const MAY_LIST = /foreach|\(\s*array\s*\)|get_object_vars/i;

/** The function that a value is the first argument of. */
function calleeTaking(value: Node): string | null {
  const argument = withParens(value).parent!;
  return argument.kind === "Argument" && argument.parent!.children![0] === argument
    ? globalCallee(argument.parent!.parent!)
    : null;
}

/** The construct that lists this very value. */
function listerOf(value: Node): ListedParameter[1] | undefined {
  const parent = withParens(value).parent!;
  if (parent.kind === "Foreach" && unparen(parent.source) === value) return "foreach";
  if (parent.kind === "Unary" && parent.operator === "(array)") return "cast";
  return /^get_(?:mangled_)?object_vars$/.test(calleeTaking(value) ?? "") ? "get_object_vars" : undefined;
}

/** `$this`, or the name of its class. */
function meansThis(node: Node | undefined): boolean {
  if (node?.kind === "Call") return globalCallee(node) === "get_class" && meansThis(node.args.items[0]?.value);
  return (
    node !== undefined && (classNamedBy(node) === "static" || isThis(node.kind === "ClassConstant" ? node.class : node))
  );
}

function listingIn(method: Method, isIterable: boolean): Listing | undefined {
  const reflectsItself = below(method, "New").some(
    ({ class: named, args }) =>
      named.kind === "Name" &&
      /^reflection(?:class|object)$/i.test(shortName(named.resolved)) &&
      meansThis(args?.items[0]?.value),
  );
  if (
    reflectsItself &&
    below(method, "MethodCall").some(({ name }) => fold(literalName(name) ?? "") === "getproperties")
  )
    return "reflection";
  const listsFields =
    // `foreach ($this as ...)` in a collection goes through its iterator.
    below(method, "Variable")
      .filter(isThis)
      .map(listerOf)
      .some((by) => by && !(by === "foreach" && isIterable)) ||
    below(method, "Call").some(
      (call) => globalCallee(call) === "get_class_vars" && meansThis(call.args.items[0]?.value),
    );
  return listsFields ? "fields" : undefined;
}

/** A method that tests or replaces its argument may treat an object in any way. */
function isTestedOrReplaced(use: Node): boolean {
  const parent = withParens(use).parent!;
  if (parent.kind === "Assign" && parent.target === use && parent.operator === "=")
    return parent.value.kind !== "Unary" || parent.value.operator !== "(array)";
  return parent.kind === "Instanceof" || /^(?:is_(?!object|null)|method_exists$)/.test(calleeTaking(use) ?? "");
}

function listedIn(method: Method): ListedParameter[] {
  return method.parameters.flatMap(({ name: { text }, type, variadic }): ListedParameter[] => {
    if (variadic || !/(?:^|\|)(?:mixed|object)\b/.test(typeText(type, null) ?? "mixed")) return [];
    const uses = below(method, "Variable").filter(({ name }) => name === text);
    const listers = uses.some(isTestedOrReplaced) ? [] : uses.map(listerOf);
    const by = (["get_object_vars", "cast", "foreach"] as const).find((lister) => listers.includes(lister));
    return by ? [[text, by]] : [];
  });
}

function propertyUsesIn(node: ClassLike): Partial<ClassInfo> {
  const isTrait = node.flavor === "trait";
  const isIterable = isTrait || ["getIterator", "rewind"].some((name) => methodNamed(node, name));
  const listings: [string, Listing][] = [];
  const listed: [string, ListedParameter[]][] = [];
  for (const method of methodsOf(node)) {
    const listing = listingIn(method, isIterable);
    if (listing) listings.push([method.name.text, listing]);
    const parameters = listedIn(method);
    if (parameters.length > 0) listed.push([method.name.text, parameters]);
  }
  const accesses = isTrait ? below(node, "Property").filter(({ object }) => isThis(object)) : [];
  return {
    ...(listings.length > 0 && { listings: Object.fromEntries(listings) }),
    ...(listed.length > 0 && { listedParameters: Object.fromEntries(listed) }),
    ...(isTrait && { reaches: [...new Set(accesses.map(({ name }) => literalName(name) ?? "*"))] }),
  };
}

/** `program` is the tree of the class's file, if that has one. */
export function asUncompiled(info: ClassInfo, program: Program | undefined): ClassInfo {
  const node =
    program &&
    modelOf(program)
      .all("Class")
      .find(({ fullName }) => fullName === info.name);
  return { ...info, origin: "vendor", ...(node && propertyUsesIn(node)) };
}
