// The syntax of PHP 8.5 and 8.6, for analysers that stop at 8.4.
import {
  applicationOf,
  isPartial,
  isPlaceholder,
  isRest,
  type Parameter,
  type PartialCall,
  signatureOf,
  takesOneValue,
} from "../analysis/versions/partials.js";
import { setVisibilityOf } from "../analysis/member-syntax.js";
import { below } from "../syntax/model.js";
import { fold } from "../syntax/names.js";
import { hasModifier, unparen } from "../syntax/queries.js";
import type { Argument, AttributeGroup, Binary, Construct, Modifier, Node, Unary } from "../syntax/tree.js";
import { helper } from "./names.js";
import { type Code, joined, standIn } from "./pieces.js";
import { bind, type Rewrites, sequence, type Viewer } from "./viewer.js";

/** The call with texts for some of its values. One with an empty text is left out. */
function callOf(node: PartialCall, viewer: Viewer, textOf: (item: Argument) => string | undefined): Code {
  const { items, start } = node.args;
  const args = items.flatMap((item): Code[] => {
    const text = textOf(item);
    if (text === undefined) return [viewer.emit(item)];
    return text === "" ? [] : [[viewer.splice(item, item.start, item.value.start), text]];
  });
  const isClone = node.kind === "Construct" && node.keyword === "clone";
  return [isClone ? helper("cloneWith") : viewer.splice(node, node.start, start), "(", joined(args, ", "), ")"];
}

/** `str_pad(?, $width)`  =>  `(fn (string $string) => str_pad($string, $width))` */
function viewPartial(node: Node, viewer: Viewer): Code | undefined {
  if (!isPartial(node)) return undefined;
  const { items } = node.args;
  const signature = signatureOf(node, viewer);
  const application = signature && applicationOf(signature, items);
  const inCallee = below(node, "Variable").filter(({ start }) => start < node.args.start);
  const taken = new Set(inCallee.map(({ name }) => name));
  const parameters: string[] = [];
  const declare = ({ name, type, byRef }: Parameter): string => {
    const variable = name === "" || taken.has(name) ? viewer.temporary() : `$${name}`;
    // A doc comment may narrow these, and the analyser would then refuse the plain type.
    const isTyped = type !== null && !/\b(?:array|iterable|callable|object|mixed|self|parent|Closure)\b/.test(type);
    parameters.push(`${isTyped ? `${type} ` : ""}${byRef ? "&" : ""}${variable}`);
    return variable;
  };
  const isNamed = items.some(({ name }) => name);
  const rest = (): string => {
    const required = (application?.rest ?? []).filter(({ isOptional, variadic }) => !isOptional && !variadic);
    const passed = required.map((parameter) => (isNamed ? `${parameter.name}: ` : "") + declare(parameter));
    const others = `...${viewer.temporary()}`;
    parameters.push(others);
    // Nothing can be unpacked after a name.
    return [...passed, ...(isNamed ? [] : [others])].join(", ");
  };
  const texts = new Map<Argument, string>();
  for (const item of items.filter(isPlaceholder))
    texts.set(
      item,
      isRest(item) ? rest() : declare(application?.targets.get(item) ?? { name: item.name?.text ?? "", type: null }),
    );
  // In the closure a write would be lost on the code around it, and a parameter would hide a variable.
  const variables = parameters.map((parameter) => parameter.replace(/^.*\$/, ""));
  const mustComeFirst = (item: Argument): boolean =>
    below(item, "Assign", "Update", "BindingPattern").length > 0 ||
    below(item, "Variable").some(({ name }) => variables.includes(name));
  const first = items.filter(mustComeFirst).map((item): Code => {
    texts.set(item, viewer.temporary());
    return [texts.get(item)!, " = ", viewer.emit(item.value)];
  });
  const closure = [`(fn (${parameters.join(", ")}) => `, callOf(node, viewer, (item) => texts.get(item)), ")"];
  return first.length > 0 ? sequence(joined(first, ", "), closure) : closure;
}

/** `$a |> trim(...)`  =>  `(bind($__1 = $a) ? trim($__1) : never())` */
function viewPipe({ operator, left, right }: Binary, viewer: Viewer): Code | undefined {
  if (operator !== "|>") return undefined;
  const temporary = viewer.temporary();
  const first = [temporary, " = ", viewer.emit(left)];
  const step = unparen(right);
  if (isPartial(step) && takesOneValue(step))
    return sequence(
      first,
      callOf(step, viewer, (item) => (isPlaceholder(item) ? temporary : undefined)),
    );
  const args = right.kind !== "New" && right.kind !== "Construct" && "args" in right ? right.args : null;
  const isCallable = args?.isPlaceholder && args.items.length === 0;
  const callee = isCallable ? viewer.splice(right, right.start, args.start) : ["(", viewer.emit(right), ")"];
  return sequence(first, [callee, `(${temporary})`]);
}

/** `clone($a, [...])`  =>  `cloneWith($a, [...])` */
function viewClone({ keyword, args, start }: Construct, viewer: Viewer): Code | undefined {
  if (keyword !== "clone" || !args) return undefined;
  return [standIn({ start, end: start + keyword.length }, helper("cloneWith")), viewer.emit(args)];
}

/** `(void) f()`  =>  `bind(f())` */
function viewVoidCast({ operator, operand }: Unary, viewer: Viewer): Code | undefined {
  return operator === "(void)" ? bind([viewer.emit(operand)]) : undefined;
}

function hasDefault(member: Node): boolean {
  return member.kind === "PropertyGroup" && member.items.some(({ value }) => value);
}

/** `public readonly int $days = 30;`  =>  `public protected(set) int $days = 30;`, the nearest that may have a default. */
function viewReadonlyDefault({ text, parent }: Modifier): Code | undefined {
  if (text !== "readonly") return undefined;
  if (parent!.kind === "Class") return parent!.members.some(hasDefault) ? "" : undefined;
  if (parent!.kind !== "PropertyGroup" || !hasDefault(parent!)) return undefined;
  return setVisibilityOf(parent!) || hasModifier(parent!, "private") ? "" : "protected(set)";
}

/** `#[Override] const A = 1;`  =>  `const A = 1;` */
function viewOverride({ items, parent }: AttributeGroup, viewer: Viewer): Code | undefined {
  const kept = items.filter(({ name }) => fold(name.resolved) !== "override");
  if (kept.length === items.length || (parent!.kind !== "ConstantGroup" && parent!.kind !== "EnumCase"))
    return undefined;
  return kept.length === 0
    ? ""
    : [
        "#[",
        joined(
          kept.map((item) => viewer.emit(item)),
          ", ",
        ),
        "]",
      ];
}

export const newerSyntaxRewrites: Rewrites = {
  Binary: viewPipe,
  Call: viewPartial,
  MethodCall: viewPartial,
  StaticCall: viewPartial,
  Construct: (node, viewer) => viewPartial(node, viewer) ?? viewClone(node, viewer),
  Unary: viewVoidCast,
  Modifier: viewReadonlyDefault,
  AttributeGroup: viewOverride,
};
