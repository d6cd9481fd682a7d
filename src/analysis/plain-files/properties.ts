// Before PHP 8.4, the uses of a hooked property that only compiled code gets right.
import { globalCallee, literalName } from "../../syntax/queries.js";
import type { Expression, Node } from "../../syntax/tree.js";
import { PropertyModel, propertyModels } from "../hooks/property-model.js";
import { certainClasses, type Place } from "./place.js";

function listingFault(name: string, value: Expression, place: Place): string | undefined {
  const [known] = certainClasses(value, place);
  if (!known || (name === "foreach" && known.isA("Traversable") !== false)) return undefined;
  const missed = propertyModels(known).find(
    ({ isGuarded, chain }) => isGuarded && chain[0].info.visibility === "public",
  );
  return missed && `${name} does not find $${missed.name} of ${known.name} as PHP 8.4 would`;
}

/** An open property is a real one, and only compiled code checks a write to it. */
function writeFault(target: Expression, place: Place): string | undefined {
  const name = target.kind === "Property" ? literalName(target.name) : null;
  if (target.kind !== "Property" || name === null || !place.index.isHookedName(name)) return undefined;
  const [known] = certainClasses(target.object, place);
  const model = known && PropertyModel.of(known, name);
  return model?.isOpen && model.hook("set") ? `this write skips the set hook of ${known.name}::$${name}` : undefined;
}

/** What does not work as it would in a compiled file, if anything. */
export function propertyFault(node: Node, place: Place): string | undefined {
  if (node.kind === "Foreach") return listingFault("foreach", node.source, place);
  if (node.kind === "Unary" && node.operator === "(array)") return listingFault("(array)", node.operand, place);
  if (node.kind === "Assign" || node.kind === "Update") return writeFault(node.target, place);
  if (node.kind === "Call" && globalCallee(node) === "get_object_vars" && node.args.items.length === 1)
    return listingFault("get_object_vars()", node.args.items[0].value, place);
  return undefined;
}
