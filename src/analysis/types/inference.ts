import { enclosingClass, keywordConstant, unparen } from "../../syntax/queries.js";
import type { Argument, Closure, Expression, FunctionLike, Node, Parameter, Program } from "../../syntax/tree.js";
import { scopeHas, scopeOf } from "../../syntax/walk.js";
import { hookedProperty, hookKind } from "../member-syntax.js";
import { constantType, typeText } from "../program/signatures-from-tree.js";
import type { ProgramIndex } from "../program/program-index.js";
import { counterFinder } from "./deduced/counters.js";
import { type Assumption, FileDeductions, type SourceFile } from "./deduced/index.js";
import { type Deductions, ExpressionTyper, type Findings } from "./expressions.js";
import { isReachedAsGlobal } from "./deduced/facts.js";
import { Members } from "./members.js";
import { StatementTyper } from "./statements.js";
import {
  ALIASED,
  ANY,
  ARRAY,
  fromDeclared,
  join,
  NULL,
  ofKinds,
  UNDEFINED,
  UNKNOWN,
  valueOf,
  type ValueType,
  withKinds,
} from "./value-type.js";
import { ABSENT, changesVariablesUnseen, ScriptVariables, SHARED, UNTRACKED, Variables } from "./variables.js";

export type Scope = FunctionLike | Program;

/** Whether the node lets code change variables in ways that the walk cannot follow. */
function defeatsTracking(node: Node, scope: FunctionLike): boolean {
  return node.kind === "Goto" || (node.kind === "Yield" && scope.byRef) || changesVariablesUnseen(node);
}

/**
 * Sound local types for one file. It trusts only what PHP enforces, never a doc comment,
 * and walks a function only when something in it is asked about.
 */
export class Inference {
  private readonly findings: Findings = { types: new Map(), references: new Map(), captures: new Map() };
  private readonly membersByScope = new Map<Scope, Members>();
  /** For each function that has been walked, whether its variables could be followed. */
  private readonly walked = new Map<Scope, boolean>();
  private readonly results = new Map<Scope, ValueType>();
  private script: Inference | undefined;
  private followsScript = false;
  private deductions: Deductions | undefined;
  private readonly index: ProgramIndex;
  private readonly concatenationIsPlain: () => boolean;
  private readonly isEnabled: boolean;
  private readonly isTrusting: boolean;

  /** `isTrusting` follows variables even where other code could change them. It is for code that is never run. */
  constructor(index: ProgramIndex, concatenationIsPlain: () => boolean, isEnabled: boolean, isTrusting = false) {
    this.isTrusting = isTrusting;
    this.index = index;
    this.concatenationIsPlain = concatenationIsPlain;
    this.isEnabled = isEnabled;
  }

  /** Lets it look at the file's other functions and classes. `assumed` stands for one class's private properties. */
  deducingFrom(file: SourceFile, assumed?: Assumption): this {
    const anew = (assumption: Assumption): Inference =>
      new Inference(this.index, this.concatenationIsPlain, true, this.isTrusting).deducingFrom(file, assumption);
    this.deductions = new FileDeductions({ ...file, index: this.index }, this, anew, assumed);
    return this;
  }

  /** For warnings about a file's top level, whose variables this one does not follow. */
  ofScript(): Inference {
    if (!this.script) {
      this.script = new Inference(this.index, this.concatenationIsPlain, this.isEnabled);
      this.script.followsScript = true;
    }
    return this.script;
  }

  /** What a function's `return` statements give. Undefined while it is being walked, as in a recursion. */
  returnedBy(scope: FunctionLike): ValueType | undefined {
    this.walk(scope);
    return this.results.get(scope);
  }

  /** For a variable, the type also says whether it may be undefined or aliased. For a binding, it is what the variable held. */
  typeOf(node: Node, scope: Scope): ValueType {
    const inner = unparen(node);
    if (inner.kind === "Number" || inner.kind === "String") return fromDeclared(constantType(inner));
    if (this.isEnabled) this.walk(scope);
    const noted = this.isEnabled ? this.findings.types.get(inner) : undefined;
    const isVariable = (inner.kind === "Variable" && inner.name !== "this") || inner.kind === "BindingPattern";
    return noted ?? (isVariable ? UNTRACKED : UNKNOWN);
  }

  /** Undefined if that cannot be known. */
  isByReference(argument: Argument, scope: Scope): boolean | undefined {
    this.walk(scope);
    return this.findings.references.get(argument);
  }

  /** The type of an expression that stands outside any flow of control, such as a constant's value. */
  typeOfConstant(node: Expression): ValueType {
    const members = new Members(this.index, enclosingClass(node));
    const findings: Findings = { types: new Map(), references: new Map(), captures: new Map() };
    return new ExpressionTyper(this.index, members, new Variables(false), findings, true).evaluate(node);
  }

  members(scope: Scope): Members {
    let members = this.membersByScope.get(scope);
    if (!members) {
      const owner = scope.kind === "Method" || scope.kind === "Hook" ? enclosingClass(scope) : null;
      this.membersByScope.set(scope, (members = new Members(this.index, owner)));
    }
    return members;
  }

  private walk(scope: Scope): void {
    if (this.walked.has(scope)) return;
    // Any function can change the variables of a file's top level.
    const isTracked =
      this.isTrusting || (scope.kind !== "Program" && !scopeHas(scope, (node) => defeatsTracking(node, scope)));
    this.walked.set(scope, isTracked);
    const isScript = this.followsScript && scope.kind === "Program" && !scopeHas(scope, ({ kind }) => kind === "Goto");
    const variables = isScript
      ? new ScriptVariables((name) => isReachedAsGlobal(this.index, name))
      : new Variables(isTracked);
    const typer = new ExpressionTyper(
      this.index,
      this.members(scope),
      variables,
      this.findings,
      this.concatenationIsPlain(),
      this.deductions,
    );
    const statements = new StatementTyper(
      typer,
      scope.kind === "Program" ? counterFinder(scope, this.index) : () => [],
    );
    if (scope.kind === "Program") return scope.body.forEach((statement) => statements.run(statement));
    if (scope.kind === "Closure") this.capture(scope, variables);
    this.receive(scope, variables);
    if (scope.body?.kind === "Block") statements.run(scope.body);
    else if (scope.body) typer.evaluate(scope.body);
    const mayRunOffTheEnd = variables.state !== null || !isTracked;
    this.results.set(scope, mayRunOffTheEnd ? join(statements.returned, ofKinds(NULL)) : statements.returned);
  }

  private capture(closure: Closure, variables: Variables): void {
    const outer = scopeOf(closure);
    this.walk(outer);
    const captured = this.findings.captures.get(closure);
    const isTracked = captured && this.walked.get(outer);
    const typeAround = (name: string): ValueType => (isTracked ? (captured.get(name) ?? ABSENT) : UNTRACKED);
    for (const { name, byRef } of closure.uses) variables.bind(name, byRef ? SHARED : valueOf(typeAround(name)));
    if (closure.body.kind === "Block") return;
    // An arrow function copies whatever it mentions, nested functions included.
    const copy = (node: Node): boolean => {
      if (node.kind === "Variable" || node.kind === "ClosureUse" || node.kind === "BindingPattern") {
        const type = typeAround(node.name);
        variables.bind(node.name, withKinds(type, type.kinds & ~ALIASED & (ANY | UNDEFINED)));
      }
      if (node.kind !== "Closure" || node === closure) return false;
      node.uses.forEach(copy);
      if (node.body.kind !== "Block") scopeHas(node, (inner) => inner !== node && copy(inner));
      return false;
    };
    scopeHas(closure, copy);
  }

  private receive(scope: FunctionLike, variables: Variables): void {
    const owner = scope.kind === "Closure" ? null : enclosingClass(scope);
    if (scope.kind === "Hook" && hookKind(scope) === "set" && !scope.hasParameterList) {
      variables.bind("value", fromDeclared(typeText(hookedProperty(scope).type, owner)));
    }
    const typeOf = ({ byRef, variadic, type, value }: Parameter): ValueType => {
      if (byRef) return SHARED;
      if (variadic) return ofKinds(ARRAY);
      const declared = fromDeclared(typeText(type, owner));
      // A default of null makes any type nullable.
      return value && keywordConstant(unparen(value)) === "null" ? join(declared, ofKinds(NULL)) : declared;
    };
    for (const parameter of scope.parameters) variables.bind(parameter.name.text, typeOf(parameter));
  }
}
