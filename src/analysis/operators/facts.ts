// What a file tells the build about operators, apart from its classes' methods: the presets'
// libraries that it names, and signs that it may call an operator by its symbol. A false sign costs only a `__call`.
import { stringValue } from "../../syntax/literals.js";
import { type FileModel, modelOf } from "../../syntax/model.js";
import { fold, isRelativeClass } from "../../syntax/names.js";
import { globalCallee, isDestructured, isThis, literalName, unparen, withParens } from "../../syntax/queries.js";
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
const MAY_BE_OBJECT = /^(?:\w*Variable|\w*Property|\w*Call|Offset|New|ClassConstant|Ternary|Binary)$/;

function symbolIn(node: Node): string | null {
  const text = node.kind === "String" && node.text.length < 8 ? stringValue(node.text) : "";
  return OPERATOR_BY_SYMBOL.has(text) ? text : null;
}

/** `'get' . $name` and `"get$name"` are no symbol. */
export function hasWord(name: Expression): boolean {
  const node = unparen(name);
  if (node.kind === "Binary" && node.operator === ".") return hasWord(node.left) || hasWord(node.right);
  // A symbol is all of its string, so text before the first part rules one out.
  return node.kind === "Template" ? node.parts[0]?.start > node.start + 1 : /\w/.test(literalName(node) ?? "");
}

function isCalled(expression: Node): boolean {
  const node = withParens(expression);
  const parent = node.parent!;
  if (parent.kind !== "Argument") return parent.kind === "Call" && parent.callee === node;
  const call = parent.parent!.parent!;
  return TAKES_CALLABLE.test(
    (call.kind === "StaticCall" ? literalName(call.name)?.toLowerCase() : globalCallee(call)) ?? "",
  );
}

/** The variable that gets a value, or an element of it: `$sign = $up ? '+' : '-'`, `foreach (['+', '-'] as $sign)`. */
function receiversOf(value: Node): Node[] {
  const parent = value.parent!;
  switch (parent.kind) {
    case "Assign":
      return [parent.target];
    case "Parameter":
      return [parent];
    case "Foreach":
      return parent.key ? [parent.key, parent.value] : [parent.value];
    case "Binary":
      return parent.operator === "??" ? receiversOf(parent) : [];
    default:
      return /^(?:Paren|Ternary|Array|ArrayItem|Offset|Arm|Match)$/.test(parent.kind) ? receiversOf(parent) : [];
  }
}

/** By the name of a variable, in any scope of the file. */
function symbolsGiven(model: FileModel): Map<string, string[]> {
  const given = new Map<string, string[]>();
  for (const node of model.all("String")) {
    const symbol = symbolIn(node);
    for (const receiver of symbol === null ? [] : receiversOf(node)) {
      const name =
        receiver.kind === "Variable" ? receiver.name : receiver.kind === "Parameter" ? receiver.name.text : "";
      given.set(name, [...(given.get(name) ?? []), symbol!]);
    }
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
    if (parent?.kind !== "Assign" || parent.target.kind !== "Variable") return isCalled(pair);
    called ??= new Set(model.all("Variable").flatMap((variable) => (isCalled(variable) ? [variable.name] : [])));
    return called.has(parent.target.name);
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
    if (!MAY_BE_OBJECT.test(unparen(receiver.value).kind) || isDestructured(pair)) continue;
    const name = unparen(second.value);
    const symbol = symbolIn(name);
    if (symbol) writer.add(SYMBOL_KEYS.callOf(symbol));
    else if (!MAY_BE_OBJECT.test(name.kind) || hasWord(name)) continue;
    else if (isPlainlyCalled(pair)) addCall(isThis(receiver.value));
    // Most pairs are data. One counts if its second part is given a symbol.
    else if (name.kind === "Variable")
      for (const spelled of (given ??= symbolsGiven(model)).get(name.name) ?? [])
        writer.add(SYMBOL_KEYS.callOf(spelled));
  }
}

export function addOperatorFacts(writer: FactWriter, program: Program): void {
  const model = modelOf(program);
  addCallsBySymbol(writer, model);
  for (const { resolved } of model.all("Name")) {
    const preset = presetOfName(resolved);
    if (preset) writer.add(STATIC_KEYS.librariesInUse, preset);
  }
}
