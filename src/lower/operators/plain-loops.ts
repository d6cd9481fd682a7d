// Nested loops that only compute: if no variable holds an object when they start, none ever will.
// One scan before them then stands in for the guards of every statement in them.
//
// for (...) for (...) $s += $a[$i][$k] * $b[$k][$j];  =>  $t = holdNoObjects(<budget>, $a, $b, $s);
//                                                         for (...) for (...) if (!$t) { <guarded> } else { <as written> }
import { isComparison } from "../../analysis/operators/operator-table.js";
import { HOLDS_OBJECTS, mayBe } from "../../analysis/types/value-type.js";
import { BREAK, type Code } from "../shared/code.js";
import { isLocal, unparen } from "../../syntax/queries.js";
import type { Binary, Expression, ExpressionStatement, For, Foreach, Node, Variable } from "../../syntax/tree.js";
import { within } from "../../syntax/model.js";
import { type Emitter, type Lowering, type Rewritten, UNCHANGED } from "../shared/emitter.js";
import { asOne } from "../shared/statements.js";
import { withStatementSteps } from "../shared/statement-steps.js";
import { isRewritten } from "./dispatch.js";
import { ifElse, lowerOperation } from "./expressions.js";

type Loop = For | Foreach;

/** Scanning an element costs about as much as the guards of this many offsets. */
const OFFSETS_PER_ELEMENT = 2;
const COMPUTING = new Set<Node["kind"]>([
  "For",
  "Foreach",
  "While",
  "If",
  "Block",
  "ExpressionStatement",
  "Assign",
  "Update",
  "Offset",
  "Paren",
  "Ternary",
  "Number",
  "String",
  "Array",
  "ArrayItem",
  "Arguments",
  "Argument",
  "Name",
  "Nop",
]);
/** Built-in functions that run no code of the program, and give an object only if they are given one. */
const OBJECT_FREE = new Set(
  `abs acos asin atan atan2 ceil cos cosh exp fdiv floor fmod hypot intdiv log log10 max min pi pow round sin sinh sqrt
   tan tanh count strlen ord chr mt_rand range array_fill`.split(/\s+/),
);

/** Whether the node can neither make an object, nor run other code, nor end the loops early, which would waste the scan. */
function onlyComputes(emitter: Emitter, node: Node): boolean {
  switch (node.kind) {
    case "Variable":
      return isLocal(node) && node.name !== "this";
    case "Binary":
      return node.operator !== "~=" && node.operator !== "|>";
    case "Unary":
      return /^(?:[-+~!]|\((?:int|float|string|bool)\))$/.test(node.operator);
    case "Constant":
      return !mayBe(emitter.typeOf(node), HOLDS_OBJECTS);
    case "Command":
      return node.keyword === "continue" || node.keyword === "unset";
    case "Call": {
      const name =
        node.callee.kind === "Name" && !node.args.isPlaceholder ? emitter.index.functionName(node.callee) : "";
      return OBJECT_FREE.has(name);
    }
    default:
      return COMPUTING.has(node.kind);
  }
}

function allComputes(emitter: Emitter, node: Node): boolean {
  return onlyComputes(emitter, node) && node.children!.every((child) => allComputes(emitter, child));
}

/** A number, or a variable whose value or count tells about how often the loop runs. */
function tripsOf(emitter: Emitter, loop: Loop): string | null {
  const variable = (node: Expression): string | null => (isLocal(node) ? `$${node.name} ?? 1` : null);
  if (loop.kind === "Foreach") return variable(loop.source);
  const [init] = loop.init;
  const [test] = loop.test;
  const [step] = loop.step;
  const countsUp = step?.kind === "Update" && step.operator === "++";
  const hasUpperBound = test?.kind === "Binary" && /^<=?$/.test(test.operator);
  if (init?.kind !== "Assign" || !hasUpperBound || !countsUp) return null;
  // `$j = $i + 1` starts low on average, if `$i` counts an outer loop.
  const start = init.value.kind === "Binary" && init.value.operator === "+" ? init.value.left : init.value;
  if (start.kind !== "Number" && !(isLocal(start) && countsOuterLoop(loop, start))) return null;
  const bound = unparen(test.right);
  const counted = bound.kind === "Call" && bound.args.items.length === 1 ? bound.args.items[0].value : bound;
  return bound.kind === "Number" ? emitter.flat(bound) : variable(counted);
}

function countsOuterLoop(loop: Node, { name }: Variable): boolean {
  const outer = loop.parent?.kind === "Block" ? loop.parent.parent : loop.parent;
  const [init] = outer?.kind === "For" ? outer.init : [];
  return init?.kind === "Assign" && init.target.kind === "Variable" && init.target.name === name;
}

function statementsOf({ body }: Loop): Node[] {
  return body.kind === "Block" ? body.body : [body];
}

/** The deepest run of counted loops from here, with how many offsets its innermost body has. */
function nestOf(emitter: Emitter, loop: Loop): { trips: string[]; offsets: number } {
  const own = tripsOf(emitter, loop);
  if (own === null) return { trips: [], offsets: 0 };
  const inner = statementsOf(loop).flatMap((statement) =>
    statement.kind === "For" || statement.kind === "Foreach" ? [nestOf(emitter, statement)] : [],
  );
  const [deepest] = inner.filter(({ offsets }) => offsets > 0).toSorted((a, b) => b.trips.length - a.trips.length);
  if (deepest) return { trips: [own, ...deepest.trips], offsets: deepest.offsets };
  const offsets = within(loop.body, "Offset").filter((node) => mayBe(emitter.typeOf(node), HOLDS_OBJECTS)).length;
  return { trips: [own], offsets };
}

/** Make one for each pass over a file. */
export function plainLoopLowering(): Lowering {
  /** The temporary that holds the scan's answer, while its loops are being emitted. */
  let flag: string | null = null;

  const lowerLoop = (node: Loop, emitter: Emitter): Code | undefined => {
    const hasGuards = ["+", "-", "*"].some((operator) => isRewritten(emitter, operator));
    if (flag !== null || !hasGuards || !emitter.settings.inference) return undefined;
    if (emitter.source[node.end - 1] !== "}" && emitter.source[node.end - 1] !== ";") return undefined;
    const { trips, offsets } = nestOf(emitter, node);
    if (trips.length < 2 || offsets === 0 || !allComputes(emitter, node)) return undefined;
    const scanned = new Map<string, boolean>();
    for (const inner of within(node, "Variable"))
      scanned.set(inner.name, scanned.get(inner.name) || mayBe(emitter.typeOf(inner), HOLDS_OBJECTS));
    const values = [...scanned].filter(([, mayHold]) => mayHold).map(([name]) => `$${name} ?? null`);
    flag = emitter.temporary("isPlain");
    const scan = `${flag} = ${emitter.runtime("Scanning::holdNoObjects")}([${values.join(", ")}], ${offsets / OFFSETS_PER_ELEMENT}, [${trips.join(", ")}]);`;
    const loop = emitter.splice(node);
    flag = null;
    return asOne(node, scan + BREAK + loop);
  };

  const lowerStatement = (node: ExpressionStatement, emitter: Emitter): Rewritten => {
    const written = emitter.source.slice(node.start, node.end);
    // Both forms must fit on the statement's line.
    if (flag === null || /[\r\n]/.test(written) || !written.endsWith(";")) return undefined;
    const guarded = withStatementSteps(emitter, node, () => emitter.spliceChanges(node, node.start, node.end));
    return guarded === undefined ? UNCHANGED : asOne(node, ifElse(`!${flag}`, guarded, written));
  };

  /** `&&` and `||` become jumps, where the value of a `?:` would be stored and tested again in every round. */
  const lowerTest = (node: Binary, emitter: Emitter): Code | undefined => {
    const loop = node.parent!;
    if (flag === null || loop.kind !== "For" || loop.test.at(-1) !== node || !isComparison(node.operator))
      return undefined;
    const written = emitter.source.slice(node.start, node.end);
    if (/[\r\n]/.test(written) || nestOf(emitter, loop).trips.length > 1) return undefined;
    const guarded = lowerOperation(node, emitter);
    return guarded && `(${flag} && ${written}) || (!${flag} && (${guarded}))`;
  };

  return { Binary: lowerTest, For: lowerLoop, Foreach: lowerLoop, ExpressionStatement: lowerStatement };
}
