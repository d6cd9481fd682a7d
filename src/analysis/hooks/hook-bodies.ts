// What a hook's body does with its property.
import { within } from "../../syntax/model.js";
import { fold } from "../../syntax/names.js";
import { globalCallee, isThis, literalName, runsForeignCode, withParens } from "../../syntax/queries.js";
import type { ClassLike, Hook, Node } from "../../syntax/tree.js";
import { builtinFunction } from "../builtins/index.js";
import { hookedProperty, hookKind, propertiesOf } from "../member-syntax.js";

/** Built-in functions that may call back into user code. */
const CALLS_BACK =
  /^(?:call_|forward_|iterator_|array_(?:map|filter|reduce|walk|u|column|\w+_u)|u[ak]?sort|preg_replace_c|json_enc|var_|print_r|(?:un)?serialize|get_object|trigger_|count$)/;

export interface ParentHookCall {
  property: string;
  hook: "get" | "set";
}

/** Recognises `parent::$property::get()` and `::set()`. */
export function parentHookCall(node: Node): ParentHookCall | null {
  if (node.kind !== "StaticCall" || node.class.kind !== "StaticProperty" || node.name.kind !== "Identifier")
    return null;
  const { class: owner, name } = node.class;
  const hook = fold(node.name.text);
  const isParent = owner.kind === "Name" && owner.resolved === "parent";
  return isParent && name.kind === "Identifier" && (hook === "get" || hook === "set")
    ? { property: name.text, hook }
    : null;
}

export function usesStorage(hook: Hook): boolean {
  if (hook.body === null) return false;
  if (hookKind(hook) === "set" && hook.body.kind !== "Block") return true;
  const { name } = hookedProperty(hook);
  return within(hook, "Property").some((node) => isThis(node.object) && literalName(node.name) === name);
}

/** The name in `get => $this->name` or `get { return $this->name; }`, if that is all of a hook that returns by value. */
export function returnedProperty(hook: Hook): string | null {
  const { body } = hook;
  if (body === null || hookKind(hook) !== "get" || hook.byRef) return null;
  const only = body.kind === "Block" && body.body.length === 1 ? body.body[0] : undefined;
  const returned = only?.kind === "Command" && only.keyword === "return" ? only.values[0] : undefined;
  const result = body.kind === "Block" ? returned : body;
  return result?.kind === "Property" && isThis(result.object) ? literalName(result.name) : null;
}

/** Whether the node is a value that is only read, as an operand or in a string. */
function isOperand(node: Node): boolean {
  const parent = withParens(node).parent!;
  return (
    /^(?:Binary|Interpolation|Ternary|Hook)$/.test(parent.kind) ||
    (parent.kind === "Command" && parent.keyword === "return")
  );
}

/** Whether the hook may run other code of the program. What a `throw` builds does not count. */
export function callsOut(hook: Hook, owner: ClassLike): boolean {
  const properties = propertiesOf(owner);
  const plain = new Set(properties.flatMap(({ name, hooks }) => (hooks ? [] : [name.text])));
  plain.add(hookedProperty(hook).name);
  // A parent may give a get hook to one that has only a set hook here.
  const isStored = (name: string | null): boolean =>
    owner.extends.length === 0 &&
    properties.some(
      (other) => other.name.text === name && other.hooks?.items.every((item) => hookKind(item) === "set"),
    );
  const hasPatternMatch = within(hook, "Match").some(({ usesPatterns }) => usesPatterns);
  if (hasPatternMatch || within(hook, "MethodCall", "StaticCall", "Is", "As").length > 0) return true;
  return within(hook, "Call", "Property", "Binary", "New", "Variable", "Unary", "Construct").some((node) => {
    switch (node.kind) {
      case "Call": {
        const name = globalCallee(node);
        return name === null || !builtinFunction(name) || CALLS_BACK.test(name);
      }
      case "Property":
        if (!isThis(node.object)) return true;
        return !plain.has(literalName(node.name) ?? "") && !(isOperand(node) && isStored(literalName(node.name)));
      case "Binary":
        return node.operator === "|>";
      case "New":
        return node.parent?.kind !== "Unary" || node.parent.operator !== "throw";
      case "Variable":
        return node.name === "this" && node.parent?.kind !== "Property";
      default:
        return runsForeignCode(node);
    }
  });
}
