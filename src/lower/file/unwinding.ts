// An exception skips the step that empties a temporary. Where the same function goes on, its handlers do that first.
import { BREAK, type Code } from "../shared/code.js";
import type { Statement, Try } from "../../syntax/tree.js";
import { type Emitter, type Lowering, type Rewritten, UNCHANGED } from "../shared/emitter.js";

function lowerTry(node: Try, emitter: Emitter): Rewritten {
  let code: Code | undefined;
  let copied = node.start;
  let taken: string[] = [];
  const add = (block: Statement, pending: string[]): void => {
    let inner: Code | undefined;
    taken = [
      ...new Set([
        ...taken,
        ...emitter.temporaries.takenBy(() => (inner = emitter.spliceChanges(block, block.start + 1, block.end))),
      ]),
    ];
    if (inner === undefined && pending.length === 0) return;
    const cleanup = pending.length > 0 ? `${BREAK}unset(${pending.join(", ")});` : "";
    code =
      (code ?? "") +
      emitter.slice(copied, block.start + 1) +
      cleanup +
      (inner ?? emitter.slice(block.start + 1, block.end));
    copied = block.end;
  };
  add(node.body, []);
  const inBody = taken;
  for (const handler of node.catches) {
    // A class name changes nothing, but may be one that the runtime declares.
    for (const type of handler.types) emitter.rewrite(type);
    add(handler.body, inBody);
  }
  if (node.always) add(node.always, taken);
  return code === undefined ? UNCHANGED : code + emitter.slice(copied, node.end);
}

export const unwindingLowering: Lowering = { Try: lowerTry };
