// Works out, once for a build, the answers that rest on many classes. Without them, each of a thousand entities
// that share a parent or a hooked `$id` would read the other 999.
import type { FileFacts } from "../program/fact-source.js";
import type { ProgramIndex } from "../program/program-index.js";
import { descendantsOf } from "./descendants.js";
import { isDoubled } from "./doubles.js";
import { hookedName } from "./hazards.js";
import { deserializedClasses } from "./hydrators.js";
import { jsonPlanOf, mayMissProperties } from "./json.js";
import { ownLoweredModels } from "./property-model.js";
import { hasGuardedClass, hasVirtualProperty } from "./receivers.js";
import { canBeOpen } from "./shapes.js";

/** A question that is missing here is only slower. */
export function hookSummaries(index: ProgramIndex): FileFacts {
  if (!index.hasHookedProperties()) return {};
  for (const ask of [hasGuardedClass, hasVirtualProperty, mayMissProperties, deserializedClasses]) ask(index);
  for (const name of index.hookedNames()) hookedName(index, name);
  for (const type of new Set(index.loweredClasses().flatMap((known) => known?.lineage() ?? []))) {
    for (const ask of [descendantsOf, isDoubled, jsonPlanOf]) ask(type);
    ownLoweredModels(type).forEach(canBeOpen);
  }
  return index.summaries;
}
