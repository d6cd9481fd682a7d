// Line(packets: >0, :$tea)  =>  $line instanceof Line && $line->packets > 0 && bind($tea = $line->tea)
//
// Prints the conditions that the lowering prints too. Each test names its value in full, since that is what an
// analyser narrows. Each part stays on its line.
import {
  type Fragment,
  ownConditions,
  presenceOf,
  readOfEntry,
  readOfRest,
  VALUE,
} from "../analysis/patterns/conditions.js";
import {
  type ArrayTest,
  bindingsOf,
  type BoundsTest,
  type Entry,
  type EveryTest,
  type Field,
  type ObjectTest,
  type RegexTest,
  type Test,
} from "../analysis/patterns/form.js";
import { afterPassing, classTypeOf, getterType } from "../analysis/types/pattern-types.js";
import { fromDeclared, isOnly, mayBe, OBJECT, UNKNOWN, type ValueType } from "../analysis/types/value-type.js";
import { quote } from "../syntax/literals.js";
import type { BindingPattern, Node } from "../syntax/tree.js";
import { docTypeOf } from "./doc-types.js";
import { helper } from "./names.js";
import { at, type Code, copy, joined, repeat, standIn } from "./pieces.js";
import { bind, type Viewer } from "./viewer.js";

/** A value under test. Only its first mention counts as the source's own. */
export class Value {
  readonly type: ValueType;
  isMentioned = false;
  /** For an array literal: its items, by key. Testing them, and not the array, narrows their variables. */
  items: ReadonlyMap<string, Value> | undefined;
  private readonly code: () => Code;

  constructor(code: () => Code, type: ValueType) {
    this.code = code;
    this.type = type;
  }

  mention(): Code {
    const code = this.isMentioned ? repeat(this.code()) : this.code();
    this.isMentioned = true;
    return code;
  }
}

/** A test, or something that is only evaluated: an assignment, or a name that the view must not lose. */
export type Step = { test: Code } | { effect: Code };

export function conjunction(steps: Step[]): Code {
  const runs: ({ test: Code } | Code[])[] = [];
  for (const step of steps) {
    const last = runs.at(-1);
    if ("test" in step) runs.push(step);
    else if (Array.isArray(last)) last.push(step.effect);
    else runs.push([step.effect]);
  }
  const conditions = runs.map((run) => (Array.isArray(run) ? bind(run) : run.test));
  return conditions.length > 0 ? joined(conditions, " && ") : bind([]);
}

/** A variable that each side of an `||` binds is set either way, which analysers do not see. */
export function declaration(variable: string): Step {
  return { effect: `${variable} = ${helper("unbound")}()` };
}

const disjunction = (alternatives: Step[][]): Code => ["(", joined(alternatives.map(conjunction), " || "), ")"];

export class Conditions {
  private readonly viewer: Viewer;
  /** Variables that the pattern reads, and so must be assigned last. */
  private readonly read: ReadonlySet<string>;
  private readonly last: Step[] = [];
  /** Until then, these hold what an alternative has found for such a variable. */
  private readonly proxies = new Map<string, string>();
  /** Whether the type of an array around the current test describes it. */
  private isDescribed = false;

  constructor(viewer: Viewer, read: ReadonlySet<string> = new Set()) {
    this.viewer = viewer;
    this.read = read;
  }

  of(test: Test, value: Value): Step[] {
    return [...this.steps(test, value, value.type), ...this.last];
  }

  /** `type` is what earlier tests have shown the value to be. */
  private steps(test: Test, value: Value, type: ValueType): Step[] {
    const placed = (code: Code): Step[] => [{ test: [at(test.node.start), code] }];
    switch (test.kind) {
      case "bind":
        return this.binding(test.node, value);
      case "not":
        return placed(["!(", conjunction(this.steps(test.test, value, type)), ")"]);
      case "all":
        return this.all(test.tests, value, type);
      case "either":
        return [
          ...this.declarations(test),
          ...placed(disjunction(test.tests.map((part) => this.steps(part, value, type)))),
        ];
      case "named":
        // Its parts are of another file, and one that this value cannot have is no mistake.
        return placed(this.fits(test, value, []));
      case "bounds":
        return this.bounds(test, value, type);
      case "array":
        return this.array(test, value, type);
      case "every":
        return [...this.own(test, value, type), ...(test.key || test.value ? placed(this.every(test, value)) : [])];
      case "object":
        return this.object(test, value, type);
      case "regex":
        return [...this.own(test, value, type), ...this.regex(test, value)];
      default:
        return this.own(test, value, type);
    }
  }

  private own(test: Test, value: Value, type: ValueType): Step[] {
    return ownConditions(test, type).map((fragment) => ({ test: [at(test.node.start), this.print(fragment, value)] }));
  }

  private print(fragment: Fragment, value: Value): Code {
    return fragment.map((part) =>
      part === VALUE ? value.mention() : typeof part === "string" ? part : this.operand(part),
    );
  }

  private operand(node: Node): Code {
    return node.kind === "Number" && !this.viewer.isOneLine(node) ? node.text : this.viewer.emit(node);
  }

  private fits(test: Test, value: Value, parts: Code[]): Code {
    const { text, isExact } = docTypeOf(test, this.viewer.members);
    return [helper("fits"), "(", joined([value.mention(), quote(text), String(isExact), ...parts], ", "), ")"];
  }

  private binding(pattern: BindingPattern, value: Value): Step[] {
    const field = pattern.parent!;
    const isShorthand = field.kind === "FieldPattern" && this.isShorthand(field);
    const variable = isShorthand ? standIn(pattern, `$${pattern.name}`) : copy(pattern);
    const proxy = this.proxies.get(pattern.name);
    const step = { effect: [variable, " = ", proxy ?? value.mention()] };
    if (!this.read.has(pattern.name)) return [step];
    this.last.push(step);
    return proxy ? [{ effect: [proxy, " = ", value.mention()] }] : [];
  }

  /** The variables that hold what a test binds, where it may do so in several ways. */
  private targetsOf(test: Test): string[] {
    return bindingsOf(test).map(({ name }) => {
      if (this.read.has(name) && !this.proxies.has(name)) this.proxies.set(name, this.viewer.temporary());
      return this.proxies.get(name) ?? `$${name}`;
    });
  }

  private declarations(test: Test): Step[] {
    return this.targetsOf(test).map(declaration);
  }

  /** In `$n & int` the binding waits for the test, which gives it its type. */
  private all(parts: Test[], value: Value, type: ValueType): Step[] {
    const bindings = parts.filter(({ kind }) => kind === "bind");
    const { isDescribed } = this;
    this.isDescribed &&= bindings.length === 0;
    let narrowed = type;
    const steps = [...parts.filter(({ kind }) => kind !== "bind"), ...bindings].flatMap((part) => {
      const own = this.steps(part, value, narrowed);
      narrowed = afterPassing(this.viewer.members, narrowed, part);
      return own;
    });
    this.isDescribed = isDescribed;
    return steps;
  }

  /** A bound that may be an object asks for an object, and any other for a number. */
  private bounds(test: BoundsTest, value: Value, type: ValueType): Step[] {
    const limits = test.bounds.map((bound) => bound.value);
    if (!limits.some((limit) => mayBe(this.viewer.typeOf(limit), OBJECT))) return this.own(test, value, type);
    return limits.map((limit) => ({
      test: [at(test.node.start), helper("compares"), "(", value.mention(), ", ", this.operand(limit), ")"],
    }));
  }

  private array(test: ArrayTest, array: Value, type: ValueType): Step[] {
    const { entries, isOpen, rest } = test;
    const { items } = array;
    if (items && !rest && (isOpen || entries.length === items.size) && entries.every(({ key }) => items.has(key)))
      return entries.flatMap((entry) => this.steps(entry.test, items.get(entry.key)!, items.get(entry.key)!.type));
    const { isDescribed } = this;
    const describes = !isDescribed && !isOpen && entries.length > 0;
    this.isDescribed ||= describes;
    const steps = [...this.own(test, array, type), ...entries.flatMap((entry) => this.entry(test, entry, array))];
    this.isDescribed = isDescribed;
    if (rest) steps.push(...this.binding(rest.node, new Value(() => this.print(readOfRest(test), array), UNKNOWN)));
    if (!describes) return steps;
    const shape = quote(docTypeOf(test, this.viewer.members).text);
    return [...steps, { test: [helper("shaped"), "(", array.mention(), ", ", shape, ")"] }];
  }

  private entry(test: ArrayTest, entry: Entry, array: Value): Step[] {
    const presence = presenceOf(test, entry);
    const exists = (): Code => [at(entry.node.start), this.print(presence!, array)];
    const element = new Value(() => this.print(readOfEntry(entry), array), UNKNOWN);
    if (!entry.isOptional)
      return [...(presence ? [{ test: exists() }] : []), ...this.steps(entry.test, element, UNKNOWN)];
    const targets = this.targetsOf(entry.test);
    const absent: Step[] = [{ test: ["!", exists()] }, ...targets.map((target) => ({ effect: `${target} = null` }))];
    const present: Step[] = [{ test: exists() }, ...this.steps(entry.test, element, UNKNOWN)];
    return [...targets.map(declaration), { test: disjunction([absent, present]) }];
  }

  /** The closures keep the parts where analysers and a rename find them. */
  private every(test: EveryTest, array: Value): Code {
    const closures = [test.key, test.value].flatMap((part) => (part ? [this.closure(part)] : []));
    return this.fits(test, array, closures);
  }

  closure(test: Test): Code {
    const parameter = this.viewer.temporary();
    const conditions = new Conditions(this.viewer);
    conditions.isDescribed = true;
    return [`fn (mixed ${parameter}) => `, conjunction(conditions.of(test, new Value(() => parameter, UNKNOWN)))];
  }

  private regex({ expression, fields, node }: RegexTest, text: Value): Step[] {
    const groups = fields.length > 0 ? this.viewer.temporary() : undefined;
    const extra = groups ? `, ${groups}, \\PREG_UNMATCHED_AS_NULL` : "";
    return [
      { test: [at(node.start), "\\preg_match(", this.operand(expression), ", ", text.mention(), extra, ") === 1"] },
      ...fields.flatMap(({ name, test }) =>
        this.steps(test, new Value(() => `${groups}[${quote(name)}]`, UNKNOWN), UNKNOWN),
      ),
    ];
  }

  private object(test: ObjectTest, object: Value, type: ValueType): Step[] {
    const { members } = this.viewer;
    const name = test.class;
    const owner = classTypeOf(members, test, type);
    const isInstance = name?.resolved !== "static" && members.classOf(type)?.isA(owner.classes[0] ?? "") === true;
    // An analyser would call the test needless. A rename must still find the class.
    const isNeedless = test.node.kind === "ObjectPattern" && isOnly(type, OBJECT) && (!name || isInstance);
    const steps = isNeedless ? (name ? [{ effect: [copy(name), "::class"] }] : []) : this.own(test, object, type);
    const { isDescribed } = this;
    this.isDescribed = false;
    const fields = test.fields.flatMap((field) => this.field(field, object, owner));
    this.isDescribed = isDescribed;
    return [...steps, ...fields];
  }

  private field({ name, isCall, test, node }: Field, object: Value, owner: ValueType): Step[] {
    const { members } = this.viewer;
    const { start, pattern } = node;
    const spelling = this.isShorthand(node)
      ? standIn({ start: pattern.start + 1, end: pattern.end }, name)
      : copy({ start, end: start + name.length });
    const type = isCall
      ? getterType(members, owner, name)
      : fromDeclared(members.property(owner, name)?.info.type ?? null);
    const member = new Value(() => [at(start), object.mention(), "->", spelling, isCall ? "()" : ""], type);
    // Analysers forget what a test has shown of a call that may have effects.
    const kept = isCall && test.kind !== "bind" ? this.viewer.temporary() : undefined;
    if (kept)
      return [{ effect: [kept, " = ", member.mention()] }, ...this.steps(test, new Value(() => kept, type), type)];
    const steps = this.steps(test, member, type);
    // `x: mixed` still reads the property.
    return member.isMentioned ? steps : [{ effect: member.mention() }, ...steps];
  }

  private isShorthand({ start }: Node): boolean {
    return this.viewer.source[start] === ":";
  }
}
