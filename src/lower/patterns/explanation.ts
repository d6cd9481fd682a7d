// The call that explains why `as` has failed. The checks themselves are those of `is`, and know nothing of it.
//
// The runtime goes over the value once more, led by a description of the pattern. What it must not repeat, such as
// reading a field, it takes from temporaries. `Mismatch` in runtime/patterns has the format of the description.
import { type Field, isLiteral, operandsOf, subtestsOf, type Test } from "../../analysis/patterns/form.js";
import { textOfNamed } from "../../analysis/patterns/translate.js";
import type { Range } from "../../diagnostics/diagnostic.js";
import { integerValue, numberValue, quote, stringValue } from "../../syntax/literals.js";
import { isRelativeClass } from "../../syntax/names.js";
import { patternText } from "../../syntax/pattern-text.js";
import type { Expression, Node, Pattern, PatternDeclaration } from "../../syntax/tree.js";
import type { Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";

/** What the checks leave for the explanation. A part of a named pattern has an entry for each use, in order. */
export class Records {
  readonly variables: string[] = [];
  private readonly entries = new Map<Test | Field, (Code | null)[]>();

  add(part: Test | Field, code: Code | null): void {
    if (!this.entries.has(part)) this.entries.set(part, []);
    this.entries.get(part)!.push(code);
  }

  /** It is set only if the checks have come that far. */
  addVariable(part: Test | Field, name: string): void {
    this.variables.push(name);
    this.add(part, `${name} ?? null`);
  }

  take(part: Test | Field): Code | null {
    return this.entries.get(part)?.shift() ?? null;
  }
}

/** Whether the runtime can make the test from its description alone. */
export function isSelfEvident(test: Test): boolean {
  if (test.kind === "type") return test.type !== "callable";
  return test.kind !== "regex" && operandsOf(test).every(isLiteral);
}

/** JSON has no room for arbitrary bytes. */
function bytes(text: string): string {
  return JSON.stringify(text.replace(/[^ -$&-~]/g, (byte) => `%${byte.charCodeAt(0).toString(16).padStart(2, "0")}`));
}

function literal(node: Expression): string {
  if (node.kind !== "Number") return node.kind === "String" ? bytes(stringValue(node.text)) : "null";
  const float = numberValue(node.text);
  const spelled = Number.isFinite(float) ? String(float).replace(/^-?\d+$/, "$&.0") : `${float < 0 ? "-" : ""}1e999`;
  return String(integerValue(node.text) ?? spelled);
}

/** Most patterns hold single quotes. */
function readable(text: string): string {
  return text.includes("'") && !/["$\\\x00-\x1f]/.test(text) ? `"${text}"` : quote(text);
}

const list = (...items: (string | number | boolean)[]): string => `[${items.join(",")}]`;

class Description {
  /** The pattern as written, and after it each named pattern that it uses. */
  text: string;
  readonly values: Code[] = [];
  private readonly ranges: Map<Node, Range>;
  private readonly declarations = new Set<PatternDeclaration>();
  private readonly records: Records;

  constructor({ source, program }: Emitter, pattern: Pattern, records: Records) {
    ({ text: this.text, ranges: this.ranges } = patternText(pattern, source, program.comments));
    this.records = records;
  }

  of(test: Test): string {
    const { start, end } = this.ranges.get(test.node)!;
    const [kind, ...details] = this.detailsOf(test);
    return list(`"${kind}"`, start, end - start, ...details);
  }

  private slot(code: Code | null): number | "null" {
    return code === null ? "null" : this.values.push(code) - 1;
  }

  private include(declaration: PatternDeclaration): void {
    if (this.declarations.has(declaration)) return;
    this.declarations.add(declaration);
    const { text, ranges } = textOfNamed(declaration);
    const { length } = (this.text += `; ${declaration.name.text} = `);
    this.text += text;
    for (const [node, { start, end }] of ranges) this.ranges.set(node, { start: start + length, end: end + length });
  }

  private detailsOf(test: Test): [kind: string, ...details: (string | number | boolean)[]] {
    const recorded = (part: Test | Field): number | "null" => this.slot(this.records.take(part));
    switch (test.kind) {
      case "any":
      case "bind":
        return ["any"];
      case "named":
        this.include(test.declaration!);
        return ["named", this.of(test.test)];
      case "not":
      case "all":
      case "either":
        return [test.kind, ...subtestsOf(test).map((part) => this.of(part))];
      case "array": {
        const entries = test.entries.map(({ key, isOptional, test }) =>
          list(/^['"]/.test(key) ? bytes(stringValue(key)) : key, Number(isOptional), this.of(test)),
        );
        return [test.isKeyed ? "shape" : test.isList ? "sequence" : "tuple", Number(test.isOpen), ...entries];
      }
      case "every":
        return [
          "every",
          Number(test.isList),
          recorded(test),
          ...[test.key, test.value].map((part) => (part ? this.of(part) : "null")),
        ];
      case "object": {
        const name = test.class?.resolved;
        const tested = name === undefined ? "null" : isRelativeClass(name) ? this.slot(`${name}::class`) : bytes(name);
        return [
          "object",
          tested,
          ...test.fields.map((field) => list(bytes(field.name), this.of(field.test), recorded(field))),
        ];
      }
    }
    if (test.kind === "regex" && test.fields.length > 0)
      return ["regex", recorded(test), ...test.fields.map((field) => list(bytes(field.name), this.of(field.test)))];
    if (!isSelfEvident(test))
      return [test.kind === "same" && test.value.kind === "ClassConstant" ? "constant" : "ask", recorded(test)];
    if (test.kind === "bounds")
      return ["bounds", ...test.bounds.map(({ operator, value }) => list(`"${operator}"`, literal(value)))];
    return test.kind === "type" ? ["type", `"${test.type}"`] : ["same", literal(operandsOf(test)[0])];
  }
}

/** The expression that throws, for checks that have left these records. */
export function mismatch(emitter: Emitter, pattern: Pattern, test: Test, subject: Code, records: Records): Code {
  const description = new Description(emitter, pattern, records);
  const tree = description.of(test);
  const { text, values } = description;
  return `throw ${emitter.runtime("Mismatch::explain")}(${[subject, readable(text), quote(tree), ...values].join(", ")})`;
}
