// A hook over an ancestor's real property works only once that has been unset, so each way to start an object does it.
import { methodNamed } from "../../../analysis/member-syntax.js";
import type { Hierarchy } from "../../../analysis/program/hierarchy.js";
import type { ParameterInfo } from "../../../analysis/program/signatures.js";
import * as messages from "../../../diagnostics/catalogue/hooks.js";
import { fold } from "../../../syntax/names.js";
import type { ClassLike } from "../../../syntax/tree.js";
import type { ClassPlan } from "../../classes/index.js";
import type { Emitter } from "../../shared/emitter.js";
import { typeForTarget } from "../../versions/types.js";
import { ownName } from "../names.js";
import { activation, needsActivation } from "./methods.js";

/** The inherited parameters, so that callers and dependency injection see no change. Null if a default cannot be copied. */
function copiedParameters(emitter: Emitter, parameters: ParameterInfo[]): { declared: string; passed: string } | null {
  if (parameters.some(({ value, type }) => value === null || /\b(?:self|parent)\b/.test(type ?? ""))) return null;
  const declared = parameters.map(({ name, type, byRef, variadic, value }) => {
    const nullable = type && value === "null" && !/\b(?:null|mixed)\b/.test(type) ? `${type}|null` : type;
    return `${nullable ? `${typeForTarget(emitter, nullable)} ` : ""}${byRef ? "&" : ""}${variadic ? "..." : ""}$${name}${value ? ` = ${value}` : ""}`;
  });
  return {
    declared: declared.join(", "),
    passed: parameters.map(({ name, variadic }) => `${variadic ? "..." : ""}$${name}`).join(", "),
  };
}

/** An object starts in its constructor or in `__unserialize`. Each must activate it, so inherited ones are wrapped. */
export function addEntries(node: ClassLike, hierarchy: Hierarchy, emitter: Emitter, plan: ClassPlan): void {
  for (const name of ["__construct", "__unserialize"]) {
    const found = hierarchy.method(name);
    const trait = found?.owner === hierarchy ? found.trait : undefined;
    const isConstructor = name === "__construct";
    const isInherited =
      hierarchy.parent && needsActivation(hierarchy.parent) && !trait && !hierarchy.traits().includes(undefined);
    // The runtime's own __unserialize, and the wrapper of a library's, activate the object themselves.
    const isOurs = !isConstructor && (!found || found.owner.info.origin === "php" || plan.wrapped.includes(name));
    if (methodNamed(node, name) || isInherited || isOurs) continue;
    if (!found && !hierarchy.isComplete()) {
      plan.late.parts.push("activation");
      // Only a trait that the build cannot see may bring a constructor.
      if (hierarchy.traits().includes(undefined)) plan.late.overrides.push(name);
      continue;
    }
    if (found && !trait && (found.info.isFinal || found.info.visibility === "private")) {
      emitter.report(
        messages.cannotLower(`the inherited ${name}() is ${found.info.isFinal ? "final" : "private"}`),
        node.name ?? node,
      );
    }
    if (trait) plan.uses.push(`use \\${trait.name} { \\${trait.name}::${name} as private ${ownName(name)}; }`);
    const copied = found?.owner.info.origin === "php" ? null : copiedParameters(emitter, found?.info.parameters ?? []);
    const { declared, passed } = copied ?? { declared: "mixed ...$arguments", passed: "...$arguments" };
    const forward =
      found && !found.info.isAbstract
        ? ` ${trait ? `self::${ownName(name)}` : `parent::${fold(name)}`}(${passed});`
        : "";
    const returns = found?.info.returns ? `: ${found.info.returns}` : "";
    plan.members.push(
      `${found?.info.visibility ?? "public"} function ${name}(${declared})${returns} { ${activation(emitter)}${forward} }`,
    );
  }
}
