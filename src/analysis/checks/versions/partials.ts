// Placeholders where PHP 8.6 refuses them.
import { misplacedPlaceholder } from "../../../diagnostics/catalogue/versions.js";
import { skippingLink } from "../../../syntax/queries.js";
import type { Argument, Arguments, Placeholder } from "../../../syntax/tree.js";
import { isPlaceholder } from "../../versions/partials.js";
import type { Checks } from "../checker.js";

const WRITE_A_CLOSURE = "Write a closure: fn ($value) => ...";

function faultOf(node: Placeholder): [fault: string, fix: string] | null {
  const argument = node.parent as Argument;
  const { items, parent } = argument.parent as Arguments;
  const call = parent!;
  if (node.isRest && items.at(-1) !== argument) return ['"..." must be the last argument', "Move it to the end"];
  if (items.find(isPlaceholder) !== argument) return null;
  if (call.kind === "Attribute") return ["An attribute cannot take a placeholder", "Pass a value"];
  if (call.kind === "New" || call.kind === "Class") return ["new cannot take a placeholder", WRITE_A_CLOSURE];
  if (call.kind === "Construct" && call.keyword !== "clone" && call.keyword !== "exit")
    return [`${call.keyword} is no function, and cannot take a placeholder`, WRITE_A_CLOSURE];
  if (skippingLink(call)) return ["A call after ?-> cannot take a placeholder", "Test for null first, and use ->"];
  if (items.some(({ spread }) => spread)) return ["A call cannot both unpack and take a placeholder", WRITE_A_CLOSURE];
  const followsName = ({ name, value }: Argument, position: number): boolean =>
    !name && !(value.kind === "Placeholder" && value.isRest) && Boolean(items[position - 1]?.name);
  return items.some(followsName) ? ["A positional argument cannot follow a named one", "Name it too"] : null;
}

export const partialChecks: Checks = {
  Placeholder(node, { report }) {
    const fault = faultOf(node);
    if (fault) report(misplacedPlaceholder(...fault), node);
  },
};
