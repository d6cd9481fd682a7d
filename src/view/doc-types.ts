// ['id' => int & >0, ?'tags' => list<string>]  =>  array{'id': (int&…), 'tags'?: list<string>}
//
// What a pattern shows of a value, in PHPDoc's notation, for what conditions cannot tell an analyser.
// phpstan/src/PatternTypes.php adds `howdah-not<T>`, and `howdah-open<array{…}>` for a shape that allows more keys.
import { type ArrayTest, type BoundsTest, type Test } from "../analysis/patterns/form.js";
import type { Members } from "../analysis/types/members.js";
import { integerValue, numberValue, stringValue } from "../syntax/literals.js";
import { keywordConstant, literalName } from "../syntax/queries.js";
import type { Expression } from "../syntax/tree.js";

export interface DocType {
  text: string;
  /** Whether every value of the type matches, so that one that fails is not of the type. */
  isExact: boolean;
}

const MIXED: DocType = { text: "mixed", isExact: false };
/** What can stand between quotes with no escape. */
const PLAIN_TEXT = /^[\x20-\x26\x28-\x5b\x5d-\x7e\x80-\xff]*$/;

const exact = (text: string): DocType => ({ text, isExact: true });
const loose = (text: string): DocType => ({ text, isExact: false });
const made = (text: string, parts: DocType[]): DocType => ({ text, isExact: parts.every(({ isExact }) => isExact) });

export function docTypeOf(test: Test, members: Members): DocType {
  const of = (part: Test): DocType => docTypeOf(part, members);
  switch (test.kind) {
    case "any":
    case "bind":
      return exact("mixed");
    case "named":
      return test.declaration ? of(test.test) : MIXED;
    case "type":
      return exact(test.type);
    case "same":
      return typeOfValue(test.value, members);
    case "bounds":
      return typeOfBounds(test);
    case "not": {
      const { text, isExact } = of(test.test);
      return isExact ? exact(`howdah-not<${text}>`) : MIXED;
    }
    case "all":
    case "either": {
      const parts = test.tests.map(of);
      const texts =
        test.kind === "all" && isInteger(test.tests) ? integerTexts(test.tests, parts) : parts.map(({ text }) => text);
      return made(`(${texts.join(test.kind === "all" ? "&" : "|")})`, parts);
    }
    case "array":
      return typeOfArray(test, of);
    case "every": {
      const parts = [test.key, test.value].map((part) => (part ? of(part) : exact("mixed")));
      const key = test.key ? `(array-key&${parts[0].text}), ` : "";
      return made(`${test.isList ? "list" : "array"}<${key}${parts[1].text}>`, parts);
    }
    case "object": {
      const [name] = test.class ? members.typeNamed(test.class).classes : [];
      const isNamed = name !== undefined && name !== "self";
      const isExact = (!test.class || (isNamed && test.class.resolved !== "static")) && test.fields.length === 0;
      return { text: isNamed ? `\\${name}` : "object", isExact };
    }
    case "regex":
      return loose("string");
  }
}

function isInteger(tests: Test[]): boolean {
  return tests.some((test) => test.kind === "type" && test.type === "int");
}

/** `int & >0` reads better without the floats and strings that it rules out. */
function integerTexts(tests: Test[], parts: DocType[]): string[] {
  return tests.map((test, position) => (test.kind === "bounds" && integerRange(test)) || parts[position].text);
}

function integerRange({ bounds }: BoundsTest): string | undefined {
  const limits = { ">": "min", "<": "max" };
  for (const { operator, value } of bounds) {
    const number = value.kind === "Number" ? numberValue(value.text) : NaN;
    if (!(Math.abs(number) < Number.MAX_SAFE_INTEGER)) return undefined;
    const [lowest, highest] = operator.endsWith("=")
      ? [Math.ceil(number), Math.floor(number)]
      : [Math.floor(number) + 1, Math.ceil(number) - 1];
    limits[operator[0] as "<" | ">"] = String(operator[0] === ">" ? lowest : highest);
  }
  return `int<${limits[">"]}, ${limits["<"]}>`;
}

function typeOfBounds(test: BoundsTest): DocType {
  const mayBeObject = test.bounds.every(({ value }) => value.kind !== "Number");
  return loose(`(${integerRange(test) ?? "int"}|float|numeric-string${mayBeObject ? "|object" : ""})`);
}

function typeOfValue(value: Expression, members: Members): DocType {
  if (value.kind === "Number")
    return integerValue(value.text) === null ? loose("float") : exact(`${integerValue(value.text)}`);
  if (value.kind === "String") {
    const text = stringValue(value.text);
    return PLAIN_TEXT.test(text) ? exact(`'${text}'`) : loose("string");
  }
  const keyword = keywordConstant(value);
  if (keyword) return exact(keyword);
  if (value.kind !== "ClassConstant" || value.class.kind !== "Name" || value.class.resolved === "static") return MIXED;
  const [owner] = members.typeNamed(value.class).classes;
  const name = literalName(value.name);
  if (owner === undefined || owner === "self" || name === null) return MIXED;
  if (name.toLowerCase() === "class") return loose(`class-string<\\${owner}>`);
  return { text: `\\${owner}::${name}`, isExact: members.classNamed(owner)?.info.cases.includes(name) === true };
}

function typeOfArray({ entries, isOpen, isList }: ArrayTest, of: (test: Test) => DocType): DocType {
  const listed = entries.filter(
    ({ key, isFromEnd }) => !isFromEnd && PLAIN_TEXT.test(key.replace(/^'|'$/g, "")) && key[0] !== '"',
  );
  const parts = listed.map(({ test }) => of(test));
  const items = listed.map(
    ({ key, isOptional }, position) => `${key}${isOptional ? "?" : ""}: ${parts[position].text}`,
  );
  const shape = `array{${items.join(", ")}}`;
  if (!isOpen && listed.length === entries.length) return made(shape, parts);
  const container = isList ? (entries.length > 0 ? "non-empty-list<mixed>" : "list<mixed>") : "array<mixed>";
  return { text: items.length > 0 ? `(${container}&howdah-open<${shape}>)` : container, isExact: entries.length === 0 };
}
