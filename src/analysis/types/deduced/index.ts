// Types that nothing declares, but that the file's own code shows: results of functions, and private properties.
import { topLevelStatements } from "../../../syntax/queries.js";
import type { ClassLike, FunctionLike, Node, Program } from "../../../syntax/tree.js";
import { scopeHas, scopeOf } from "../../../syntax/walk.js";
import { methodsOf } from "../../member-syntax.js";
import type { Found } from "../../program/hierarchy.js";
import type { ProgramIndex } from "../../program/program-index.js";
import type { FunctionInfo, PropertyInfo } from "../../program/signatures.js";
import type { Deductions } from "../expressions.js";
import type { Inference } from "../inference.js";
import { type Kinds, privateKinds, type Trial } from "./private-properties.js";
import { ARRAY, instanceOf, isOnly, ofKinds, type ValueType } from "../value-type.js";

export interface SourceFile {
  source: string;
  program: Program;
  /** Whether any code tests for objects. Following private properties is slow, and only spares such tests. */
  hasGuards(): boolean;
}

export interface Assumption {
  owner: ClassLike;
  kinds: Kinds;
}

/** Each call that is followed costs stack. */
const MAX_CALL_DEPTH = 12;

function yields(node: Node): boolean {
  return node.kind === "Yield" || (node.kind === "Unary" && node.operator === "yield from");
}

export class FileDeductions implements Deductions {
  private functions: Map<FunctionInfo, FunctionLike> | undefined;
  private readonly privates = new Map<ClassLike, Kinds>();
  private topClasses: ClassLike[] | undefined;
  private depth = 0;
  private readonly file: SourceFile & { index: ProgramIndex };
  private readonly inference: Inference;
  private readonly anew: (assumed: Assumption) => Inference;
  private readonly assumed: Assumption | undefined;

  constructor(
    file: SourceFile & { index: ProgramIndex },
    inference: Inference,
    anew: (assumed: Assumption) => Inference,
    assumed: Assumption | undefined,
  ) {
    this.file = file;
    this.inference = inference;
    this.anew = anew;
    this.assumed = assumed;
  }

  /** Only the top level's classes, since one that is declared under a condition may be another at run time. */
  private classes(): ClassLike[] {
    return (this.topClasses ??= topLevelStatements(this.file.program)
      .filter((node) => node.kind === "Class")
      .filter(({ flavor }) => flavor !== "trait"));
  }

  private declarations(): Map<FunctionInfo, FunctionLike> {
    const { index, program } = this.file;
    const found = new Map<FunctionInfo, FunctionLike>();
    for (const owner of this.classes()) {
      const { methods } = index.hierarchyOf(owner).info;
      methodsOf(owner).forEach((method, position) => found.set(methods[position], method));
    }
    for (const node of topLevelStatements(program)) {
      if (node.kind !== "Function") continue;
      const { start, end, text } = node.name;
      const info = index.function({ kind: "Name", start, end, text, resolved: node.fullName, fallback: null });
      if (info) found.set(info, node);
    }
    return found;
  }

  /** For a callee that nothing can override. */
  resultOf(callee: FunctionInfo): ValueType | undefined {
    const isVague = callee.returns === null || callee.returns === "mixed" || callee.returns === "array";
    if (!isVague || callee.byRef || this.depth >= MAX_CALL_DEPTH) return undefined;
    const node = (this.functions ??= this.declarations()).get(callee);
    if (!node?.body) return undefined;
    if (scopeHas(node, yields)) return instanceOf("Generator", true);
    this.depth++;
    const result = this.inference.returnedBy(node);
    this.depth--;
    if (!result?.kinds) return undefined;
    // `self` means another class to the caller.
    const namesSelf = [result, result.element].some((type) => type?.classes.includes("self"));
    const isVaguerThanDeclared = callee.returns === "array" && !isOnly(result, ARRAY);
    return namesSelf || isVaguerThanDeclared ? undefined : result;
  }

  privateProperty({ info, owner, trait }: Found<PropertyInfo>): ValueType | undefined {
    if (info.visibility !== "private" || info.type !== null || trait || !this.file.hasGuards()) return undefined;
    const node = this.classes().find((candidate) => this.file.index.hierarchyOf(candidate) === owner);
    const kinds = node && this.kindsIn(node).get(info.name);
    return kinds === undefined ? undefined : ofKinds(kinds);
  }

  private kindsIn(owner: ClassLike): Kinds {
    if (this.assumed) return this.assumed.owner === owner ? this.assumed.kinds : new Map();
    const trialWith = (kinds: Kinds): Trial => {
      const inference = this.anew({ owner, kinds });
      return {
        typeOf: (node) => inference.typeOf(node, scopeOf(node)),
        mayTakeReference: (argument) => inference.isByReference(argument, scopeOf(argument)) !== false,
      };
    };
    if (!this.privates.has(owner)) this.privates.set(owner, privateKinds(owner, this.file, trialWith));
    return this.privates.get(owner)!;
  }
}
