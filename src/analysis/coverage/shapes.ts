// The values that a subject can take, as a list of shapes.
import { fold } from "../../syntax/names.js";
import type { Hierarchy } from "../program/hierarchy.js";
import type { TypeText } from "../program/signatures.js";
import type { Members } from "../types/members.js";
import {
  ANY,
  ARRAY,
  BOOL,
  BUILTIN_KINDS,
  FALSE,
  FLOAT,
  instanceOf,
  INT,
  NULL,
  OBJECT,
  RESOURCE,
  STRING,
  TRUE,
  type ValueType,
} from "../types/value-type.js";
import type { OpaqueTest, Step } from "./formula.js";

/** A set of values of one kind, or with several kinds one that is not known. */
export interface Shape {
  kinds: number;
  /** An object is an instance of all of these. The first is the most specific. */
  classes?: string[];
  /** No subclass is possible. */
  isExact?: boolean;
  /** For an enum. */
  cases?: string[];
  /** One number, or those strictly between two. */
  between?: [low: number, high: number];
  text?: string;
  /** It holds only values that no literal and no range in question takes. */
  isRest?: boolean;
  /** It holds only values that pass this test. */
  passes?: OpaqueTest;
  /** For an array literal, by key. */
  elements?: Map<string, Shape[]>;
}

/**
 * What a search may claim. To call a condition useless, it must consider every value that PHP lets through, down to
 * single numbers. To call a case missing, it takes `Sealed` at its word and divides only what has finitely many shapes.
 */
export type Purpose = "useless" | "missing";

const KINDS = [OBJECT, ARRAY, STRING, INT, FLOAT, TRUE, FALSE, RESOURCE, NULL];

export function hasChoice(shapes: Shape[]): boolean {
  return (
    shapes.length > 1 ||
    shapes.some(({ cases, elements }) => cases !== undefined || [...(elements?.values() ?? [])].some(hasChoice))
  );
}

export class Shapes {
  readonly members: Members;
  readonly purpose: Purpose;
  private readonly supertypes = new Map<string, Set<string>>();
  private readonly declared = new Map<string, Shape[]>();

  constructor(members: Members, purpose: Purpose) {
    this.members = members;
    this.purpose = purpose;
  }

  unknown(): Shape[] {
    return this.purpose === "missing" ? [{ kinds: ANY }] : this.ofKinds(ANY);
  }

  ofKinds(kinds: number): Shape[] {
    return KINDS.filter((kind) => kinds & kind).map((kind) => ({ kinds: kind }));
  }

  ofClasses(classes: string[], isExact?: boolean): Shape[] {
    const known = classes.map((name) => this.members.classNamed(name));
    const cases = known.find((type) => type?.info.flavor === "enum")?.info.cases;
    const own: Shape = { kinds: OBJECT, classes, isExact, cases };
    const listed = this.purpose === "missing" && !isExact ? known[0]?.info.sealed : undefined;
    if (!listed?.length) return [own];
    const subtypes = listed.filter((name) => !classes.some((other) => fold(other) === fold(name)));
    const { flavor, isAbstract } = known[0]!.info;
    return [
      ...subtypes.flatMap((name) => this.ofClasses([name, ...classes])),
      ...(flavor === "class" && !isAbstract ? [{ ...own, isExact: true }] : []),
    ];
  }

  /** `receiver` is the class that `static` stands for. */
  ofDeclared(type: TypeText | undefined, receiver?: string): Shape[] {
    if (!type || type === "mixed") return this.unknown();
    const key = `${type} ${receiver}`;
    let shapes = this.declared.get(key);
    if (!shapes) this.declared.set(key, (shapes = union(type.split("|").map((part) => this.ofPart(part, receiver)))));
    return shapes;
  }

  private ofPart(part: string, receiver: string | undefined): Shape[] {
    if (part === "iterable") return [{ kinds: ARRAY }, ...this.ofClasses(["Traversable"])];
    if (part === "callable" && this.purpose === "missing") return this.unknown();
    const kinds = BUILTIN_KINDS.get(part);
    if (kinds !== undefined) return this.ofKinds(kinds);
    if (part === "static" && receiver) return this.ofClasses([receiver]);
    const classes = Array.from(part.matchAll(/\\([^&)]+)/g), ([, name]) => name);
    return classes.length > 0 ? this.ofClasses(classes) : this.ofKinds(OBJECT);
  }

  ofInferred({ kinds, classes, isExact }: ValueType): Shape[] {
    const named = kinds & OBJECT ? classes.flatMap((name) => this.ofClasses([name], isExact)) : [];
    return [...named, ...this.ofKinds(named.length > 0 ? kinds & ~OBJECT : kinds)];
  }

  /** What is found one step into a value of this shape. */
  inside(shape: Shape, step: Step): Shape[] {
    if (step.kind === "property" || step.kind === "method") return this.ofMember(shape, step.kind, step.name);
    const { elements } = shape;
    if (!elements) {
      if (this.purpose === "missing" || step.kind === "element" || step.kind === "last") return this.unknown();
      return step.kind === "count" ? [integers(0, 0), integers(0, Infinity)] : this.ofKinds(BOOL);
    }
    const flag = (holds: boolean): Shape[] => this.ofKinds(holds ? TRUE : FALSE);
    switch (step.kind) {
      case "count":
        return [integers(elements.size, elements.size)];
      case "isList":
        return flag([...elements.keys()].every((key, position) => key === String(position)));
      case "has":
        return flag(elements.has(step.name));
      default:
        return elements.get(step.name) ?? this.unknown();
    }
  }

  private ofMember({ classes = [], cases }: Shape, kind: "property" | "method", name: string): Shape[] {
    // The case decides what its methods give, so not every combination exists.
    if (cases && this.purpose === "missing") return this.unknown();
    for (const owner of classes) {
      const type =
        kind === "property"
          ? this.members.property(instanceOf(owner), name)?.info.type
          : this.members.method(instanceOf(owner), name)?.info.returns;
      if (type) return this.ofDeclared(type, owner);
    }
    return this.unknown();
  }

  /** The class and all that it is known to extend or implement, in lower case. */
  supertypesOf(name: string): ReadonlySet<string> {
    let names = this.supertypes.get(name);
    if (!names) {
      const known = this.members.classNamed(name);
      const declared = [known, ...(known?.supertypes() ?? [])].flatMap((type) =>
        type ? [type.name, type.info.parent ?? type.name, ...type.info.interfaces] : [],
      );
      if (known?.info.flavor === "enum") declared.push("UnitEnum");
      if (known?.info.flavor === "enum" && known.ownProperties().has("value")) declared.push("BackedEnum");
      this.supertypes.set(name, (names = new Set([name, ...declared].map(fold))));
    }
    return names;
  }

  /** Whether the objects of a shape are instances of a class. Undefined if only some may be. */
  isInstance({ classes = [], isExact }: Shape, wanted: string): boolean | undefined {
    if (classes.some((name) => this.supertypesOf(name).has(fold(wanted)))) return true;
    const other = this.members.classNamed(wanted);
    const excludes = (known: Hierarchy | undefined, position: number): boolean => {
      if (!known || !other || known.isA(other.name) !== false) return false;
      if (known.info.isFinal || (isExact && position === 0)) return true;
      // Only classes are sure to have no common subtype.
      const cannotMeet = other.info.isFinal || (known.info.flavor !== "interface" && other.info.flavor !== "interface");
      return cannotMeet && other.isA(known.name) === false;
    };
    return classes.map((name) => this.members.classNamed(name)).some(excludes) ? false : undefined;
  }
}

function integers(low: number, high: number): Shape {
  return { kinds: INT, between: [low, high] };
}

/** Each shape once. Nothing is known of a union that has an unknown part. */
export function union(lists: Shape[][]): Shape[] {
  const merged = new Map<unknown, Shape>();
  for (const shape of lists.flat()) {
    if (shape.kinds === ANY) return [shape];
    const key = shape.elements ?? `${shape.kinds} ${fold(shape.classes?.[0] ?? "")}`;
    const cases = merged.get(key)?.cases;
    merged.set(key, cases ? { ...shape, cases: [...new Set([...cases, ...shape.cases!])] } : shape);
  }
  return [...merged.values()];
}
