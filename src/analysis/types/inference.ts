import { scopeIn, within } from "../../syntax/model.js";
import { enclosingClass, keywordConstant, unparen } from "../../syntax/queries.js";
import type { Argument, Closure, Expression, FunctionLike, Node, Parameter, Program } from "../../syntax/tree.js";
import { scopeOf } from "../../syntax/walk.js";
import { hookedProperty, hookKind } from "../member-syntax.js";
import { constantType, typeText } from "../program/signatures-from-tree.js";
import type { ProgramIndex } from "../program/program-index.js";
import { ExpressionTyper, type Findings } from "./expressions.js";
import { isReachedAsGlobal } from "./facts.js";
import { Members } from "./members.js";
import { type ResultOf, resultsIn } from "./results.js";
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
import { ABSENT, ScriptVariables, SHARED, UNTRACKED, Variables } from "./variables.js";

export type Scope = FunctionLike | Program;

/** Whether no code can change the function's variables in ways that the walk cannot follow. */
function canTrack(node: FunctionLike): boolean {
  const { hasGoto, unseenWrites } = scopeIn(node);
  return !hasGoto && unseenWrites.length === 0 && !(node.byRef && within(node, "Yield").length > 0);
}

/** An arrow function copies whatever it mentions, in nested functions too. */
function mentionedIn(arrow: Closure): string[] {
  const nested = within(arrow, "Closure").filter((inner) => inner !== arrow && inner.body.kind !== "Block");
  return [...scopeIn(arrow).variables.keys(), ...nested.flatMap(mentionedIn)];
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
  private resultOf: ResultOf | undefined;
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

  /** Lets it look into the file's other functions for what they return. */
  deducingFrom(program: Program): this {
    this.resultOf = resultsIn(program, this.index, (node) => this.returnedBy(node));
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
    const isTracked = this.isTrusting || (scope.kind !== "Program" && canTrack(scope));
    this.walked.set(scope, isTracked);
    const isScript = this.followsScript && scope.kind === "Program" && !scopeIn(scope).hasGoto;
    const variables = isScript
      ? new ScriptVariables((name) => isReachedAsGlobal(this.index, name))
      : new Variables(isTracked);
    const typer = new ExpressionTyper(
      this.index,
      this.members(scope),
      variables,
      this.findings,
      this.concatenationIsPlain(),
      this.resultOf,
    );
    const statements = new StatementTyper(typer);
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
    for (const name of mentionedIn(closure)) {
      const type = typeAround(name);
      variables.bind(name, withKinds(type, type.kinds & ~ALIASED & (ANY | UNDEFINED)));
    }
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
