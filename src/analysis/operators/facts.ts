// What a file tells the build about operators, apart from its classes' methods: the presets'
// libraries that it names, and signs that it may call an operator by its symbol. A false sign costs only a `__call`.
import { stringValue } from "../../syntax/literals.js";
import { below, type FileModel, modelOf } from "../../syntax/model.js";
import { fold, isRelativeClass } from "../../syntax/names.js";
import { globalCallee, isDestructured, isThis, literalName, unparen } from "../../syntax/queries.js";
import type { ArrayLiteral, Expression, Node, Program } from "../../syntax/tree.js";
import type { FactWriter } from "../program/file-facts.js";
import { OPERATOR_BY_SYMBOL } from "./operator-table.js";
import { presetOfName } from "./presets.js";
import { STATIC_KEYS } from "./static-operators.js";

/** Each holds true. */
export const SYMBOL_KEYS = {
  /** `$any->$name()` */
  anyCall: "symbol-call",
  /** `$any->{'+'}()`, `[$any, '+']` */
  callOf: (symbol: string) => `symbol-call:${symbol}`,
  /** `$this->$name()`, in the file of this class. */
  callWithin: (name: string) => `symbol-call-within:${fold(name)}`,
  /** An installed package has overloads. It was compiled without knowing how this build calls them. */
  inPackage: "operator-in-package",
};

const TAKES_CALLABLE = /^(?:call_user_func\w*|fromcallable|is_callable|array_(?:map|reduce)|u[ak]?sort)$/;
/** What may be an object, or the name of its method. */
const COMPUTED = /^(?:\w*Variable|\w*Property|\w*Call|Offset|New|ClassConstant|Ternary|Binary|Assign|Match|As)$/;
const COMPUTED_CALL = /->\s*(?:\{|\\?\$\w+\s*\()/;

function symbolIn(node: Node): string | null {
  const text = node.kind === "String" && node.text.length < 8 ? stringValue(node.text) : "";
  return OPERATOR_BY_SYMBOL.has(text) ? text : null;
}

/** `'get' . $name` and `"get$name"` are no symbol. */
export function hasWord(name: Expression): boolean {
  const node = unparen(name);
  if (node.kind === "Binary" && node.operator === ".") return hasWord(node.left) || hasWord(node.right);
  return node.kind === "Template" ? node.startsWithWord : /\w/.test(literalName(node) ?? "");
}

/** The expression that may have this one's value, or one made of it, as its own. */
function carrierOf({ parent }: Node): Node | undefined {
  if (parent!.kind === "Argument") return parent!.parent!.parent;
  const carries =
    parent!.kind === "Binary" ? parent!.operator === "??" : /^(?:Paren|Ternary|Assign|Arm|Match)$/.test(parent!.kind);
  return carries ? parent : undefined;
}

function isCalled(node: Node): boolean {
  const parent = node.parent!;
  if (parent.kind === "Call" && parent.callee === node) return true;
  const carrier = carrierOf(node);
  if (!carrier) return false;
  const callee = carrier.kind === "StaticCall" ? literalName(carrier.name)?.toLowerCase() : globalCallee(carrier);
  if (!TAKES_CALLABLE.test(callee ?? "") || parent.kind !== "Argument") return isCalled(carrier);
  // Their other arguments are data.
  const position = callee === "array_map" ? 0 : /reduce|sort/.test(callee!) ? 1 : null;
  return position === null || parent.name?.text === "callback" || parent.parent!.children![position] === parent;
}

/** The variables in a place that is assigned to: `$a`, `A::$a`, or `[$a, $b]`. */
function namesIn(place: Node | null): string[] {
  if (place?.kind === "Array") return place.items.flatMap((item) => namesIn(item?.value ?? null));
  if (place?.kind === "StaticProperty") return [literalName(place.name) ?? ""];
  return place?.kind === "Variable" ? [place.name] : [];
}

/** The variables that get a value, or an element of it: `$sign = $up ? '+' : '-'`, `foreach (['+', '-'] as $sign)`. */
function receiversOf(value: Node, isElement = false): string[] {
  const parent = value.parent!;
  if (parent.kind === "Parameter" || parent.kind === "Declarator") return [parent.name.text];
  if (parent.kind === "Foreach") return [parent.key, parent.value].flatMap(namesIn);
  if (/^(?:Array|ArrayItem|Offset)$/.test(parent.kind)) return receiversOf(parent, true);
  // `explode('+', $text)`
  if (parent.kind === "Argument" && parent.parent!.children![0] === parent && !isElement) return [];
  const carrier = carrierOf(value);
  return [...(parent.kind === "Assign" ? namesIn(parent.target) : []), ...(carrier ? receiversOf(carrier, true) : [])];
}

/** By the name of a variable, in any scope of the file. */
function symbolsGiven(model: FileModel): Map<string, string[]> {
  const given = new Map<string, string[]>();
  for (const node of model.all("String")) {
    const symbol = symbolIn(node);
    for (const name of symbol === null ? [] : receiversOf(node)) given.set(name, [...(given.get(name) ?? []), symbol!]);
  }
  return given;
}

function addCallsBySymbol(writer: FactWriter, model: FileModel): void {
  let given: Map<string, string[]> | undefined;
  let called: Set<string> | undefined;
  /** A call on `$this` concerns the file's classes, or any class if the file has none with a name. */
  const addCall = (isOwn: boolean): void => {
    const names = isOwn ? model.all("Class").map(({ fullName }) => fullName) : [];
    for (const name of names.length > 0 ? names : [null])
      writer.add(name === null ? SYMBOL_KEYS.anyCall : SYMBOL_KEYS.callWithin(name));
  };
  /** `[$m, $name]()`, `array_map([$m, $name], ...)`, or `$step = [$m, $name];` with `$step()` somewhere. */
  const isPlainlyCalled = (pair: ArrayLiteral): boolean => {
    const { parent } = pair;
    if (isCalled(pair)) return true;
    if (parent?.kind !== "Assign" || parent.target.kind === "Array") return false;
    called ??= new Set(model.all("Variable").flatMap((variable) => (isCalled(variable) ? [variable.name] : [])));
    return namesIn(parent.target).some((name) => called!.has(name));
  };

  for (const call of [...model.all("MethodCall"), ...model.all("StaticCall")]) {
    if (call.name.kind === "Identifier") continue;
    const symbol = symbolIn(unparen(call.name));
    const isOwn =
      call.kind === "MethodCall"
        ? isThis(call.object)
        : call.class.kind === "Name" && isRelativeClass(call.class.resolved);
    if (symbol) writer.add(SYMBOL_KEYS.callOf(symbol));
    else if (!hasWord(call.name) && (isOwn || call.kind === "MethodCall")) addCall(isOwn);
  }

  for (const pair of model.all("Array")) {
    const [receiver, second] = pair.items;
    if (pair.items.length !== 2 || !receiver || !second || receiver.key || second.key) continue;
    if (!COMPUTED.test(unparen(receiver.value).kind) || isDestructured(pair)) continue;
    const name = unparen(second.value);
    const symbol = symbolIn(name);
    if (symbol) writer.add(SYMBOL_KEYS.callOf(symbol));
    else if (!COMPUTED.test(name.kind) || hasWord(name)) continue;
    else if (isPlainlyCalled(pair)) addCall(isThis(receiver.value));
    // Most pairs are data. One counts if its second part is given a symbol.
    else if (name.kind === "Variable")
      for (const spelled of (given ??= symbolsGiven(model)).get(name.name) ?? [])
        writer.add(SYMBOL_KEYS.callOf(spelled));
  }
}

/** The strings that an `eval` runs: its own, and those assigned to the variables that it names. */
function codeGivenTo(evaluation: Node): Node[] {
  const assigned = below(evaluation, "Variable")
    .flatMap(({ name, scope }) => scope!.references(name))
    .flatMap(({ parent }) => (parent?.kind === "Assign" ? [parent.value] : []));
  return [evaluation, ...assigned].flatMap((node) => below(node, "String", "Template"));
}

export function addOperatorFacts(writer: FactWriter, program: Program, source: string): void {
  const model = modelOf(program);
  addCallsBySymbol(writer, model);
  const strings = model.all("Construct").flatMap((node) => (node.keyword === "eval" ? codeGivenTo(node) : []));
  if (strings.some(({ start, end }) => COMPUTED_CALL.test(source.slice(start, end)))) writer.add(SYMBOL_KEYS.anyCall);
  for (const { resolved } of model.all("Name")) {
    const preset = presetOfName(resolved);
    if (preset) writer.add(STATIC_KEYS.librariesInUse, preset);
  }
}
