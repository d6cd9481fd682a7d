// operator +(...)  =>  function __add(...), with the marker interface.
import { methodName, visibilityOf } from "../../analysis/member-syntax.js";
import type { Found, Hierarchy } from "../../analysis/program/hierarchy.js";
import type { MethodInfo } from "../../analysis/program/signatures.js";
import { OPERATOR_BY_SYMBOL, OPERATORS } from "../../analysis/operators/operator-table.js";
import { receivesPosition } from "../../analysis/types/overloads.js";
import type { Code } from "../shared/code.js";
import { fold } from "../../syntax/names.js";
import { hasModifier } from "../../syntax/queries.js";
import type { ClassLike, Identifier } from "../../syntax/tree.js";
import { type ClassPlan, inheritedMethods } from "../classes/index.js";
import type { Emitter } from "../shared/emitter.js";
import { addCallBySymbol, symbolsIn } from "./symbols/method.js";

/** An override must have a default for the position unless every method that the class inherits is certain to have none. */
function requiresPosition(heir: Hierarchy, method: string): boolean {
  const inherited = heir.supertypes().flatMap((type) => type?.ownMethods().get(fold(method)) ?? []);
  const isRequired = ({ info: { parameters }, owner, trait }: Found<MethodInfo>): boolean =>
    parameters.length === 2 &&
    parameters[1].value === undefined &&
    !parameters[1].variadic &&
    !(trait ?? owner).info.origin;
  return heir.isComplete() && inherited.every(isRequired);
}

export function lowerOperatorName(node: Identifier): Code | undefined {
  const method = node.parent;
  if (method?.kind !== "Method" || !method.isOperator) return undefined;
  return `${hasModifier(method, visibilityOf(method)) ? "" : "public "}function ${methodName(method)}`;
}

export function contributeOverloads(node: ClassLike, emitter: Emitter, plan: ClassPlan): void {
  if (node.flavor === "trait" || !emitter.index.overloadsAnything()) return;
  const hierarchy = emitter.index.hierarchyOf(node);
  const own = symbolsIn([hierarchy]);
  const inherited = symbolsIn(hierarchy.supertypes());
  for (const { symbol, marker } of OPERATORS) {
    const isListed = hierarchy.info.interfaces.some((name) => fold(name) === fold(`Howdah\\${marker}`));
    if (own.has(symbol) && !inherited.has(symbol) && !isListed) plan.interfaces.push(`\\Howdah\\${marker}`);
  }
  if (own.size > 0) emitter.loadRuntime();
  if (node.flavor === "interface") return;
  addForwarders(hierarchy, emitter, plan);
  addCallBySymbol(node, hierarchy, emitter, plan);
}

/** Code that knows only a supertype calls the table's method directly, so an attribute must override that too. */
function addForwarders(hierarchy: Hierarchy, emitter: Emitter, plan: ClassPlan): void {
  const attributed = hierarchy
    .ownOverloads()
    .filter(({ symbol }) => !hierarchy.ownMethods().has(fold(OPERATOR_BY_SYMBOL.get(symbol)!.method)));
  for (const symbol of new Set(attributed.map((overload) => overload.symbol))) {
    const { method, shape } = OPERATOR_BY_SYMBOL.get(symbol)!;
    const [overridden] = inheritedMethods(hierarchy, method);
    if (!overridden || overridden.visibility !== "public" || overridden.isStatic) continue;
    const other = shape === "unary" ? "" : "$other";
    const call = (side: string): string => {
      const overload = attributed.find((candidate) => candidate.symbol === symbol && (candidate.side ?? side) === side);
      const info = overload && hierarchy.method(overload.method)?.info;
      const takesPosition = shape === "binary" && !overload?.side && (!info || receivesPosition(info) !== false);
      const args = takesPosition ? "$other, $side" : other;
      return overload ? `$this->${overload.method}(${args})` : `parent::${method}(${args})`;
    };
    const left = call("left");
    const right = call("right");
    const byDefault = requiresPosition(hierarchy, method) ? "" : " = \\OperandPosition::LeftSide";
    const parameters = [
      other && `${overridden.parameters[0]?.type ?? "mixed"} $other`,
      shape === "binary" && `${overridden.parameters[1]?.type ?? "mixed"} $side${byDefault}`,
    ];
    const result = left === right ? left : `$side === \\OperandPosition::LeftSide ? ${left} : ${right}`;
    emitter.loadRuntime();
    plan.members.push(
      `public function ${method}(${parameters.filter(Boolean).join(", ")})${overridden.returns ? `: ${overridden.returns}` : ""} { return ${result}; }`,
    );
  }
}
