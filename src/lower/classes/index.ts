// What lowerings add to a class, and how it is put in.
import { createHash } from "node:crypto";
import type { Hierarchy } from "../../analysis/program/hierarchy.js";
import type { MethodInfo } from "../../analysis/program/signatures.js";
import { BLANK_LINE, BREAK, type Code } from "../shared/code.js";
import { RUNTIME_NAMESPACE } from "../../runtime/index.js";
import { quote } from "../../syntax/literals.js";
import { docCommentOf } from "../../syntax/queries.js";
import { rangesWithin } from "../../syntax/ranges.js";
import type { ClassLike, Method } from "../../syntax/tree.js";
import type { Emitter, Lowering } from "../shared/emitter.js";
import { Hoisting } from "./hoisting.js";

export interface ClassPlan {
  interfaces: string[];
  /** Whole `use` declarations. */
  uses: string[];
  members: Code[];
  docTags: string[];
  /** Inherited methods that `members` already override. */
  wrapped: string[];
  /** What the runtime must supply when the class is declared, because a parent or trait is unknown until then. */
  late: { parts: string[]; overrides: string[] };
}

export type Contributor = (node: ClassLike, emitter: Emitter, plan: ClassPlan) => void;

/** A method's code with a statement put first in its body. `header` is its code up to the body. */
export function withPrologue(emitter: Emitter, method: Method, header: Code, prologue: Code): Code {
  const body = method.body!;
  return `${header}${emitter.slice(body.start, body.start + 1)}${BREAK}${prologue}${emitter.splice(body, body.start + 1, body.end)}`;
}

export interface MagicSignature {
  /** Each with its space, or empty where an inherited method leaves the parameter untyped. */
  types: string[];
  returns: string;
  byRef: boolean;
}

/** The narrowest parameters and the widest result that `inherited` allow, so that any subclass can override the method. */
export function magicSignature(inherited: MethodInfo[], types: string[]): MagicSignature {
  const returns = inherited.find((method) => method.returns !== null)?.returns;
  return {
    types: types.map((type, position) =>
      inherited.some(({ parameters }) => parameters[position]?.type === null) ? "" : `${type} `,
    ),
    returns: returns ? `: ${returns}` : "",
    byRef: inherited.some((method) => method.byRef),
  };
}

/** Every method of this name that a class's own one must be compatible with. */
export function inheritedMethods(
  hierarchy: Hierarchy,
  name: string,
  keep: (owner: Hierarchy) => boolean = () => true,
): MethodInfo[] {
  return hierarchy
    .supertypes()
    .flatMap((type) => (type && keep(type) && type.ownMethods().get(name.toLowerCase())?.info) || []);
}

/** Adds the trait that the runtime builds, and returns the call that builds it. */
function lateMembers(node: ClassLike, emitter: Emitter, plan: ClassPlan): string | null {
  const { parts, overrides } = plan.late;
  if (parts.length === 0) return null;
  const { parent, traits } = emitter.index.hierarchyOf(node).info;
  const digest = createHash("sha256")
    .update(JSON.stringify([node.fullName, parent, traits, parts]))
    .digest("hex")
    .slice(0, 8);
  const trait = `\\${RUNTIME_NAMESPACE}\\Late\\Members_${digest}`;
  const others = traits.map((name) => `\\${name}`);
  const rules =
    others.length === 0 ? [] : overrides.map((method) => `${trait}::${method} insteadof ${others.join(", ")};`);
  plan.uses.push(`use ${trait}${rules.length > 0 ? ` { ${rules.join(" ")} }` : ";"}`);
  if (parts.includes("json")) plan.interfaces.push(`${trait}_Json`);
  const args = [
    `${trait}::class`,
    parent ? `\\${parent}::class` : "null",
    `[${others.map((name) => `${name}::class`).join(", ")}]`,
    `[${parts.map(quote).join(", ")}]`,
    ...(overrides.includes("__construct") ? ["replacesConstructor: true"] : []),
  ];
  return `${emitter.runtime("LateMembers")}::prepare(${args.join(", ")})`;
}

function addDocTags(node: ClassLike, emitter: Emitter, tags: string[], indent: string): void {
  if (tags.length === 0 || node.name === null || emitter.isFlat) return;
  const { source } = emitter;
  const doc = docCommentOf(node, emitter.program, source);
  const lead = emitter.settings.format === "pretty" ? `\n${indent} * ` : " ";
  const text = tags.map((tag) => lead + tag).join("");
  if (!doc)
    return void emitter.insertions.push({ offset: node.start, code: `/**${text}${lead.replace("* ", "")}*/${BREAK}` });
  const lastText = doc.start + source.slice(doc.start, doc.end - 2).replace(/[ \t\r\n]+$/, "").length;
  emitter.insertions.push({ offset: lastText, code: text });
}

function declaration(node: ClassLike, emitter: Emitter, plan: ClassPlan): Code {
  const listed = node.flavor === "interface" ? node.extends : node.implements;
  const keyword = listed.length > 0 ? "," : node.flavor === "interface" ? " extends" : " implements";
  const interfaces = plan.interfaces.length > 0 ? `${keyword} ${plan.interfaces.join(", ")}` : "";
  const comments = rangesWithin(emitter.program.comments, node.headerEnd, node.end);
  let brace = emitter.source.indexOf("{", node.headerEnd);
  for (const { start, end } of comments) if (start < brace && brace < end) brace = emitter.source.indexOf("{", end);
  const uses = plan.uses.length > 0 ? plan.uses.map((use) => BREAK + use).join("") + BREAK : "";
  return (
    emitter.splice(node, node.start, node.headerEnd) +
    interfaces +
    emitter.slice(node.headerEnd, brace + 1) +
    uses +
    emitter.splice(node, brace + 1, node.end - 1) +
    plan.members.map((member) => BLANK_LINE + member).join("") +
    (plan.members.length > 0 ? BREAK : "") +
    emitter.slice(node.end - 1, node.end)
  );
}

/** Make one for each pass over a file. */
export function classLowering(contributors: Contributor[]): Lowering {
  const plans = new Map<ClassLike, ClassPlan>();
  let hoisting: Hoisting | undefined;

  const planOf = (node: ClassLike, emitter: Emitter): ClassPlan => {
    let plan = plans.get(node);
    if (!plan) {
      plans.set(
        node,
        (plan = {
          interfaces: [],
          uses: [],
          members: [],
          docTags: [],
          wrapped: [],
          late: { parts: [], overrides: [] },
        }),
      );
      for (const contribute of contributors) contribute(node, emitter, plan);
    }
    return plan;
  };
  const addsSupertypes = ({ interfaces, uses, late }: ClassPlan): boolean =>
    interfaces.length + uses.length + late.parts.length > 0;

  return {
    New(node, emitter) {
      const prepare = node.class.kind === "Class" && lateMembers(node.class, emitter, planOf(node.class, emitter));
      return prepare ? `(${prepare} ?? ${emitter.splice(node)})` : undefined;
    },
    Class(node, emitter) {
      const plan = planOf(node, emitter);
      hoisting ??= new Hoisting(emitter, (other) => addsSupertypes(planOf(other, emitter)));
      if (!addsSupertypes(plan) && plan.members.length + plan.docTags.length === 0 && !hoisting.moves(node))
        return undefined;
      addDocTags(node, emitter, plan.docTags, hoisting.moves(node) || node.parent?.kind === "Block" ? "    " : "");
      const prepare = node.name && lateMembers(node, emitter, plan);
      const start = docCommentOf(node, emitter.program, emitter.source)?.start ?? node.start;
      if (prepare) emitter.insertions.push({ offset: start, code: `${prepare};${BLANK_LINE}` });
      hoisting.keepCallsFirst();
      const code = declaration(node, emitter, plan);
      return hoisting.moves(node) ? hoisting.wrap(node, start, code) : code;
    },
  };
}
