// Code that every version accepts, where an older one is certain to give another result.
import * as messages from "../../../diagnostics/catalogue/versions.js";
import { keywordConstant, unparen } from "../../../syntax/queries.js";
import type { Block, Construct, Node, Program } from "../../../syntax/tree.js";
import { walkScope } from "../../../syntax/walk.js";
import { lacks, since } from "../../versions/version-table.js";
import type { Checker, Checks } from "../checker.js";

/** After -1 every version goes on with 0. */
function isBelowMinusOne(key: Node): boolean {
  return key.kind === "Unary" && key.operator === "-" && key.operand.kind === "Number" && Number(key.operand.text) > 1;
}

/** $a = []; $a[-5] = 'x'; $a[] = 'y'; */
function checkAppends({ body }: Block | Program, { settings: { target }, report }: Checker): void {
  const feature = "append after a negative index";
  if (!lacks(target, feature)) return;
  /** For each array that was emptied here: whether it has since got negative keys, and nothing else. */
  const followed = new Map<string, boolean>();
  for (const statement of body) {
    const node = statement.kind === "ExpressionStatement" ? statement.value : null;
    const { target: place, value } = node?.kind === "Assign" && node.operator === "=" ? node : {};
    const name = place?.kind === "Offset" && place.object.kind === "Variable" ? place.object.name : "";
    if (place?.kind === "Offset" && followed.has(name)) {
      const now = "the next index after a negative one is one higher";
      if (!place.key && followed.get(name))
        report(messages.newerBehaviour(now, since(feature), "it is 0", target, "Write the index out"), place);
      if (place.key && isBelowMinusOne(place.key)) followed.set(name, true);
      else followed.delete(name);
    } else if (place?.kind === "Variable" && value?.kind === "Array" && value.items.length === 0) {
      followed.set(place.name, false);
    } else if (followed.size > 0) {
      walkScope(statement, (inner) => void (inner.kind === "Variable" && followed.delete(inner.name)));
    }
  }
}

function checkExit({ keyword, args }: Construct, { settings: { target }, report }: Checker): void {
  const feature = "exit status that is a boolean or a float";
  const status = keyword === "exit" && args?.items[0] ? unparen(args.items[0].value) : null;
  if (!status || !lacks(target, feature)) return;
  if (keywordConstant(status) !== "true" && !(status.kind === "Number" && /^\d+\.0*$/.test(status.text))) return;
  const fix = "Pass an integer or a string";
  report(
    messages.newerBehaviour("exit() takes this as the status", since(feature), "it prints it", target, fix),
    status,
  );
}

export const behaviourChecks: Checks = {
  Block: checkAppends,
  Program: checkAppends,
  Construct: checkExit,
};
