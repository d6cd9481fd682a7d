// A lowered object that is passed to uncompiled code which lists its properties.
import * as messages from "../../../diagnostics/catalogue/hooks.js";
import { targetHas } from "../../../options.js";
import { argumentFor, literalName } from "../../../syntax/queries.js";
import type { MethodCall, New, StaticCall } from "../../../syntax/tree.js";
import { unlistedModels } from "../../hooks/json.js";
import type { PropertyModel } from "../../hooks/property-model.js";
import { canBeOpen } from "../../hooks/shapes.js";
import { KEYS } from "../../program/file-facts.js";
import type { Found, Hierarchy } from "../../program/hierarchy.js";
import type { ListedParameter, MethodInfo } from "../../program/signatures.js";
import type { Checker, Checks } from "../checker.js";
import { valueTypeOf } from "../failures/certainty.js";

type Call = New | StaticCall | MethodCall;

function methodCalled(node: Call, checker: Checker): Found<MethodInfo> | undefined {
  const name = node.kind === "New" ? "__construct" : literalName(node.name);
  if (name === null || !checker.index.has(KEYS.listsArgument(name))) return undefined;
  const members = checker.inference.members(checker.scope);
  if (node.kind === "MethodCall") return members.method(valueTypeOf(node.object, checker), name);
  return node.class.kind === "Name" ? members.method(members.typeNamed(node.class), name) : undefined;
}

function missedBy(by: ListedParameter[1], type: Hierarchy): readonly PropertyModel[] {
  if (by === "foreach" && type.isA("Traversable") !== false) return [];
  // A cast runs no hook, so on PHP 8.4 it too leaves a virtual property out.
  return unlistedModels(type).filter((model) => model.isBacked || by !== "cast");
}

function checkArguments(node: Call, checker: Checker): void {
  const { settings, index, inference, scope, report } = checker;
  if (!node.args?.items.length || targetHas(settings.target, "8.4") || !index.hasHookedProperties()) return;
  const method = methodCalled(node, checker);
  if (!method) return;
  const { name, parameters } = method.info;
  const listed = Object.entries((method.trait ?? method.owner).info.listedParameters ?? {});
  for (const [parameter, by] of listed.find(([other]) => other === name)?.[1] ?? []) {
    const position = parameters.findIndex((other) => other.name === parameter);
    const argument = argumentFor(node.args.items, parameter, position);
    const type = argument && !argument.spread && inference.members(scope).classOf(valueTypeOf(argument.value, checker));
    const missed = type ? missedBy(by, type) : [];
    if (missed.length === 0) continue;
    const names = missed.map((model) => model.name);
    report(messages.argumentMisses(`${method.owner.name}::${name}()`, names, missed.every(canBeOpen)), argument!);
  }
}

export const argumentChecks: Checks = { New: checkArguments, StaticCall: checkArguments, MethodCall: checkArguments };
