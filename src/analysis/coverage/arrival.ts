// Which values of its subject get as far as a `match`, by the conditions around it and the early exits before it.
// A condition that involves the subject in a way that is not understood may have turned any value away.
import { below } from "../../syntax/model.js";
import { globalCallee, keywordConstant, literalName, previousLink, unparen } from "../../syntax/queries.js";
import type { Arm, Assign, Expression, Match, Node, Statement, Switch } from "../../syntax/tree.js";
import { itemsOf } from "../patterns/translate.js";
import { ARRAY, FALSE, NULL, NUMBER, OBJECT, SCALAR, STRING, TRUE } from "../types/value-type.js";
import { all, any, type Formula, not, type Path } from "./formula.js";
import type { DeclaredShapes } from "./subject.js";
import { isOfKinds, type Translator } from "./translate.js";

/** When a condition may hold, and when it may fail. */
type Outcomes = [holds: Formula, fails: Formula];

/** By convention these do not return, at least where their arguments are not in order. */
const ASSERTS =
  /assert|ensure|guard|check|valid|verify|require|expect|must|abort|throw|fail|deny|reject|bail|raise|redirect|exit/i;
const TYPE_TEST = /^is_(null|bool|int|float|string|array|object|iterable)$/;

const exactly = (formula: Formula): Outcomes => [formula, not(formula)];
const reversed = ([holds, fails]: Outcomes): Outcomes => [fails, holds];

/** Equal for two expressions that name one place, such as `$order->lines[0]` or `$order->status()`. */
function placeKey(outer: Node): string | undefined {
  const node = unparen(outer);
  if (node.kind === "Variable") return `$${node.name}`;
  if (node.kind === "Name") return node.resolved;
  if (node.kind === "Identifier" || node.kind === "String" || node.kind === "Number") return node.text;
  if (node.kind === "Argument") return placeKey(node.value);
  if (!/^(?:(?:Static)?Property|(?:Method|Static)?Call|Offset|Arguments|ClassConstant)$/.test(node.kind))
    return undefined;
  const parts = node.children!.map(placeKey);
  return parts.includes(undefined) ? undefined : `${node.kind}(${parts.join()})`;
}

export class Arrival {
  private readonly translator: Translator;
  private readonly isNever: (call: Expression) => boolean;
  /** The places that hold the subject or an item of it. */
  private readonly paths = new Map<string, Path>();
  /** Those places, and the variables that were computed from them. */
  private readonly involved = new Set<string>();
  /** What those places are parts of: `$order` for `$order->status`. */
  private readonly holders = new Set<string>();

  constructor(translator: Translator, declared: DeclaredShapes, subject: Expression, root: Path) {
    this.translator = translator;
    this.isNever = (call) => declared.of(call).length === 0;
    this.follow(subject, root, declared);
    for (const { target, value, start } of below(outermostBody(subject), "Assign")) {
      const key = start < subject.start && placeKey(target);
      if (key && this.involves(value)) this.involved.add(key);
    }
  }

  private follow(outer: Expression, path: Path | null, declared: DeclaredShapes): void {
    const node = unparen(outer);
    const key = /Constant$|^(?:Number|String)$/.test(node.kind) ? undefined : placeKey(node);
    if (key !== undefined && this.involved.has(key)) return;
    if (key !== undefined) {
      this.involved.add(key);
      if (path) this.paths.set(key, path);
      for (let holder = previousLink(node); holder; holder = previousLink(holder)) this.holders.add(placeKey(holder)!);
    }
    if (node.kind === "Variable") {
      const sources = declared.sources.get(node) ?? [];
      for (const source of sources) this.follow(source, sources.length === 1 ? path : null, declared);
    } else if (node.kind === "Array") {
      for (const [name, item] of itemsOf(node) ?? [])
        this.follow(item, path?.to({ kind: "element", name }) ?? null, declared);
    } else if (node.kind === "As") {
      this.follow(node.subject, path, declared);
    } else if (key === undefined) {
      for (const variable of below(node, "Variable")) this.follow(variable, null, declared);
    }
  }

  private involves(node: Node): boolean {
    return below(node, "Variable", "Property", "StaticProperty", "Offset", "Call", "MethodCall", "StaticCall").some(
      (part) => {
        const key = placeKey(part) ?? "";
        // A method of `$order`, or a pattern, may look at `$order->status`.
        const isOpened = /^(?:MethodCall|Argument|Is|As|Match)$/.test(part.parent!.kind);
        return this.involved.has(key) || (isOpened && this.holders.has(key));
      },
    );
  }

  private pathOf(outer: Expression): Path | undefined {
    const node = unparen(outer);
    return this.paths.get(placeKey(node.kind === "Assign" ? node.target : node) ?? "");
  }

  /** The values with which control may come to a node. */
  at(node: Node): Formula {
    const parts: Formula[] = [];
    for (let inner = node; inner.parent && !/^(?:Function|Method|Hook)$/.test(inner.kind); inner = inner.parent)
      parts.push(this.entering(inner, inner.parent));
    return all(parts);
  }

  private entering(inner: Node, outer: Node): Formula {
    const after = (statements: Statement[]): Formula =>
      all(statements.filter(({ end }) => end <= inner.start).map((statement) => this.passing(statement)));
    switch (outer.kind) {
      case "Program":
      case "Block":
        return after(outer.body);
      case "Case":
        return all([after(outer.body), !this.decides(outer.parent as Switch) || "maybe"]);
      case "If":
      case "While":
        return inner === outer.test || this.outcomes(outer.test)[inner === outer.body ? 0 : 1];
      case "For":
        return inner !== outer.body || all(outer.test.map((test) => this.outcomes(test)[0]));
      case "Ternary":
        return inner === outer.test || this.outcomes(outer.test)[inner === outer.whenTrue ? 0 : 1];
      case "Binary":
        return inner === outer.left || (this.sides(outer)?.[0] ?? true);
      case "Arm":
        return inner !== outer.value || this.selecting(outer.parent as Match).get(outer)!;
      case "Catch":
        return !this.involves(outer.parent!.children![0]) || "maybe";
      default:
        return true;
    }
  }

  private decides({ subject, cases }: Switch): boolean {
    return [subject, ...cases.map(({ test }) => test)].some((part) => part && this.involves(part));
  }

  /** When the right operand is evaluated, and when it is skipped. */
  private sides({ operator, left }: Node & { kind: "Binary" }): Outcomes | undefined {
    if (operator === "&&" || operator === "and") return this.outcomes(left);
    if (operator === "||" || operator === "or") return reversed(this.outcomes(left));
    return operator === "??" ? this.tested(left, left, (path) => isOfKinds(path, NULL)) : undefined;
  }

  private selecting({ subject, arms }: Match): Map<Arm, Formula> {
    const selected = new Map<Arm, Formula>();
    // Long chains would make the formulas quadratic.
    const isLong = arms.length > 50;
    let passed: Formula = true;
    for (const arm of arms.toSorted((a, b) => Number(!a.conditions.length) - Number(!b.conditions.length))) {
      const outcomes = arm.conditions.map((condition) =>
        keywordConstant(subject) === "true" && condition.kind !== "ArmPattern"
          ? this.outcomes(condition)
          : this.tested(subject, subject, (path) => this.translator.ofCondition(condition, path)),
      );
      const [guardHolds, guardFails] = arm.guard ? this.outcomes(arm.guard) : [true, false];
      const holds = outcomes.length === 0 || any(outcomes.map(([one]) => one));
      selected.set(arm, all([passed, holds, guardHolds]));
      const fails = any([all(outcomes.map(([, one]) => one)), guardFails]);
      passed = isLong && fails !== true ? "maybe" : all([passed, fails]);
    }
    return selected;
  }

  /** The values with which control may get past a node. `isTested` says that a condition on them leads to it. */
  private passing(node: Node, isTested = false): Formula {
    const branches = (...ways: [Formula, Node | null][]): Formula => {
      const passes = ways.map(([taken, way]) => !way || this.passing(way, isTested || taken !== true));
      return passes.every((one) => one === true) || any(ways.map(([taken], at) => all([taken, passes[at]])));
    };
    const either = ([holds, fails]: Outcomes, first: Node | null, second: Node | null): Formula =>
      branches([holds, first], [fails, second]);
    switch (node.kind) {
      case "Block":
        return all(node.body.map((statement) => this.passing(statement, isTested)));
      case "ExpressionStatement":
      case "Paren":
        return this.passing(node.value, isTested);
      case "Assign":
        return all([this.keeping(node, isTested), this.passing(node.value, isTested)]);
      case "If":
        return either(this.outcomes(node.test), node.body, node.otherwise);
      case "Ternary":
        return either(this.outcomes(node.test), node.whenTrue, node.whenFalse);
      case "Binary":
        return either(this.sides(node) ?? [true, false], node.right, null);
      case "Match": {
        // Another `match` that has no arm for a value has a warning of its own.
        const ways = Array.from(this.selecting(node), ([{ value }, taken]): [Formula, Node] => [taken, value]);
        return branches(...ways);
      }
      case "Switch": {
        const goesOn = (statement: Statement): boolean =>
          (statement.kind === "Command" && statement.keyword === "break" && statement.values.length === 0) ||
          this.passing(statement, true) === true;
        return !this.involves(node) || node.cases.every(({ body }) => body.every(goesOn)) || "maybe";
      }
      case "As":
        return this.tested(node, node.subject, (path) => this.translator.ofPattern(node.pattern, path))[0];
      case "Call":
      case "MethodCall":
      case "StaticCall":
        if (globalCallee(node) === "assert" && node.args.items[0]) return this.outcomes(node.args.items[0].value)[0];
        if (this.isNever(node)) return false;
        return !(ASSERTS.test(calleeText(node)) && (isTested || this.involves(node))) || "maybe";
      case "Function":
      case "Class":
      case "Closure":
        return true;
      default: {
        if (leaves(node)) return false;
        const mayLeave = /While$/.test(node.kind) || below(node, "Command", "Unary", "Construct", "Goto").some(leaves);
        return !(mayLeave && this.involves(node)) || "maybe";
      }
    }
  }

  /** The values that an assignment leaves in place. The shapes of a variable already reflect one that always runs. */
  private keeping({ operator, target }: Assign, isTested: boolean): Formula {
    if (!this.involved.has(placeKey(target) ?? "") || (target.kind === "Variable" && !isTested)) return true;
    return operator === "??=" && this.tested(target, target, (path) => isOfKinds(path, NULL))[1];
  }

  /** The outcomes of `condition`, which tests `operand`. */
  private tested(condition: Node, operand: Expression, test: (path: Path) => Formula): Outcomes {
    const path = this.pathOf(operand);
    return path ? exactly(test(path)) : this.involves(condition) ? ["maybe", "maybe"] : [true, true];
  }

  private outcomes(outer: Expression): Outcomes {
    const node = unparen(outer);
    const { translator } = this;
    if (node.kind === "Unary" && node.operator === "!") return reversed(this.outcomes(node.operand));
    if (node.kind === "Is") return this.tested(node, node.subject, (path) => translator.ofPattern(node.pattern, path));
    if (node.kind === "Instanceof" && node.class.kind === "Name") {
      const name = node.class;
      return this.tested(node, node.value, (path) => translator.isInstance(name, path));
    }
    if (node.kind === "Binary" && /^(?:&&|and|\|\||or)$/.test(node.operator)) {
      const [left, right] = [this.outcomes(node.left), this.outcomes(node.right)];
      const [joinHolds, joinFails] = /^(?:&&|and)$/.test(node.operator) ? [all, any] : [any, all];
      return [joinHolds([left[0], right[0]]), joinFails([left[1], right[1]])];
    }
    if (node.kind === "Binary" && /^[=!]==?$/.test(node.operator)) {
      const [operand, other] = this.pathOf(node.left) ? [node.left, node.right] : [node.right, node.left];
      const outcomes = this.tested(node, operand, (path) => this.isEqual(other, path, node.operator.length === 3));
      return node.operator[0] === "=" ? outcomes : reversed(outcomes);
    }
    const [first, second] = "args" in node && node.args ? node.args.items.map(({ value }) => value) : [];
    const callee = node.kind === "Construct" ? node.keyword : (globalCallee(node) ?? "");
    const type = TYPE_TEST.exec(callee)?.[1];
    if (first && type) return this.tested(node, first, (path) => translator.isOfType(type, path));
    if (first && !second && callee === "isset") return this.tested(node, first, (path) => not(isOfKinds(path, NULL)));
    if (first && callee === "empty") return reversed(this.outcomes(first));
    const listed = callee === "in_array" && second ? itemsOf(second) : undefined;
    if (listed)
      return this.tested(node, first, (path) =>
        any([...listed.values()].map((item) => this.isEqual(item, path, false))),
      );
    return this.tested(node, node, isTruthy);
  }

  private isEqual(value: Expression, path: Path, isStrict: boolean): Formula {
    const same = this.translator.isSame(value, path);
    if (isStrict) return same;
    const keyword = keywordConstant(value);
    if (keyword) return keyword === "true" ? isTruthy(path) : not(isTruthy(path));
    const isCase = typeof same === "object" && same.kind === "atom" && same.test.kind === "case";
    return isCase ? same : any([same, all([isOfKinds(path, SCALAR | NULL | ARRAY | OBJECT), "maybe"])]);
  }
}

function isTruthy(path: Path): Formula {
  const isDoubtful = all([isOfKinds(path, NUMBER | STRING | ARRAY), "maybe"]);
  return all([not(isOfKinds(path, NULL | FALSE)), any([isOfKinds(path, TRUE | OBJECT), isDoubtful])]);
}

export function leaves(node: Node): boolean {
  if (node.kind === "Command") return /^(?:return|break|continue)$/.test(node.keyword);
  if (node.kind === "Unary") return node.operator === "throw";
  return node.kind === "Goto" || (node.kind === "Construct" && node.keyword === "exit");
}

function calleeText(call: Node & { kind: "Call" | "MethodCall" | "StaticCall" }): string {
  if (call.kind === "Call") return globalCallee(call) ?? "";
  return `${call.kind === "StaticCall" && call.class.kind === "Name" ? call.class.text : ""} ${literalName(call.name)}`;
}

/** The function that holds a node, with closures counted as parts of theirs. */
function outermostBody(node: Node): Node {
  const owner = node.scope!.node;
  return owner.kind === "Closure" ? outermostBody(owner) : owner;
}
