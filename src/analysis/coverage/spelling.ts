// A missing case as the patterns that would take it.
import { ANY, ofKinds, RESOURCE, typeName } from "../types/value-type.js";
import type { Path } from "./formula.js";
import type { Witness } from "./search.js";
import type { Shape } from "./shapes.js";

export const MAX_CASES = 100;

/** Each way to take one text from every list. */
function combinations(lists: string[][]): string[][] {
  return lists.reduce<string[][]>(
    (heads, list) => heads.flatMap((head) => list.map((text) => [...head, text])).slice(0, MAX_CASES + 1),
    [[]],
  );
}

/** One pattern for each enum case that the witness allows. `nameOf` spells a class. */
export function spell(witness: Witness, path: Path, nameOf: (name: string) => string): string[] {
  const taken = witness.get(path);
  if (!taken) return ["mixed"];
  const { cell, isChoice } = taken;
  const inner = (part: Path): string[] => spell(witness, part, nameOf);
  if (cell.elements) {
    const keys = [...cell.elements.keys()];
    const isList = keys.every((key, position) => key === String(position));
    const lists = keys.map((name) =>
      inner(path.to({ kind: "element", name })).map((text) => (isList ? text : `${name} => ${text}`)),
    );
    return combinations(lists).map((texts) => `[${texts.join(", ")}]`);
  }
  if (cell.cases) return cell.cases.map((name) => `${nameOf(cell.classes![0])}::${name}`);
  const fields = [...path.children.values()].flatMap((child) => {
    const { kind, name } = child.from!.step;
    const texts = kind === "property" || kind === "method" ? inner(child) : ["mixed"];
    return texts[0] === "mixed" ? [] : [texts.map((text) => `${name}${kind === "method" ? "()" : ""}: ${text}`)];
  });
  if (fields.length > 0) return combinations(fields).map((texts) => `${typeOf(cell, nameOf)}(${texts.join(", ")})`);
  return [isChoice ? typeOf(cell, nameOf) : "mixed"];
}

function typeOf({ kinds, classes }: Shape, nameOf: (name: string) => string): string {
  if (classes) return nameOf(classes[0]);
  return kinds === ANY || kinds === RESOURCE ? "mixed" : typeName(ofKinds(kinds));
}
