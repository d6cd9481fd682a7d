import { isWrittenThrough } from "../../analysis/patterns/conditions.js";
import { below } from "../../syntax/model.js";
import type { Closure, PatternDeclaration } from "../../syntax/tree.js";
import type { Code } from "../shared/code.js";
import type { Emitter, Lowering } from "../shared/emitter.js";
import { group } from "../shared/statements.js";
import { lowerAs } from "./as.js";
import { lowerIf, lowerIs } from "./is.js";
import { lowerMatchStatement } from "./match-statements.js";
import { lowerMatch } from "./match.js";

/** `? is int`  =>  `fn($value) => \is_int($value)` */
function lowerImplicitClosure(node: Closure, emitter: Emitter): Code | undefined {
  if (!node.isImplicit) return undefined;
  const parameter = emitter.temporary("value");
  emitter.substitute(below(node, "Hole")[0], parameter);
  return group(node, `fn(${parameter}) => ${emitter.emit(node.body)}`);
}

function lowerDeclaration({ name, end }: PatternDeclaration, emitter: Emitter): Code {
  const { source } = emitter;
  const closingTag = source[end - 1] === ";" ? "" : emitter.slice(source.lastIndexOf("?>", end - 2), end);
  return `/* The pattern ${name.text} is written out where it is used. */${closingTag}`;
}

export const patternLowering: Lowering = {
  Is: lowerIs,
  As: lowerAs,
  // The call needs no parentheses, and Prettier cannot read a write through them.
  Paren: ({ value }, emitter) =>
    value.kind === "As" && isWrittenThrough(value, emitter.accessOf(value)) ? emitter.emit(value) : undefined,
  If: lowerIf,
  Match: lowerMatch,
  Closure: lowerImplicitClosure,
  Command: lowerMatchStatement,
  ExpressionStatement: lowerMatchStatement,
  PatternDeclaration: lowerDeclaration,
};
