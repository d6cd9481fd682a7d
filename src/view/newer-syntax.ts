// PHP 8.5's expressions, for analysers that stop at 8.4.
import type { Binary, Construct, Unary } from "../syntax/tree.js";
import { helper } from "./names.js";
import { type Code, standIn } from "./pieces.js";
import { bind, type Rewrites, sequence, type Viewer } from "./viewer.js";

/** `$a |> trim(...)`  =>  `(bind($__1 = $a) ? trim($__1) : never())` */
function viewPipe({ operator, left, right }: Binary, viewer: Viewer): Code | undefined {
  if (operator !== "|>") return undefined;
  const temporary = viewer.temporary();
  const first = [temporary, " = ", viewer.emit(left)];
  const args = right.kind !== "New" && right.kind !== "Construct" && "args" in right ? right.args : null;
  const callee = args?.isPlaceholder ? viewer.splice(right, right.start, args.start) : ["(", viewer.emit(right), ")"];
  return sequence(first, [callee, `(${temporary})`]);
}

/** `clone($a, [...])`  =>  `cloneWith($a, [...])` */
function viewClone({ keyword, args, start }: Construct, viewer: Viewer): Code | undefined {
  if (keyword !== "clone" || !args) return undefined;
  return [standIn({ start, end: start + keyword.length }, helper("cloneWith")), viewer.emit(args)];
}

/** `(void) f()`  =>  `bind(f())` */
function viewVoidCast({ operator, operand }: Unary, viewer: Viewer): Code | undefined {
  return operator === "(void)" ? bind([viewer.emit(operand)]) : undefined;
}

export const newerSyntaxRewrites: Rewrites = { Binary: viewPipe, Construct: viewClone, Unary: viewVoidCast };
