import * as messages from "../../../diagnostics/catalogue/versions.js";
import { targetHas } from "../../../options.js";
import { fold } from "../../../syntax/names.js";
import { enclosingClass, globalCallee, hasModifier, isThis, literalName } from "../../../syntax/queries.js";
import type { Assign, Call, Name, Node } from "../../../syntax/tree.js";
import { scopeHas } from "../../../syntax/walk.js";
import { setVisibilityOf } from "../../member-syntax.js";
import { type Feature, lacks, needs, NEWER_FUNCTIONS } from "../../versions/version-table.js";
import type { Checker, Checks } from "../checker.js";

const COMPUTED =
  /^(?:Variable|DynamicVariable|StaticProperty|Call|MethodCall|StaticCall|Assign|Update|Template|Match|Closure|Construct|Instanceof)$/;

function demand(feature: Feature, applies: boolean | undefined, node: Node, { settings, report }: Checker): void {
  if (applies && lacks(settings.target, feature)) report(needs(feature, settings.target), node);
}

function isStaticInitialiser(node: Node): boolean {
  let outer = node;
  while (outer.parent && outer.kind !== "Declarator") outer = outer.parent;
  return outer.parent?.kind === "StaticVariables";
}

function demandInConstant(feature: Feature, applies: boolean, node: Node, checker: Checker): void {
  if (!applies || !checker.inConstantExpression) return;
  if (!isStaticInitialiser(node) || lacks(checker.settings.target, "computed initial value of a static variable"))
    demand(feature, true, node, checker);
}

function checkFunction(node: Call, { settings, index, source, report }: Checker): void {
  const name = globalCallee(node) ?? "";
  const newer = NEWER_FUNCTIONS.get(name);
  if (
    !newer ||
    targetHas(settings.target, newer.since) ||
    index.declaresFunction(index.functionName(node.callee as Name))
  )
    return;
  const isGuarded = new RegExp(`function_exists\\(\\s*['"]\\\\*${name}['"]|PHP_VERSION_ID`, "i").test(source);
  if (!isGuarded && !(newer.polyfill && index.hasPackage(newer.polyfill)))
    report(messages.newerFunction(name, newer.since, settings.target, newer.polyfill), node.callee);
}

function checkClone({ target }: Assign, { scope, settings, index, report }: Checker): void {
  if (
    scope.kind !== "Method" ||
    fold(scope.name.text) !== "__clone" ||
    targetHas(settings.target, "8.3") ||
    target.kind !== "Property" ||
    !isThis(target.object)
  )
    return;
  const name = literalName(target.name) ?? "";
  if (index.hierarchyOf(enclosingClass(scope)!).ownProperties().get(name)?.info.isReadonly)
    report(messages.readonlyInClone(name, settings.target), target);
}

export const newerSyntaxChecks: Checks = {
  Call: checkFunction,
  Assign: checkClone,
  Class(node, checker) {
    // On 8.2 the parent stays a readonly class, which only another one may extend.
    const extendsReadonly =
      !node.name && hasModifier(node, "readonly") && node.extends.length > 0 && checker.settings.target === "8.2";
    demand("readonly anonymous class", extendsReadonly, node.modifiers[0], checker);
  },
  ConstantGroup(node, checker) {
    demand("constant in a trait", node.parent?.kind === "Class" && node.parent.flavor === "trait", node, checker);
    demand(
      "attribute on a global constant",
      node.parent?.kind !== "Class" && node.attributes.length > 0,
      node,
      checker,
    );
  },
  StaticVariables(node, checker) {
    for (const { value } of node.items)
      demand(
        "computed initial value of a static variable",
        !!value && scopeHas(value, ({ kind }) => COMPUTED.test(kind)),
        value!,
        checker,
      );
  },
  TraitRule: (node, checker) => demand("final trait alias", hasModifier(node, "final"), node, checker),
  Parameter: (node, checker) => demand("final promoted property", hasModifier(node, "final"), node, checker),
  PropertyGroup: (node, checker) =>
    demand(
      "static property with set visibility",
      hasModifier(node, "static") && setVisibilityOf(node) !== undefined,
      node,
      checker,
    ),
  Property: (node, checker) => demandInConstant("property fetch in a constant expression", true, node, checker),
  Closure: (node, checker) => demandInConstant("closure in a constant expression", true, node, checker),
  Arguments: (node, checker) =>
    demandInConstant("closure in a constant expression", node.isPlaceholder, node.parent!, checker),
  Unary(node, checker) {
    demand("(void) cast", node.operator === "(void)", node, checker);
    demandInConstant("cast in a constant expression", node.operator.startsWith("("), node, checker);
  },
  Construct(node, checker) {
    const { keyword, args } = node;
    demand("call of clone as a function", keyword === "clone", node, checker);
    demand(
      "call of exit as a function",
      keyword === "exit" && (args?.isPlaceholder || args?.items.some(({ name, spread }) => name || spread)),
      node,
      checker,
    );
  },
};
