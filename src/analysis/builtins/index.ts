// PHP's own functions, classes and constants, in the shapes that the index uses for the build's.
import { fold } from "../../syntax/names.js";
import { CLASSES, CONSTANTS, FUNCTIONS, PARAMETERS } from "./data.generated.js";
import type { ClassInfo, FunctionInfo, ParameterInfo, TypeText } from "../program/signatures.js";

/** Finds rows by their first word, splitting the table on first use. */
function lookup<Value>(
  table: string,
  key: (name: string) => string,
  read: (words: string[]) => Value,
): (name: string) => Value | undefined {
  let rows: Map<string, string> | undefined;
  const values = new Map<string, Value>();
  return (name) => {
    rows ??= new Map(
      table
        .trim()
        .split("\n")
        .map((row) => [key(row.slice(0, row.indexOf(" "))), row]),
    );
    const row = rows.get(key(name));
    if (row === undefined) return undefined;
    if (!values.has(row)) values.set(row, read(row.split(" ")));
    return values.get(row);
  };
}

function qualified(type: string): string {
  return type.replace(/(^|\|)([A-Z]|stdClass)/g, "$1\\$2");
}

export const builtinFunction = lookup(FUNCTIONS, fold, ([name, returns, ...references]): FunctionInfo => {
  const parameters: ParameterInfo[] = [];
  for (const reference of references) {
    const [position, parameter] = reference.split(":");
    while (parameters.length < Number(position)) parameters.push({ name: "", type: null });
    parameters.push({ name: parameter, type: null, byRef: true, ...(parameter === "..." && { variadic: true }) });
  }
  return { name, parameters, returns: qualified(returns) };
});

/** Only for a function that has the same parameters on every target, and does not look at its caller. */
export const builtinParameters = lookup(PARAMETERS, fold, ([, ...words]) =>
  words.map((word): ParameterInfo & { isOptional: boolean } => {
    const [, type, byRef, variadic, name, optional] = /^(.*?)(&)?(\.\.\.)?\$(\w+)(=)?$/.exec(word)!;
    return {
      name,
      type: type ? qualified(type) : null,
      isOptional: optional !== undefined,
      ...(byRef && { byRef: true }),
      ...(variadic && { variadic: true }),
    };
  }),
);

export const builtinClass = lookup(CLASSES, fold, ([name, flavor, ...words]): ClassInfo => {
  const marked = (mark: string): string[] => words.filter((word) => word.startsWith(mark)).map((word) => word.slice(1));
  return {
    name,
    flavor: flavor === "+interface" ? "interface" : "class",
    ...(flavor === "+final" && { isFinal: true }),
    origin: "php",
    parent: marked("<")[0] ?? null,
    interfaces: marked(":"),
    traits: [],
    traitRules: [],
    methods: words
      .filter((word) => /^\w/.test(word))
      .map((method) => ({ name: method, visibility: "public", parameters: [], returns: null })),
    properties: marked("$").map((property) => ({
      name: property.replace("*", ""),
      type: null,
      visibility: property.startsWith("*") ? "protected" : "public",
    })),
    constants: [],
    cases: [],
    overloads: [],
  };
});

export const builtinConstant = lookup(CONSTANTS, String, ([, type]): TypeText => type);
