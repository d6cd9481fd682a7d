// `#[Override]` on a hook. The engine cannot check it once the hook is a method, so the compiler does.
import { invalidOverride } from "../../../diagnostics/catalogue/hooks.js";
import { enclosingClass } from "../../../syntax/queries.js";
import type { Hook } from "../../../syntax/tree.js";
import { hasMark, marksOn } from "../../hooks/marks.js";
import type { HookKind } from "../../hooks/property-model.js";
import { hookedProperty, hookKind } from "../../member-syntax.js";
import { hasHooks, type PropertyInfo } from "../../program/signatures.js";
import type { Checker, Checks } from "../checker.js";

function checkOverride(hook: Hook, { index, report }: Checker): void {
  const owner = enclosingClass(hook);
  if (!owner || owner.flavor === "trait" || !hasMark(marksOn(hook), "Override")) return;
  const { name } = hookedProperty(hook);
  const kind = hookKind(hook) as HookKind;
  const hierarchy = index.hierarchyOf(owner);
  // A stored property has both operations, with or without hooks.
  const provides = (info: PropertyInfo | undefined): boolean =>
    info !== undefined && info.visibility !== "private" && Boolean(info[kind] || info.usesStorage || !hasHooks(info));
  const required = hierarchy.traits().map((trait) => trait?.ownProperties().get(name)?.info);
  const mayOverride =
    required.some(provides) ||
    hierarchy.supertypes().some((type) => !type?.isComplete() || provides(type.ownProperties().get(name)?.info));
  if (!mayOverride)
    report(
      invalidOverride(`$${name}::${kind} has #[Override], but no parent has it to override`, "Remove the attribute"),
      hook.name,
    );
}

export const overrideChecks: Checks = { Hook: checkOverride };
