// What the target refuses in a constant expression is computed by a function, and kept in a constant. Two things can
// run code from there: `new` where that is allowed, and else the autoloader. The declaration keeps its type.
//
//                                         function __value_1() { return static fn () => trim(...); }
// function f(Closure $g = trim(...))  =>  function f(Closure $g = new Deferred('__value_1') ? \__value_1 : null)
// const CLEAN = trim(...);            =>  const CLEAN = \__value_1::VALUE;
import { createHash } from "node:crypto";
import { allowsNew, constantHolder } from "../../analysis/versions/constant-expressions.js";
import { isPartial } from "../../analysis/versions/partials.js";
import { type Feature, lacks, needs } from "../../analysis/versions/version-table.js";
import { quote } from "../../syntax/literals.js";
import { below, within } from "../../syntax/model.js";
import { fold, isRelativeClass } from "../../syntax/names.js";
import { enclosingClass, hasNullsafe, topLevelStatements } from "../../syntax/queries.js";
import type { Call, Node, Program, Statement, StaticCall } from "../../syntax/tree.js";
import { opensScope } from "../../syntax/walk.js";
import { statementBefore } from "../file/loader.js";
import type { Code } from "../shared/code.js";
import type { Emitter, Lowering } from "../shared/emitter.js";
import { group, isTopLevel } from "../shared/statements.js";
import { lowerPartial } from "./partials.js";

/** Whether the code may act otherwise in the scope of a class. */
function dependsOnClass(root: Node): boolean {
  return (
    below(root, "Property", "MethodCall", "New", "ObjectPattern").length > 0 ||
    below(root, "ClassConstant", "StaticProperty", "StaticCall").some((node) => node.class.kind !== "Name") ||
    below(root, "Name").some(({ resolved }) => isRelativeClass(resolved)) ||
    below(root, "MagicConstant").some(({ text }) => text === "__CLASS__") ||
    below(root, "Unary", "Construct").some((node) => (node.kind === "Unary" ? node.operator : node.keyword) === "clone")
  );
}

/** The code moves out of its class, where these would be empty. */
function keepMagicConstants(root: Node, emitter: Emitter): void {
  const owner = enclosingClass(root);
  for (const node of owner ? below(root, "MagicConstant") : []) {
    if (enclosingClass(node) !== owner) continue;
    if (node.text === "__CLASS__") emitter.substitute(node, "self::class");
    if (node.text === "__TRAIT__" && owner!.flavor === "trait") emitter.substitute(node, quote(owner!.fullName!));
  }
}

function outermostStatement(node: Node): Statement {
  let outer = node;
  while (!isTopLevel(outer)) outer = outer.parent!;
  return outer as Statement;
}

/** What tells one statement from another, whatever its comments and its layout. */
function outline(node: Node): string {
  const words = Object.values(node).filter((field) => typeof field === "string" || typeof field === "boolean");
  return `${words.join(" ")}(${node.children!.map(outline).join()})`;
}

function isEvaluatedAnew(holder: Node): boolean {
  return holder.kind === "Parameter" || holder.kind === "Attribute";
}

/** Whether the value holds an object that can change, which one constant for all uses would share. */
function makesObject(root: Node): boolean {
  const isObject = (node: Node): boolean =>
    node.kind === "New" || (node.kind === "Unary" && node.operator === "(object)");
  return root.kind !== "Closure" && within(root, "New", "Unary").some(isObject);
}

/** Classes are hoisted, so any code may use one. */
function firstCode(program: Program): Statement {
  return topLevelStatements(program).find(({ kind }) => !/^(?:Html|Namespace|Use|Nop|Declare)$/.test(kind))!;
}

function namespacePrefix({ body }: Program, node: Node): string {
  const namespace = body.findLast((statement) => statement.kind === "Namespace" && statement.start < node.start);
  return namespace?.kind === "Namespace" && namespace.name ? `${namespace.name}\\` : "";
}

/** Make one for each pass over a file. */
export function deferredLowering(): Lowering {
  const names = new Map<Node, string>();
  let autoloads = false;

  /** Declares the function that computes the value, and gives its full name. */
  const factoryFor = (node: Node, emitter: Emitter, scope: string | null): string => {
    const statement = outermostStatement(node);
    const declared = statement.kind === "Class" || statement.kind === "Function" ? statement.fullName : null;
    const digest = createHash("sha256")
      .update(declared ?? outline(statement))
      .digest("hex");
    const name = `__value_${digest.slice(0, 8)}_${names.size + 1}`;
    const fullName = namespacePrefix(emitter.program, node) + name;
    names.set(node, fullName);
    keepMagicConstants(node, emitter);
    const value = emitter.flatly(() => (isPartial(node) ? lowerPartial(node, emitter) : emitter.splice(node)));
    const closure = `static fn (): mixed => ${value}`;
    const scoped = scope === null ? closure : `\\Closure::bind(${closure}, null, \\${scope}::class)`;
    const factory = `function ${name}(): \\Closure { return ${scoped}; }`;
    // A declaration is hoisted and so must this be. Other code may be included twice.
    const code = declared ? factory : `if (!\\function_exists(${quote(fullName)})) { ${factory} }`;
    emitter.insertions.push(statementBefore(emitter, statement, code));
    return fullName;
  };

  const defer = (feature: Feature, node: Node, emitter: Emitter): Code | undefined => {
    const { target } = emitter.settings;
    const holder = lacks(target, feature) ? constantHolder(node) : null;
    if (!holder) return undefined;
    const owner = enclosingClass(node);
    const usesNew = allowsNew(holder);
    const lacksScope = owner !== null && (owner.flavor === "trait" || (!usesNew && owner.fullName === null));
    if (lacksScope && dependsOnClass(node)) {
      emitter.report(needs(feature, target, "it may depend on a class that has no name here"), node);
      return "null";
    }
    if (holder.kind === "Attribute" && fold(holder.name.resolved) === "attribute" && target === "8.1") {
      emitter.report(needs(feature, target, "the flags of #[Attribute] are read before any code can run"), node);
      return "null";
    }
    if (isEvaluatedAnew(holder) && makesObject(node)) {
      emitter.report(needs(feature, target, "each use needs an object of its own"), node);
      return "null";
    }
    const scope = usesNew || lacksScope ? null : owner!.fullName;
    const name = names.get(node) ?? factoryFor(node, emitter, scope);
    const deferred = emitter.runtime("Deferred");
    if (usesNew)
      return group(node, `new ${deferred}(${quote(name)}${owner ? ", self::class" : ""}) ? \\${name} : null`);
    if (!autoloads)
      emitter.insertions.push(statementBefore(emitter, firstCode(emitter.program), `${deferred}::autoload();`));
    autoloads = true;
    return `\\${name}::VALUE`;
  };

  const deferCallable = (node: Call | StaticCall, emitter: Emitter): Code | undefined =>
    node.args.isPlaceholder && emitter.inConstantExpression
      ? defer(isPartial(node) ? "partial application" : "closure in a constant expression", node, emitter)
      : undefined;

  const isMoving = ({ parent }: Node): boolean =>
    parent !== undefined && !opensScope(parent) && (names.has(parent) || isMoving(parent));

  /** The whole chain goes at once, since a `?->` in it may skip the rest. */
  const deferChain = (node: Node, emitter: Emitter): Code | undefined =>
    emitter.inConstantExpression && !isMoving(node)
      ? defer("property fetch in a constant expression", node, emitter)
      : undefined;

  return {
    Closure: (node, emitter) => defer("closure in a constant expression", node, emitter),
    Call: deferCallable,
    StaticCall: deferCallable,
    Property: deferChain,
    Offset: (node, emitter) =>
      emitter.inConstantExpression && hasNullsafe(node) ? deferChain(node, emitter) : undefined,
    Unary: (node, emitter) =>
      emitter.inConstantExpression && node.operator.startsWith("(")
        ? defer("cast in a constant expression", node, emitter)
        : undefined,
  };
}
