import { integerValue } from "../../syntax/literals.js";
import { changesVariablesUnseen } from "../../syntax/model.js";
import { isLocal, keywordConstant, literalName, unparen } from "../../syntax/queries.js";
import type {
  Argument,
  ArrayLiteral,
  ClassConstant,
  Closure,
  Expression,
  Node,
  Property,
  StaticProperty,
} from "../../syntax/tree.js";
import type { ProgramIndex } from "../program/program-index.js";
import { typeOfCall, typeOfMethodCall, typeOfNew } from "./calls.js";
import { typeOfAs, typeOfCondition, typeOfMatch, typeOfTernary } from "./conditions.js";
import type { Members } from "./members.js";
import { typeOfAssign, typeOfBinary, typeOfUnary, typeOfUpdate } from "./operations.js";
import { reread, share } from "./places.js";
import type { ResultOf } from "./results.js";
import {
  ARRAY,
  BOOL,
  elementOf,
  FALSE,
  FLAT_ARRAY,
  FLOAT,
  fromDeclared,
  HOLDS_OBJECTS,
  instanceOf,
  INT,
  isOnly,
  join,
  mayBe,
  NEVER,
  NULL,
  OBJECT,
  ofKinds,
  STRING,
  UNKNOWN,
  valueOf,
  type ValueType,
  withElement,
} from "./value-type.js";
import { copyOf, meet, ScriptVariables, SHARED, type State, type Variables } from "./variables.js";

/** Where a walk over a function leaves what it learns. */
export interface Findings {
  types: Map<Node, ValueType>;
  /** Whether each argument is passed by reference; undefined if that cannot be known. */
  references: Map<Argument, boolean | undefined>;
  /** The variables around each closure when it is made. */
  captures: Map<Closure, State>;
}

/** Evaluates expressions over types, in the order in which PHP evaluates them over values. */
export class ExpressionTyper {
  readonly index: ProgramIndex;
  readonly members: Members;
  readonly variables: Variables;
  readonly resultOf: ResultOf | undefined;
  private readonly findings: Findings;
  readonly concatenationIsPlain: boolean;
  private readonly skippable = new Set<Node>();

  constructor(
    index: ProgramIndex,
    members: Members,
    variables: Variables,
    findings: Findings,
    concatenationIsPlain: boolean,
    resultOf?: ResultOf,
  ) {
    this.resultOf = resultOf;
    this.index = index;
    this.members = members;
    this.variables = variables;
    this.findings = findings;
    this.concatenationIsPlain = concatenationIsPlain;
  }

  /** A loop visits a node many times, so its type covers every visit. Returns the value that it gives this time. */
  note(node: Node, type: ValueType): ValueType {
    const before = this.findings.types.get(node);
    this.findings.types.set(node, before ? join(before, type) : type);
    return valueOf(type);
  }

  noted(node: Node, otherwise = UNKNOWN): ValueType {
    return valueOf(this.findings.types.get(node) ?? otherwise);
  }

  noteReference(argument: Argument, byRef: boolean | undefined): void {
    const { references } = this.findings;
    references.set(argument, references.has(argument) && references.get(argument) !== byRef ? undefined : byRef);
  }

  evaluate(node: Expression): ValueType {
    if (node.kind === "Paren") return this.evaluate(node.value);
    const type = this.note(node, this.typeOf(node));
    if (this.variables instanceof ScriptVariables && changesVariablesUnseen(node)) this.variables.forget();
    return type;
  }

  /** Whether a `?->` in this chain, whose start has been evaluated, may skip the rest of it. */
  maySkipChain(node: Expression): boolean {
    const inner = "object" in node ? node.object : "class" in node ? node.class : null;
    const maySkip = ("nullsafe" in node && node.nullsafe) || (inner !== null && this.skippable.has(unparen(inner)));
    if (maySkip) this.skippable.add(node);
    return maySkip;
  }

  /** Interfaces and abstract hooks do not count: before 8.4 nothing enforces their types. */
  propertyType(object: ValueType, name: string | null, isStatic = false): ValueType {
    const found = name === null ? undefined : this.members.property(object, name);
    if (!found || found.info.get?.isAbstract || found.info.set?.isAbstract || !!found.info.isStatic !== isStatic)
      return UNKNOWN;
    return fromDeclared(found.info.type);
  }

  memberType(node: Property, object: ValueType): ValueType {
    const type = this.propertyType(object, literalName(node.name));
    return isOnly(object, OBJECT) ? type : join(type, ofKinds(NULL));
  }

  private evaluateStep(chain: Expression, step: Node | null): void {
    const maySkip = this.maySkipChain(chain);
    if (step === null || step.kind === "Identifier") return;
    if (maySkip) this.variables.perhaps(() => this.evaluate(step as Expression));
    else this.evaluate(step as Expression);
  }

  private typeOf(node: Expression): ValueType {
    switch (node.kind) {
      case "Variable":
        if (node.name === "this") return this.members.thisType();
        return isLocal(node) ? this.variables.get(node.name) : UNKNOWN;
      case "DynamicVariable":
        this.evaluate(node.name);
        return UNKNOWN;
      case "Number":
        return ofKinds(integerValue(node.text) === null ? FLOAT : INT);
      case "String":
        return ofKinds(STRING);
      case "MagicConstant":
        return ofKinds(node.text === "__LINE__" ? INT : STRING);
      case "Template":
        for (const part of node.parts) this.evaluate(part.value);
        return ofKinds(node.isCommand ? STRING | NULL | FALSE : STRING);
      case "Constant":
        return fromDeclared(keywordConstant(node) ?? this.index.constantType(node.name));
      case "Array":
        return this.typeOfArray(node);
      case "Placeholder":
        return UNKNOWN;
      case "Data":
        return ofKinds(FLAT_ARRAY);
      case "Offset":
        return this.typeOfAccess(node, node.key, elementOf);
      case "Property":
        return this.typeOfAccess(node, node.name, (object) => this.memberType(node, object));
      case "StaticProperty":
      case "ClassConstant":
        return this.typeOfStatic(node);
      case "Call":
        return typeOfCall(this, node);
      case "MethodCall":
      case "StaticCall":
        return typeOfMethodCall(this, node);
      case "New":
        return typeOfNew(this, node);
      case "Assign":
        return typeOfAssign(this, node);
      case "Update":
        return typeOfUpdate(this, node);
      case "Unary":
        return typeOfUnary(this, node);
      case "Binary":
        return typeOfBinary(this, node);
      case "Instanceof":
        this.evaluate(node.value);
        if (node.class.kind !== "Name") this.evaluate(node.class);
        return ofKinds(BOOL);
      case "Is":
        return typeOfCondition(this, node);
      case "As":
        return typeOfAs(this, node);
      case "Hole":
        return UNKNOWN;
      case "Ternary":
        return typeOfTernary(this, node);
      case "Match":
        return typeOfMatch(this, node);
      case "Construct":
        // `isset` stops at the first operand that is not set.
        this.variables.perhaps(() =>
          node.args?.items.forEach(({ value }) => this.variables.perhaps(() => this.evaluate(value))),
        );
        return node.keyword === "isset" || node.keyword === "empty" ? ofKinds(BOOL) : UNKNOWN;
      case "Yield":
        if (node.key) this.evaluate(node.key);
        if (node.value) this.evaluate(node.value);
        return UNKNOWN;
      case "Closure":
        for (const { name, byRef } of node.uses) if (byRef) this.variables.bind(name, SHARED);
        this.findings.captures.set(node, meet(this.findings.captures.get(node) ?? null, copyOf(this.variables.state)));
        return instanceOf("Closure");
      case "OperatorClosure":
        return instanceOf("Closure");
      case "Paren":
        return this.evaluate(node.value);
    }
  }

  private typeOfAccess(
    node: Expression & { object: Expression },
    step: Node | null,
    member: (object: ValueType) => ValueType,
  ): ValueType {
    const object = this.evaluate(node.object);
    this.evaluateStep(node, step);
    const isSimpleStep =
      step === null || step.kind === "Identifier" || isLocal(step) || step.kind === "Number" || step.kind === "String";
    // The container is fetched after a computed key, which may have written to it.
    return member(isSimpleStep ? object : join(object, reread(this, node.object)));
  }

  private typeOfArray(node: ArrayLiteral): ValueType {
    let element: ValueType | undefined = NEVER;
    let isFlat = true;
    for (const item of node.items) {
      if (!item) continue;
      if (item.key) this.evaluate(item.key);
      const value = this.evaluate(item.value);
      if (mayBe(value, HOLDS_OBJECTS) || item.byRef) isFlat = false;
      if (item.byRef) share(this, item.value);
      element = element && !item.byRef && !item.spread ? join(element, value) : undefined;
    }
    return withElement(ofKinds(isFlat ? FLAT_ARRAY : ARRAY), element);
  }

  private typeOfStatic(node: StaticProperty | ClassConstant): ValueType {
    if (node.class.kind !== "Name") this.evaluate(node.class);
    // The name of `A::$$b` is a value, not a variable of this function.
    this.evaluateStep(
      node,
      node.name.kind === "DynamicVariable" && node.kind === "StaticProperty" ? node.name.name : node.name,
    );
    if (node.name.kind !== "Identifier") return UNKNOWN;
    const name = node.name.text;
    if (node.kind === "ClassConstant" && name.toLowerCase() === "class")
      return ofKinds(node.class.kind === "Name" ? STRING : STRING | NULL);
    if (node.class.kind !== "Name") return UNKNOWN;
    const type = this.members.typeNamed(node.class, true);
    if (node.kind === "StaticProperty") return this.propertyType(type, name, true);
    const owner = this.members.classOf(type);
    if (owner?.info.cases.includes(name)) return type;
    return type.isExact || owner?.info.isFinal ? fromDeclared(owner?.constant(name)?.type ?? null) : UNKNOWN;
  }
}
