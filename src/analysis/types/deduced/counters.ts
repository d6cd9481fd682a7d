// Any function may change a variable of the top level, so those are not followed. A loop's counter is, where nothing can.
//
// for ($i = 0; $i < 10; $i++) { echo $i + 1; }
import { isLocal } from "../../../syntax/queries.js";
import type { Argument, Arguments, Expression, For, Node, Program } from "../../../syntax/tree.js";
import { scopeHas, walkScope } from "../../../syntax/walk.js";
import type { ProgramIndex } from "../../program/program-index.js";
import { constantType } from "../../program/signatures-from-tree.js";
import { isReachedAsGlobal, isReferenced } from "./facts.js";
import { passesByReference } from "../members.js";
import { useOf } from "./place-uses.js";
import { changesVariablesUnseen } from "../variables.js";

function startedBy(init: Expression): string[] {
  const isStart = init.kind === "Assign" && init.operator === "=" && constantType(init.value) === "int";
  return isStart && isLocal(init.target) ? [init.target.name] : [];
}

function mayTakeReference(argument: Argument, index: ProgramIndex): boolean {
  const call = argument.parent!.parent!;
  const info = call.kind === "Call" && call.callee.kind === "Name" ? index.function(call.callee) : undefined;
  const position = (argument.parent as Arguments).items.indexOf(argument);
  return passesByReference(info && { info, isOverridable: false }, argument, position) !== false;
}

/** The variables that the top level may tie to others. */
function sharedIn(program: Program, index: ProgramIndex): Set<string> {
  const shared = new Set<string>();
  walkScope(program, (node) => {
    if (node.kind === "Closure") for (const { name } of node.uses.filter(({ byRef }) => byRef)) shared.add(name);
    if (node.kind === "StaticVariables") for (const { name } of node.items) shared.add(name.text);
    if (node.kind === "Variable" && useOf(node, (argument) => mayTakeReference(argument, index)).kind === "unknown")
      shared.add(node.name);
  });
  return shared;
}

/** Whether the node writes anything to the variable but a step by a whole number. */
function overwrites(node: Node, name: string): boolean {
  if (node.kind === "BindingPattern") return node.name === name;
  if (node.kind !== "Assign" || !isLocal(node.target) || node.target.name !== name) return false;
  return !/^[-+*]?=$/.test(node.operator) || constantType(node.value) !== "int";
}

/** Gives, for a loop of the top level, the variables that hold a number from its first test to its end. */
export function counterFinder(program: Program, index: ProgramIndex): (loop: For) => string[] {
  let shared: Set<string> | undefined;
  return (loop) => {
    const candidates = loop.init
      .flatMap(startedBy)
      .filter((name) => !isReachedAsGlobal(index, name) && !isReferenced(index, name));
    if (candidates.length === 0 || scopeHas(loop, changesVariablesUnseen)) return [];
    shared ??= sharedIn(program, index);
    return candidates.filter((name) => !shared!.has(name) && !scopeHas(loop, (node) => overwrites(node, name)));
  };
}
