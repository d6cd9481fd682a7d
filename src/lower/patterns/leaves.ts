// The conditions on one value, and the literals, constants and pins that they name.
import { type Fragment, ownConditions, spellForeign, VALUE } from "../../analysis/patterns/conditions.js";
import { type BoundsTest, isLiteral, type RegexTest, type Test } from "../../analysis/patterns/form.js";
import { isForeign } from "../../analysis/patterns/translate.js";
import {
  ALIASED,
  isOnly,
  mayBe,
  NUMBER,
  OBJECT,
  UNDEFINED,
  valueOf,
  type ValueType,
} from "../../analysis/types/value-type.js";
import { stringValue } from "../../syntax/literals.js";
import { isLocal } from "../../syntax/queries.js";
import type { Expression, Name, Node } from "../../syntax/tree.js";
import { helperCall, isRewritten } from "../operators/dispatch.js";
import type { Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";
import { type Condition, condition, fill, produce, type Step, use, type Value } from "./steps.js";

const MAY_READ_UTF8 = /u[a-zA-Z\s]*$|\(\*UTF/;

type Keep = (code: Code, type: ValueType, holds: Node | string) => Value;

export class Leaves {
  /** The pins that were read before a loop, with their temporaries. */
  readonly hoisted = new Map<Expression, string>();
  /** Whether a pin of the current pattern may write to a variable. */
  mayWriteVariables = false;
  private readonly emitter: Emitter;
  private readonly keep: Keep;

  constructor(emitter: Emitter, keep: Keep) {
    this.emitter = emitter;
    this.keep = keep;
  }

  typeOf(operand: Expression): ValueType {
    const { emitter } = this;
    return isForeign(operand) ? emitter.inference.typeOfConstant(operand) : valueOf(emitter.typeOf(operand));
  }

  /** A pinned variable that nothing can change while the pattern is tried. */
  isSteadyVariable(operand: Expression): boolean {
    if (!isLocal(operand) || operand.name === "this" || this.mayWriteVariables) return false;
    return !mayBe(this.emitter.typeOf(operand), ALIASED | UNDEFINED);
  }

  /** Whether nobody can tell how often the operand is read. */
  isRepeatable(operand: Expression): boolean {
    const isConstant = operand.kind === "ClassConstant" || operand.kind === "Constant";
    return isLiteral(operand) || isConstant || this.hoisted.has(operand) || this.isSteadyVariable(operand);
  }

  readonly spell = (node: Name | Expression): Code => {
    const { emitter } = this;
    if (isForeign(node)) return spellForeign(emitter.index, node);
    if (node.kind === "Number") return node.text;
    if (node.kind === "Name") return emitter.flat(node);
    return this.hoisted.get(node) ?? (this.isRepeatable(node) ? emitter.flat(node) : emitter.emit(node));
  };

  /** Keeps what follows on the test's line. */
  lineOf({ node }: Test): Code {
    return isForeign(node) ? "" : this.emitter.at(node.start);
  }

  condition(test: Test, fragment: Fragment, value: Value): Condition {
    const line = this.lineOf(test);
    const isComparison = fragment[0] === VALUE && String(fragment[1]).startsWith(" === ");
    const left = isComparison ? use(value) : "";
    const right = fill(isComparison ? fragment.slice(1) : fragment, value, this.spell);
    const isCall = fragment[0] !== VALUE && fragment.at(-1) === ")" && fragment.length === 3;
    const negated = isComparison ? `${line}${left} !${right.slice(2)}` : isCall ? `${line}!${right}` : undefined;
    // `is_callable` may run an autoloader, and answer differently the next time. A guard may change a pinned variable.
    const isFixed =
      fragment[0] !== "\\is_callable(" &&
      fragment.every((piece) => typeof piece !== "object" || /^(?:Name|Number|String|ClassConstant)$/.test(piece.kind));
    return condition(line + left + right, { negated, key: value.isShared && isFixed ? left + right : undefined });
  }

  own(test: Test, value: Value, type: ValueType): Condition[] {
    return ownConditions(test, type).map((fragment) => this.condition(test, fragment, value));
  }

  hasNumericBounds({ bounds }: BoundsTest): boolean {
    return bounds.every(
      ({ value }) => isLiteral(value) || (this.isRepeatable(value) && isOnly(this.typeOf(value), NUMBER)),
    );
  }

  bounds(test: BoundsTest, value: Value, type: ValueType): Step[] {
    if (this.hasNumericBounds(test)) return this.own(test, value, type);
    if (test.bounds.length > 1)
      return test.bounds.flatMap((bound) => this.bounds({ ...test, bounds: [bound] }, value, type));
    const { emitter } = this;
    const [{ operator, value: operand }] = test.bounds;
    const boundType = this.typeOf(operand);
    const read = this.spell(operand);
    const bound: Value = this.isRepeatable(operand)
      ? { code: read, type: boundType }
      : this.keep(read, boundType, "bound");
    const before = produce(value);
    const [left, right] = [value.code, bound.code];
    const plain = `${left} ${operator} ${right}`;
    const numbers = isOnly(type, NUMBER) ? plain : `\\is_numeric(${left}) && ${plain}`;
    if (isOnly(boundType, NUMBER)) return [...before, ...produce(bound), condition(this.lineOf(test) + numbers)];
    const compared = isRewritten(emitter, operator) ? helperCall(emitter, operator, left, right) : plain;
    const objects = isOnly(type, OBJECT) ? compared : `\\is_object(${left}) && ${compared}`;
    if (isOnly(boundType, OBJECT)) return [...before, ...produce(bound), condition(this.lineOf(test) + objects)];
    const otherwise = `(\\is_object(${right}) ? ${objects} : throw ${emitter.runtime("Unhandled::bound")}(${right}))`;
    const code = `${this.lineOf(test)}\\is_numeric(${use(bound, true)}) ? ${numbers} : ${otherwise}`;
    return [...before, condition(code, { isLoose: true })];
  }

  /** `groups` is the variable that takes what the groups have matched. */
  regex(test: RegexTest, value: Value, type: ValueType, groups?: string): Step[] {
    const before = [...this.own(test, value, type), ...produce(value)];
    const capture = groups ? `, ${groups}, \\PREG_UNMATCHED_AS_NULL` : "";
    const call = `\\preg_match(${this.spell(test.expression)}, ${value.code}${capture})`;
    // No helper can do this: loading it might run another regular expression.
    const isBytewise = test.expression.kind === "String" && !MAY_READ_UTF8.test(stringValue(test.expression.text));
    const failed = `${isBytewise ? "" : "\\preg_last_error() !== \\PREG_BAD_UTF8_ERROR && "}throw new \\RuntimeException(\\preg_last_error_msg())`;
    return [
      ...before,
      condition(`${this.lineOf(test)}match (${call}) { 1 => true, 0 => false, default => ${failed} }`),
    ];
  }
}
