// 'exit', 'die' and 'clone' as callables, which they are only since they became functions.
import * as messages from "../../../diagnostics/catalogue/versions.js";
import { stringValue } from "../../../syntax/literals.js";
import { modelOf } from "../../../syntax/model.js";
import { fold } from "../../../syntax/names.js";
import { literalName } from "../../../syntax/queries.js";
import type { Argument, Arguments, Node } from "../../../syntax/tree.js";
import { builtinParameters } from "../../builtins/index.js";
import type { ParameterInfo } from "../../program/signatures.js";
import { lacks, since } from "../../versions/version-table.js";
import type { Checker, Checks } from "../checker.js";

const KEYWORD = /^(["'])\\{0,2}(?:exit|die|clone)\1$/i;

function parametersOf(call: Node, { index, inference }: Checker): ParameterInfo[] | undefined {
  if (call.kind === "Call" && call.callee.kind === "Name")
    return builtinParameters(index.functionName(call.callee)) ?? index.function(call.callee)?.parameters;
  if (call.kind !== "MethodCall" && call.kind !== "StaticCall") return undefined;
  const scope = call.scope!.node;
  const members = inference.members(scope);
  const owner = call.kind === "MethodCall" ? call.object : call.class;
  const name = literalName(call.name) ?? "";
  if (fold(name) === "fromcallable") return [{ name: "callback", type: "callable" }];
  return members.method(owner.kind === "Name" ? members.typeNamed(owner) : inference.typeOf(owner, scope), name)?.info
    .parameters;
}

function wantsCallable(argument: Argument, checker: Checker): boolean {
  const { items, parent } = argument.parent as Arguments;
  const parameters = parametersOf(parent!, checker) ?? [];
  const parameter = argument.name
    ? parameters.find(({ name }) => name === argument.name!.text)
    : parameters[items.indexOf(argument)];
  return /^(?:null\|)?callable(?:\|null)?$/.test(parameter?.type ?? "");
}

/** Follows a value through the variables of its function. `depth` is the number of arrays around it. */
function isCalled(node: Node, depth: number, checker: Checker, seen: Set<Node>): boolean {
  if (seen.has(node)) return false;
  seen.add(node);
  const parent = node.parent!;
  const follow = (next: Node, change = 0): boolean =>
    depth + change >= 0 && isCalled(next, depth + change, checker, seen);
  const followVariable = (target: Node, change = 0): boolean =>
    target.kind === "Variable" &&
    target.scope!.references(target.name).some((use) => use !== target && follow(use, change));
  switch (parent.kind) {
    case "Paren":
      return follow(parent);
    case "Ternary":
      return parent.test !== node && follow(parent);
    case "ArrayItem":
      return parent.value === node && follow(parent.parent!, 1);
    case "Offset":
      return parent.object === node && follow(parent, -1);
    case "Assign":
      return parent.value === node && followVariable(parent.target);
    case "Foreach":
      return parent.source === node && followVariable(parent.value, -1);
    case "Binary":
      return depth === 0 && parent.operator === "|>" && parent.right === node;
    case "Argument":
      return depth === 0 && wantsCallable(parent, checker);
    default:
      return depth === 0 && parent.kind === "Call";
  }
}

export const callableChecks: Checks = {
  Program(program, checker) {
    const { target } = checker.settings;
    for (const node of modelOf(program).all("String")) {
      if (node.text.length > 9 || !KEYWORD.test(node.text)) continue;
      const name = fold(stringValue(node.text)).replace("\\", "");
      const feature = name === "clone" ? "call of clone as a function" : "call of exit as a function";
      if (!lacks(target, feature) || !isCalled(node, 0, checker, new Set())) continue;
      const fix = `Write ${name}(...)`;
      checker.report(
        messages.newerBehaviour(`'${name}' is a callable`, since(feature), "it is none", target, fix),
        node,
      );
    }
  },
};
