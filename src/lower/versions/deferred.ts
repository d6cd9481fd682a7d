// What the target refuses in a constant expression, where it allows `new`: a constructor computes the value and
// defines a constant for it. The declaration keeps its type, and reflection sees the real value.
//
// function f(Closure $g = trim(...))  =>  function __value_1() { return static fn () => trim(...); }
//                                         function f(Closure $g = new Deferred('__value_1') ? \__value_1 : null)
import { createHash } from "node:crypto";
import { allowsNew, constantHolder } from "../../analysis/versions/constant-expressions.js";
import { type Feature, lacks, needs } from "../../analysis/versions/version-table.js";
import { quote } from "../../syntax/literals.js";
import { enclosingClass } from "../../syntax/queries.js";
import type { Call, Node, Program, Statement, StaticCall } from "../../syntax/tree.js";
import { statementBefore } from "../file/loader.js";
import type { Code } from "../shared/code.js";
import type { Emitter, Lowering } from "../shared/emitter.js";
import { isTopLevel } from "../shared/statements.js";

/** What may act otherwise in each class that uses a trait. */
const DEPENDS_ON_CLASS = /\$\w+\s*(?:\??->|::)|\b(?:self|parent|static\s*::|new|clone|__CLASS__)\b/i;

function outermostStatement(node: Node): Statement {
  let outer = node;
  while (!isTopLevel(outer)) outer = outer.parent!;
  return outer as Statement;
}

function namespacePrefix({ body }: Program, node: Node): string {
  const namespace = body.findLast((statement) => statement.kind === "Namespace" && statement.start < node.start);
  return namespace?.kind === "Namespace" && namespace.name ? `${namespace.name}\\` : "";
}

/** Make one for each pass over a file. */
export function deferredLowering(): Lowering {
  const names = new Map<Node, string>();

  /** Declares the function that computes the value, and gives its full name. */
  const factoryFor = (node: Node, emitter: Emitter): string => {
    const statement = outermostStatement(node);
    const declared = statement.kind === "Class" || statement.kind === "Function" ? statement.fullName : null;
    const digest = createHash("sha256")
      .update(declared ?? emitter.source)
      .digest("hex");
    const name = `__value_${digest.slice(0, 8)}_${names.size + 1}`;
    const fullName = namespacePrefix(emitter.program, node) + name;
    names.set(node, fullName);
    const value = emitter.flatly(() => emitter.splice(node));
    const factory = `function ${name}(): \\Closure { return static fn (): mixed => ${value}; }`;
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
    const variesByClass =
      owner?.flavor === "trait" && DEPENDS_ON_CLASS.test(emitter.source.slice(node.start, node.end));
    if (!allowsNew(holder) || variesByClass) {
      const obstacle = variesByClass
        ? "it depends on the class that uses the trait"
        : "no code can run for a class constant or for the default of a property";
      emitter.report(needs(feature, target, obstacle), node);
      return "null";
    }
    const name = names.get(node) ?? factoryFor(node, emitter);
    return `(new ${emitter.runtime("Deferred")}(${quote(name)}${owner ? ", self::class" : ""}) ? \\${name} : null)`;
  };

  const deferCallable = (node: Call | StaticCall, emitter: Emitter): Code | undefined =>
    node.args.isPlaceholder ? defer("closure in a constant expression", node, emitter) : undefined;

  return {
    Closure: (node, emitter) => defer("closure in a constant expression", node, emitter),
    Call: deferCallable,
    StaticCall: deferCallable,
    Property: (node, emitter) =>
      emitter.inConstantExpression ? defer("property fetch in a constant expression", node, emitter) : undefined,
    Unary: (node, emitter) =>
      emitter.inConstantExpression && node.operator.startsWith("(")
        ? defer("cast in a constant expression", node, emitter)
        : undefined,
  };
}
