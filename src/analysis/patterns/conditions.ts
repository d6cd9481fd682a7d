// The PHP that a test comes to, in pieces that the lowering and the view each print in their own way.
//
// ['id' => int]  =>  own: \is_array(VALUE), \count(VALUE) === 1; part: \array_key_exists('id', VALUE), VALUE['id']
import type { Access } from "../../syntax/access.js";
import { withParens } from "../../syntax/queries.js";
import type { Expression, Name } from "../../syntax/tree.js";
import type { ProgramIndex } from "../program/program-index.js";
import { ARRAY, isOnly, NUMBER, STRING, type ValueType } from "../types/value-type.js";
import type { ArrayTest, Entry, Field, Test } from "./form.js";
import { quote, stringValue } from "../../syntax/literals.js";

/** Stands for the value under test. */
export const VALUE = Symbol("value");

/** PHP text. A node is printed as it is written, unless it is foreign. */
export type Fragment = readonly (string | typeof VALUE | Name | Expression)[];

const call = (name: string): Fragment => [`\\${name}(`, VALUE, ")"];

/** How many entries the array must have. Each optional key that is there counts as one more. */
function countOf({ entries, isOpen, isList }: ArrayTest): Fragment[] {
  const optional = entries.filter(({ isOptional }) => isOptional);
  const required = entries.length - optional.length;
  if (isOpen) return isList && required > 0 ? [[...call("count"), ` >= ${required}`]] : [];
  if (optional.length === 1)
    return [
      [...call("count"), ` === (\\array_key_exists(${optional[0].key}, `, VALUE, `) ? ${required + 1} : ${required})`],
    ];
  const present = optional.flatMap(({ key }): Fragment => [` + (int) \\array_key_exists(${key}, `, VALUE, ")"]);
  return [[...call("count"), ` === ${required}`, ...present]];
}

/**
 * The conditions on the value itself, which come before those on its parts. `type` is what it is known to be.
 * A regular expression and a loop are left to the printer, as is a bound that may be an object.
 */
export function ownConditions(test: Test, type: ValueType): Fragment[] {
  const unless = (kinds: number, name: string): Fragment[] => (isOnly(type, kinds) ? [] : [call(name)]);
  switch (test.kind) {
    case "type":
      return [/^(?:null|true|false)$/.test(test.type) ? [VALUE, ` === ${test.type}`] : call(`is_${test.type}`)];
    case "same":
      return [[VALUE, " === ", test.value]];
    case "bounds":
      return [
        ...unless(NUMBER, "is_numeric"),
        ...test.bounds.map(({ operator, value }): Fragment => [VALUE, ` ${operator} `, value]),
      ];
    case "array":
      return [...unless(ARRAY, "is_array"), ...(test.isList ? [call("array_is_list")] : []), ...countOf(test)];
    case "every":
      return [...unless(ARRAY, "is_array"), ...(test.isList ? [call("array_is_list")] : [])];
    case "object":
      return [test.class ? [VALUE, " instanceof ", test.class] : call("is_object")];
    case "regex":
      return unless(STRING, "is_string");
    default:
      return [];
  }
}

/** Null where the own conditions have shown that the entry is there. */
export function presenceOf({ isList }: ArrayTest, { key }: Entry): Fragment | null {
  return isList ? null : [`\\array_key_exists(${key}, `, VALUE, ")"];
}

export function readOfEntry({ key, isFromEnd }: Entry): Fragment {
  return isFromEnd ? [VALUE, "[", ...call("count"), ` - ${key.slice(1)}]`] : [VALUE, `[${key}]`];
}

export function readOfField({ name, isCall }: Field): Fragment {
  return [VALUE, `->${name}${isCall ? "()" : ""}`];
}

export function readOfRest({ entries, isKeyed }: ArrayTest): Fragment {
  if (isKeyed) return ["\\array_diff_key(", VALUE, `, [${entries.map(({ key }) => `${key} => 0`).join(", ")}])`];
  const after = entries.filter(({ isFromEnd }) => isFromEnd).length;
  return ["\\array_slice(", VALUE, `, ${entries.length - after}${after > 0 ? `, -${after}` : ""})`];
}

/** PHP writes through the result of a call, but not through that of an operator: `(f() as Box)->size = 1`. */
export function isWrittenThrough(node: Expression, { mode }: Access): boolean {
  const { kind } = withParens(node).parent!;
  // A write to an offset of it would be lost, and so stays PHP's error.
  return !/^(?:read|quiet|isset)$/.test(mode) && kind !== "Offset" && (mode !== "argument" || kind !== "Argument");
}

/** A name, a literal or a constant of a named pattern, as PHP that means the same in any file. */
export function spellForeign(index: ProgramIndex, node: Name | Expression): string {
  switch (node.kind) {
    case "Name":
      return `\\${node.resolved}`;
    case "Number":
      return node.text;
    case "String":
      return quote(stringValue(node.text));
    case "ClassConstant":
      return `${spellForeign(index, node.class)}::${node.name.kind === "Identifier" ? node.name.text : ""}`;
    case "Constant": {
      const { resolved, fallback } = node.name;
      if (fallback === null || index.declaresConstant(resolved)) return `\\${resolved}`;
      if (index.declaresConstant(fallback) || /^(?:true|false|null)$/i.test(fallback)) return `\\${fallback}`;
      return `(\\defined(${quote(resolved)}) ? \\${resolved} : \\${fallback})`;
    }
    default:
      throw new Error(`A named pattern cannot hold a ${node.kind}`);
  }
}
