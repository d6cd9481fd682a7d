// Where the build can see that a library will find less in a lowered class than it does on PHP 8.4.
import * as messages from "../../../diagnostics/catalogue/hooks.js";
import { targetHas } from "../../../options.js";
import type { ClassLike, Node } from "../../../syntax/tree.js";
import { uncompiledTestOf } from "../../hooks/doubles.js";
import { type Hydrator, hydratorOf, skipsHooksOf } from "../../hooks/hydrators.js";
import { jsonPlanOf, reasonToWithhold, unlistedModels } from "../../hooks/json.js";
import { type Lister, listersOf } from "../../hooks/listers.js";
import { hasMark, isForeign, isMapping, shown } from "../../hooks/marks.js";
import { isGuardedClass, type PropertyModel, propertyModels } from "../../hooks/property-model.js";
import { canBeOpen, traitsReaching } from "../../hooks/shapes.js";
import { propertiesOf } from "../../member-syntax.js";
import type { Hierarchy } from "../../program/hierarchy.js";
import type { Message } from "../../../diagnostics/diagnostic.js";
import type { Checker, Checks } from "../checker.js";

/** Their libraries write the property or leave it out, and read no value. */
const NEVER_READ = /(?:\\|@)(?:Required|required|Autowire|Inject|Ignore|Exclude)$/;

/** A library reads the field that bears its attribute, and so finds it only by name, and runs no hook. */
function markProblem(model: PropertyModel): Message | undefined {
  const { index } = model.owner;
  const marks = model.chain.flatMap(({ info }) => info.marks ?? []).filter((mark) => isForeign(index, mark));
  const reader = marks.find((mark) => !isMapping(mark) && !NEVER_READ.test(mark));
  if (reader && model.hook("get")) return messages.markSkipsGetHook(shown(reader), model.name);
  const seeker = marks.find((mark) => !/(?:Ignore|Exclude)$/.test(mark));
  if (!seeker || model.shape !== "hidden") return undefined;
  return messages.markMissesField(shown(seeker), model.name, model.field, canBeOpen(model));
}

function openProblem({ chain: [{ info }], name }: PropertyModel): Message | undefined {
  return hasMark(info.marks, "Howdah\\Open") ? messages.notOpen(name) : undefined;
}

function isMissedBy({ method, listing, isInside }: Lister, model: PropertyModel): boolean {
  const { visibility } = model.chain[0].info;
  // The runtime makes up for what __sleep misses, and a dump that shows less does no harm.
  if (method === "__sleep" || method === "__wakeup" || (method === "__debugInfo" && !isInside)) return false;
  // A wrapper mends the payload, but for what a parent's get_object_vars() never gave.
  if (method === "__serialize" || method === "__unserialize")
    return listing === "fields" && !isInside && visibility !== "private" && model.isBacked;
  if (listing === "reflection") return visibility === "public";
  const isRealInside = model.shape === "restricted" || (model.keepsName && !model.hook("get"));
  return isInside ? !isRealInside : visibility !== "private";
}

function listingProblem(model: PropertyModel, listers: Lister[]): Message | undefined {
  const lister = listers.find((candidate) => isMissedBy(candidate, model));
  return lister && messages.listingMisses(lister.name, model.name, canBeOpen(model));
}

function traitProblem(model: PropertyModel): Message | undefined {
  const trait = model.keepsName ? traitsReaching(model.owner, model.name).find((found) => found?.info.reaches) : null;
  return trait ? messages.traitSkipsHooks(trait.name, model.name) : undefined;
}

function hydratorProblem(model: PropertyModel, hydrator: Hydrator | undefined): Message | undefined {
  return hydrator && skipsHooksOf(hydrator, model) ? messages.serializerSkipsHooks(hydrator, model.name) : undefined;
}

function testProblem({ owner, name }: PropertyModel): Message | undefined {
  const test = uncompiledTestOf(owner, name);
  return test === undefined ? undefined : messages.testMisses(test, name);
}

/** One warning for a class, at the first property that it adds to what json_encode() misses. */
function jsonProblem(hierarchy: Hierarchy): [PropertyModel, Message] | undefined {
  const plan = jsonPlanOf(hierarchy);
  const own = unlistedModels(hierarchy).filter(({ chain }) => chain[0].owner === hierarchy);
  // PHP 8.4 encodes these from a state of their own too.
  const hasOwnEncoding = ["DateTimeInterface", "ArrayObject", "ArrayIterator"].some((name) => hierarchy.isA(name));
  if (plan.kind !== "lacks" || own.length === 0 || hasOwnEncoding) return undefined;
  const names = own.map(({ name }) => name);
  return [own[0], messages.jsonMisses(names, plan.reason, own.every(canBeOpen))];
}

/** A package has made the parent JsonSerializable, knowing nothing of what this class keeps out. */
function leakProblem(hierarchy: Hierarchy): Message | undefined {
  const { parent } = hierarchy;
  const packaged = hierarchy.lineage().find(({ info }) => info.gainsJson);
  if (!packaged || hierarchy.method("jsonSerialize")) return undefined;
  const isNew = parent!.info.origin === "package" || !reasonToWithhold(parent!);
  const reason = isNew ? reasonToWithhold(hierarchy) : undefined;
  return reason ? messages.inheritsJson(packaged.name, reason) : undefined;
}

function checkLibraries(node: ClassLike, { settings, index, report }: Checker): void {
  if (node.flavor !== "class" || !index.hasHookedProperties()) return;
  const hierarchy = index.hierarchyOf(node);
  const leak = leakProblem(hierarchy);
  if (leak) report(leak, node.name ?? node);
  if (targetHas(settings.target, "8.4") || !isGuardedClass(hierarchy)) return;
  const syntax = propertiesOf(node);
  const placeOf = ({ name }: PropertyModel): Node =>
    syntax.find((property) => property.name.text === name)?.name ?? node.name ?? node;
  const listers = listersOf(hierarchy);
  const inherited = new Set(hierarchy.parent ? listersOf(hierarchy.parent).map(({ name }) => name) : []);
  const newListers = listers.filter(({ name }) => !inherited.has(name));
  const hydrator = hydratorOf(hierarchy);
  const newHydrator = hierarchy.parent && hydratorOf(hierarchy.parent) ? undefined : hydrator;
  for (const model of propertyModels(hierarchy).filter(({ isGuarded }) => isGuarded)) {
    const isOwn = model.chain[0].owner === hierarchy;
    const problems = isOwn
      ? [
          openProblem(model),
          markProblem(model) ?? hydratorProblem(model, hydrator),
          listingProblem(model, listers),
          traitProblem(model),
          testProblem(model),
        ]
      : [listingProblem(model, newListers), hydratorProblem(model, newHydrator)];
    for (const problem of problems) if (problem) report(problem, placeOf(model));
  }
  const json = jsonProblem(hierarchy);
  if (json) report(json[1], placeOf(json[0]));
}

export const libraryChecks: Checks = { Class: checkLibraries };
