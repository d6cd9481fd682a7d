// Code that every version accepts, where an older one is certain to give another result.
import * as messages from "../../../diagnostics/catalogue/versions.js";
import { within } from "../../../syntax/model.js";
import { argumentFor, globalCallee, keywordConstant, literalName, unparen } from "../../../syntax/queries.js";
import type { Block, Call, Construct, Node, Program } from "../../../syntax/tree.js";
import type { HookWrite } from "../../versions/clone-writes.js";
import { VERSION_KEYS } from "../../versions/keys.js";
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
      for (const variable of within(statement, "Variable")) followed.delete(variable.name);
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

/** PHP 8.5 unlocks every readonly property of the copy while clone() writes. No older version can. */
function checkHookedClone(
  node: Construct | Call,
  { index, inference, scope, settings: { target }, report }: Checker,
): void {
  const feature = "call of clone as a function";
  const isClone = node.kind === "Construct" ? node.keyword === "clone" : globalCallee(node) === "clone";
  if (!isClone || !lacks(target, feature)) return;
  const [object, changes] = ["object", "withProperties"].map(
    (name, at) => argumentFor(node.args!.items, name, at)?.value,
  );
  if (!object || !changes) return;
  const receiver = inference.members(scope).classOf(inference.typeOf(object, scope));
  const keys =
    changes.kind === "Array" ? changes.items.map((item) => (item?.key ? literalName(item.key) : null)) : [null];
  const clash = index.all<HookWrite>(VERSION_KEYS.hookWrites).find(({ owner, hooked, written }) => {
    const declarer = index.class(owner);
    const isRelated =
      !receiver ||
      [receiver, ...receiver.descendants()].some((type) => type?.isA(owner) || type?.traits().includes(declarer));
    const isChanged = keys.includes(hooked) || (receiver !== undefined && keys.includes(null));
    return isRelated && isChanged && declarer?.propertyChain(written)[0]?.info.isReadonly;
  });
  if (!clash) return;
  const now = `the set hook of $${clash.hooked} may write the readonly $${clash.written} of the copy`;
  const fix = `Pass '${clash.written}' to clone() instead, or raise the target to ${since(feature)}`;
  report(messages.newerBehaviour(now, since(feature), "that throws", target, fix), node);
}

export const behaviourChecks: Checks = {
  Block: checkAppends,
  Program: checkAppends,
  Construct(node, checker) {
    checkExit(node, checker);
    checkHookedClone(node, checker);
  },
  Call: checkHookedClone,
};
