// What PHP 8.4 refuses in one declaration. See inheritance.ts for what it refuses between classes.
import { invalidHook, invalidParentHook, invalidProperty } from "../../../diagnostics/catalogue/hooks.js";
import { fold } from "../../../syntax/names.js";
import { enclosingClass, hasModifier } from "../../../syntax/queries.js";
import type { ClassLike, Command, Hook, Parameter, StaticCall } from "../../../syntax/tree.js";
import { scopeIn, within } from "../../../syntax/model.js";
import {
  hookedProperty,
  hookKind,
  propertiesOf,
  type PropertySyntax,
  setVisibilityOf,
  visibilityOf,
} from "../../member-syntax.js";
import { typeText } from "../../program/signatures-from-tree.js";
import { parentHookCall } from "../../hooks/hook-bodies.js";
import { REACH } from "../../program/signatures.js";
import { PropertyModel } from "../../hooks/property-model.js";
import { mayBeSubtype } from "../../program/subtyping.js";
import type { Checker, Checks } from "../checker.js";

type Rule = [isBroken: boolean | undefined, rule: string, fix: string];

function firstBroken(rules: Rule[]): [rule: string, fix: string] | undefined {
  const broken = rules.find(([isBroken]) => isBroken);
  return broken && [broken[1], broken[2]];
}

function hookRules(hook: Hook, property: PropertySyntax, owner: ClassLike, { index }: Checker): Rule[] {
  const kind = hookKind(hook);
  const [parameter] = hook.parameters;
  const label = `$${property.name.text}::${kind}`;
  const isInterface = owner.flavor === "interface";
  const isPrivate = visibilityOf(property) === "private";
  const isFinal = hasModifier(hook, "final");
  const modifier = hook.modifiers.find(({ text }, position) => text !== "final" || position > 0);
  const type = typeText(property.type, owner);
  const isSetList = kind === "set" && hook.hasParameterList;
  return [
    [kind !== "get" && kind !== "set", `Unknown hook "${hook.name.text}"`, 'Name it "get" or "set"'],
    [
      property.hooks!.items.find((other) => hookKind(other) === kind) !== hook,
      `Hook ${label} is declared twice`,
      "Remove one",
    ],
    [
      modifier !== undefined,
      `A hook cannot be ${modifier?.text}`,
      'Only "final" may stand here; put other modifiers on the property',
    ],
    [isFinal && isPrivate, "A hook cannot be both final and private", 'Remove "final"'],
    [isFinal && !hook.body, "A hook cannot be both abstract and final", 'Remove "final", or give the hook a body'],
    [
      !hook.body && !isInterface && !hasModifier(property, "abstract"),
      `Hook ${label} needs a body`,
      "Give it one, or make the property abstract",
    ],
    [!hook.body && isPrivate, "A hook cannot be both abstract and private", "Make the property protected"],
    [!!hook.body && isInterface, "A hook in an interface cannot have a body", `Write "${kind};"`],
    [kind === "get" && hook.hasParameterList, "A get hook cannot have a parameter list", "Remove it"],
    [
      isSetList && hook.parameters.length !== 1,
      "A set hook takes exactly one parameter",
      "Write set(Type $value), or leave the list out",
    ],
    [
      isSetList && (parameter?.byRef || parameter?.variadic || !!parameter?.value),
      "The parameter of a set hook cannot be by reference, variadic or optional",
      "Make it a plain parameter",
    ],
    [
      isSetList && parameter?.modifiers.length > 0,
      "The parameter of a set hook cannot be promoted",
      "Remove its modifiers",
    ],
    [
      isSetList &&
        parameter &&
        (!parameter.type !== !type || !mayBeSubtype(index, type, typeText(parameter.type, owner))),
      `The parameter of ${label} must accept every value of the property's type`,
      type ? `Declare it as ${type} or a wider type` : "Remove its type, or give the property one",
    ],
    [kind === "set" && within(hook, "Yield").length > 0, "A set hook cannot be a generator", "Remove the yield"],
  ];
}

function propertyRules(property: PropertySyntax, owner: ClassLike, model: PropertyModel): Rule[] {
  const { hooks, name, value, type } = property;
  const items = hooks?.items ?? [];
  const isInterface = owner.flavor === "interface";
  const isAbstract = hasModifier(property, "abstract");
  const isFinal = hasModifier(property, "final");
  const visibility = visibilityOf(property);
  const setVisibility = setVisibilityOf(property);
  const own = model.owner.ownProperties().get(model.name)!.info;
  const isVirtual =
    hooks !== null && !own.usesStorage && !model.isBacked && !model.mayBeInherited && !model.inherited()?.isBacked;
  const hook = (kind: string): boolean => model.owner.propertyChain(model.name).some(({ info }) => kind in info);
  return [
    [owner.flavor === "enum", "An enum cannot have properties", "Use a method or a constant"],
    [isInterface && !hooks, "A property in an interface needs hooks", `Write $${name.text} { get; }`],
    [
      isInterface && (visibility !== "public" || isFinal || isAbstract),
      "A property in an interface must be public, and neither final nor abstract",
      'Leave only "public"',
    ],
    [
      isAbstract && !items.some(({ body }) => !body),
      "An abstract property needs a hook without a body",
      `Write $${name.text} { get; }, or remove "abstract"`,
    ],
    [isFinal && visibility === "private", "A property cannot be both final and private", 'Remove "final"'],
    [setVisibility && !type, `$${name.text} needs a type to have set visibility`, "Give it one, or write mixed"],
    [
      setVisibility && REACH[setVisibility] > REACH[visibility],
      `$${name.text} is ${visibility}, so it cannot be ${setVisibility}(set)`,
      "Make reading at least as open as writing",
    ],
    [!!hooks && hasModifier(property, "static"), "A static property cannot have hooks", "Use static methods"],
    [!!hooks && own.isReadonly, "A readonly property cannot have hooks", "Use private(set) in place of readonly"],
    [
      !!hooks && items.length === 0,
      "The list of hooks is empty",
      "Add a hook, or end the declaration with a semicolon",
    ],
    [
      isVirtual && !!value,
      `$${name.text} is virtual, so it cannot have a default`,
      `Remove the default, or use $this->${name.text} in a hook`,
    ],
    [
      isVirtual && setVisibility && setVisibility !== visibility && !(hook("get") && hook("set")),
      `$${name.text} is virtual and has only one hook, so it cannot have set visibility`,
      `Remove ${setVisibility}(set)`,
    ],
    [
      !isVirtual && model.isBacked && model.hook("get")?.hook.byRef && !!model.hook("set") && hooks !== null,
      `$${name.text} has a set hook and a stored value, so its get hook cannot return a reference`,
      "Remove the & or the set hook",
    ],
  ];
}

function usesNewSyntax({ hooks, modifiers }: PropertySyntax, owner: ClassLike): boolean {
  return (
    hooks !== null ||
    owner.flavor === "interface" ||
    modifiers.some(({ text }) => /^(?:final|abstract)$|\(set\)$/.test(text))
  );
}

function checkProperties(owner: ClassLike, checker: Checker): void {
  const properties = propertiesOf(owner);
  if (!properties.some((property) => usesNewSyntax(property, owner))) return;
  for (const property of properties) {
    const { name, hooks } = property;
    const twin = properties.find(
      (other) => other.name.text === name.text || (hooks && other.hooks && fold(other.name.text) === fold(name.text)),
    )!;
    if (twin !== property) {
      const rule =
        twin.name.text === name.text
          ? `$${name.text} is declared twice`
          : `Hooked $${name.text} and $${twin.name.text} differ only in case, which the methods of their hooks cannot`;
      if (twin.name.text === name.text || checker.settings.target < "8.4")
        checker.report(invalidProperty(rule, "Rename one"), name);
      continue;
    }
    if (!usesNewSyntax(property, owner)) continue;
    const problems = (hooks?.items ?? []).flatMap((hook) => {
      const broken = firstBroken(hookRules(hook, property, owner, checker));
      return broken ? [{ broken, hook }] : [];
    });
    for (const { broken, hook } of problems) checker.report(invalidHook(...broken), hook.name);
    const broken =
      problems.length === 0 &&
      firstBroken(propertyRules(property, owner, PropertyModel.of(checker.index.hierarchyOf(owner), name.text)));
    if (broken) checker.report(invalidProperty(...broken), name);
  }
}

function checkParameter(node: Parameter, { report }: Checker): void {
  const owner = node.parent!;
  const isNew = node.hooks !== null || setVisibilityOf(node) !== undefined;
  if (isNew && (owner.kind !== "Method" || fold(owner.name.text) !== "__construct" || !owner.body || node.variadic)) {
    report(
      invalidProperty(
        "Only a constructor with a body can promote a parameter, and not a variadic one",
        "Declare the property in the class",
      ),
      node.name,
    );
  }
}

function checkParentCall(node: StaticCall, { scope, report }: Checker): void {
  const call = parentHookCall(node);
  if (!call) return;
  const label = `parent::$${call.property}::${call.hook}()`;
  const owner = enclosingClass(node);
  const isOwnHook =
    scope.kind === "Hook" && hookedProperty(scope).name === call.property && hookKind(scope) === call.hook;
  const broken = firstBroken([
    [
      !isOwnHook,
      `${label} can be called only from the ${call.hook} hook of $${call.property}`,
      `Use $this->${call.property}`,
    ],
    [node.args.isPlaceholder, `${label} cannot be made a closure`, "Call it"],
    [
      owner?.flavor === "class" && owner.extends.length === 0,
      `${label} needs a parent class`,
      `Use $this->${call.property}`,
    ],
  ]);
  if (broken) report(invalidParentHook(...broken), node);
}

function checkReturn(node: Command, { scope, report }: Checker): void {
  if (node.keyword !== "return" || scope.kind !== "Hook") return;
  const broken = firstBroken([
    [
      hookKind(scope) === "set" && node.values.length > 0,
      "A set hook cannot return a value",
      `Assign it to $this->${hookedProperty(scope).name}`,
    ],
    [
      hookKind(scope) === "get" &&
        node.values.length === 0 &&
        hookedProperty(scope).type !== null &&
        !scopeIn(scope).isGenerator,
      "The get hook of a typed property must return a value",
      "Return one",
    ],
  ]);
  if (broken) report(invalidHook(...broken), node);
}

export const hookDeclarationChecks: Checks = {
  Class: checkProperties,
  Parameter: checkParameter,
  StaticCall: checkParentCall,
  Command: checkReturn,
};
