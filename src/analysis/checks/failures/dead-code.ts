// Code that the types show never to run, such as the branch for a failed test that cannot fail.
import { globalCallee, keywordConstant, unparen } from "../../../syntax/queries.js";
import type { Expression, Node } from "../../../syntax/tree.js";
import { all, type Answer, any, covers, not, takes } from "../../operators/static-types.js";
import { BUILTIN_KINDS, isOnly, mayBe, NULL, OBJECT, SCALAR } from "../../types/value-type.js";
import type { Checker } from "../checker.js";
import { valueTypeOf } from "./certainty.js";

function isOfKinds(subject: Expression, kinds: number, checker: Checker): Answer {
  const type = valueTypeOf(subject, checker);
  return isOnly(type, kinds) || (mayBe(type, kinds) ? undefined : false);
}

function isInstance(subject: Expression, name: string, checker: Checker): Answer {
  const type = valueTypeOf(subject, checker);
  const wanted = [[`\\${name}`]];
  if (!mayBe(type, OBJECT)) return false;
  if (type.classes.length === 0) return undefined;
  if (isOnly(type, OBJECT) && type.classes.every((own) => covers(checker.index, wanted, [`\\${own}`]))) return true;
  const mayFit = (own: string): boolean =>
    takes(checker.index, wanted, { name: `\\${own}`, isExact: type.isExact }) !== false;
  return type.classes.some(mayFit) ? undefined : false;
}

function truthOf(test: Expression, checker: Checker): Answer {
  const node = unparen(test);
  switch (node.kind) {
    case "Unary":
      return node.operator === "!" ? not(truthOf(node.operand, checker)) : undefined;
    case "Instanceof": {
      if (node.class.kind !== "Name" || node.class.resolved === "static") return undefined;
      const [name] = checker.inference.members(checker.scope).typeNamed(node.class).classes;
      return name === undefined ? undefined : isInstance(node.value, name, checker);
    }
    case "Call": {
      const word = /^is_(\w+)$/.exec(globalCallee(node) ?? "")?.[1] ?? "";
      const kinds =
        word === "scalar" ? SCALAR : /^(?:callable|iterable)$/.test(word) ? undefined : BUILTIN_KINDS.get(word);
      return kinds && node.args.items.length === 1 ? isOfKinds(node.args.items[0].value, kinds, checker) : undefined;
    }
    case "Binary": {
      const { operator, left, right } = node;
      if (/^(?:&&|and)$/.test(operator)) return all([truthOf(left, checker), truthOf(right, checker)]);
      if (/^(?:\|\||or)$/.test(operator)) return any([truthOf(left, checker), truthOf(right, checker)]);
      const subject = keywordConstant(right) === "null" ? left : keywordConstant(left) === "null" ? right : null;
      const isNull = subject && /^[!=]==$/.test(operator) ? isOfKinds(subject, NULL, checker) : undefined;
      return operator === "===" ? isNull : not(isNull);
    }
    default:
      return keywordConstant(node) === null ? undefined : keywordConstant(node) === "true";
  }
}

function alwaysLeaves(statement: Node | null, checker: Checker): boolean {
  switch (statement?.kind) {
    case "Command":
      return /^(?:return|break|continue)$/.test(statement.keyword);
    case "ExpressionStatement": {
      const { value } = statement;
      return (
        (value.kind === "Unary" && value.operator === "throw") ||
        (value.kind === "Construct" && value.keyword === "exit")
      );
    }
    case "Block":
      return statement.body.some((inner) => alwaysLeaves(inner, checker));
    case "If": {
      const truth = truthOf(statement.test, checker);
      return (
        (truth === false || alwaysLeaves(statement.body, checker)) &&
        (truth === true || alwaysLeaves(statement.otherwise, checker))
      );
    }
    default:
      return false;
  }
}

function skips(outer: Node, inner: Node, checker: Checker): boolean {
  switch (outer.kind) {
    case "If":
      return inner !== outer.test && truthOf(outer.test, checker) === (inner !== outer.body);
    case "Ternary":
      return inner !== outer.test && truthOf(outer.test, checker) === (inner === outer.whenFalse);
    case "While":
      return inner === outer.body && truthOf(outer.test, checker) === false;
    case "Binary":
      return (
        inner === outer.right &&
        /^(?:&&|and|\|\||or)$/.test(outer.operator) &&
        truthOf(outer.left, checker) === /^(?:\|\||or)$/.test(outer.operator)
      );
    case "Arm": {
      const match = outer.parent!;
      const testsTruth = match.kind === "Match" && keywordConstant(match.subject) === "true";
      if (!testsTruth) return false;
      const truthOfArm = ({ conditions }: typeof outer): Answer =>
        conditions.length === 0 ? undefined : any(conditions.map((one) => truthOf(one as Expression, checker)));
      const earlier = match.arms.filter(({ start }) => start < outer.start || outer.conditions.length === 0);
      return (inner === outer.value && truthOfArm(outer) === false) || earlier.some(truthOfArm);
    }
    case "Block":
    case "Case":
    case "Program":
      return !inner.scope!.hasGoto && outer.body.some((one) => one.end <= inner.start && alwaysLeaves(one, checker));
    default:
      return false;
  }
}

/** It looks no further than the function that holds the node. */
export function isDead(node: Node, checker: Checker): boolean {
  for (let inner = node; inner !== checker.scope; inner = inner.parent!)
    if (skips(inner.parent!, inner, checker)) return true;
  return false;
}
