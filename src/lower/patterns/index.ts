import type { Lowering } from "../shared/emitter.js";
import { lowerIf, lowerIs } from "./is.js";
import { lowerMatchStatement } from "./match-statements.js";
import { lowerMatch } from "./match.js";

export const patternLowering: Lowering = {
  Is: lowerIs,
  If: lowerIf,
  Match: lowerMatch,
  Command: lowerMatchStatement,
  ExpressionStatement: lowerMatchStatement,
};
