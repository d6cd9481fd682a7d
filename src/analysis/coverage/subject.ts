// The shapes that declarations give to a subject. Inferred types will not do here: they are wide wherever they are
// unsure, and a case that cannot occur must not be called missing.
import { accessOf } from "../../syntax/access.js";
import { below, type Reference, type VariableScope } from "../../syntax/model.js";
import { fold } from "../../syntax/names.js";
import { enclosingClass, keywordConstant, literalName, unparen, withParens } from "../../syntax/queries.js";
import type { BindingPattern, Expression, Node, StaticCall, Variable } from "../../syntax/tree.js";
import { builtinFunction } from "../builtins/index.js";
import { type Test, unnamed } from "../patterns/form.js";
import { itemsOf, testOf } from "../patterns/translate.js";
import { constantType, typeText } from "../program/signatures-from-tree.js";
import type { Inference } from "../types/inference.js";
import { ANY, ARRAY, BOOL, instanceOf, isOnly, NULL, OBJECT } from "../types/value-type.js";
import { hasChoice, type Shape, type Shapes, union } from "./shapes.js";

const YIELDS_BOOL = /^(?:!|\(bool(?:ean)?\)|[=!]==?|<>|[<>]=?|~=|&&|\|\||and|x?or)$/;

/** Whether `inner` cannot run unless the statement that `first` is has run before it. */
function precedes(first: Node, inner: Node): boolean {
  const statement = first.parent!;
  const block = statement.parent!;
  const isInBlock = block.start <= inner.start && inner.end <= block.end && /^(?:Block|Program|Case)$/.test(block.kind);
  return statement.kind === "ExpressionStatement" && statement.end <= inner.start && isInBlock;
}

export class DeclaredShapes {
  /** The expressions that the subject's variables got their values from. */
  readonly sources = new Map<Variable, Expression[]>();
  private readonly variables = new Map<Variable, Shape[]>();
  private readonly shapes: Shapes;
  private readonly inference: Inference;

  constructor(shapes: Shapes, inference: Inference) {
    this.shapes = shapes;
    this.inference = inference;
  }

  of(outer: Expression): Shape[] {
    const node = unparen(outer);
    const { shapes } = this;
    const { members } = shapes;
    switch (node.kind) {
      case "Variable":
        if (node.name === "this") return members.scope ? shapes.ofInferred(members.thisType()) : shapes.unknown();
        if (!this.variables.has(node))
          this.variables.set(node, shapes.unknown()).set(node, this.narrowed(node, this.ofVariable(node)));
        return this.variables.get(node)!;
      case "Array": {
        const items = itemsOf(node);
        const elements = items && new Map(Array.from(items, ([key, value]) => [key, this.of(value)]));
        return [{ kinds: ARRAY, elements }];
      }
      case "Property":
      case "MethodCall": {
        const name = literalName(node.name);
        if (name === null || (node.kind === "MethodCall" && node.args.isPlaceholder)) break;
        return this.ofMember(node.object, node.kind === "Property" ? "property" : "method", name, node.nullsafe);
      }
      case "StaticProperty":
        if (node.class.kind !== "Name" || node.name.kind !== "Identifier") break;
        return shapes.ofDeclared(members.property(members.typeNamed(node.class), node.name.text)?.info.type);
      case "StaticCall":
        return node.args.isPlaceholder ? shapes.unknown() : this.ofStaticCall(node);
      case "Call": {
        if (node.callee.kind !== "Name" || node.args.isPlaceholder) break;
        const type = members.index.function(node.callee)?.returns;
        // Whether `abs()` gives a float, or `str_replace()` an array, is up to its arguments.
        const results = type?.split("|").filter((part) => part !== "false" && part !== "null") ?? [];
        if (results.length > 1 && builtinFunction(members.index.functionName(node.callee))) break;
        return shapes.ofDeclared(type);
      }
      case "New":
        return node.class.kind === "Name" ? shapes.ofInferred(members.typeNamed(node.class, true)) : shapes.unknown();
      case "ClassConstant": {
        const owner = node.class.kind === "Name" ? members.classOf(members.typeNamed(node.class)) : undefined;
        const name = literalName(node.name) ?? "";
        if (!owner?.info.cases.includes(name)) break;
        return [{ ...shapes.ofClasses([owner.name])[0], cases: [name] }];
      }
      case "Constant":
        return shapes.ofDeclared(keywordConstant(node));
      case "Number":
      case "String":
        return shapes.ofDeclared(constantType(node));
      case "Assign":
        return node.operator === "=" ? this.of(node.value) : shapes.unknown();
      case "Ternary":
        return node.whenTrue ? this.ofChoice([node.whenTrue, node.whenFalse]) : shapes.unknown();
      case "Match":
        return this.ofChoice(node.arms.map(({ value }) => value));
      case "As":
        return this.ofPassing(testOf(members.index, node.pattern));
      case "Is":
      case "Instanceof":
        return shapes.ofKinds(BOOL);
      case "Construct":
        return node.keyword === "isset" || node.keyword === "empty" ? shapes.ofKinds(BOOL) : shapes.unknown();
      case "Unary":
      case "Binary":
        if (node.operator === "throw") return [];
        if (node.kind === "Binary" && node.operator === "??")
          return union([withoutNull(this.of(node.left)), this.of(node.right)]);
        if (YIELDS_BOOL.test(node.operator)) return shapes.ofKinds(BOOL);
    }
    return shapes.unknown();
  }

  /** For a test that only lists types and cases. Any other may turn away some of a shape's values. */
  private ofPassing(outer: Test): Shape[] {
    const { shapes } = this;
    const test = unnamed(outer);
    if (test.kind === "either") return union(test.tests.map((part) => this.ofPassing(part)));
    if (test.kind === "type") return shapes.ofDeclared(test.type);
    if (test.kind === "same" && test.value.kind === "ClassConstant") return this.of(test.value);
    const isClass = test.kind === "object" && test.class && test.fields.length === 0;
    return isClass ? shapes.ofInferred(shapes.members.typeNamed(test.class!)) : shapes.unknown();
  }

  /** The condition that chooses a result may have narrowed any variable in it. */
  private ofChoice(results: Expression[]): Shape[] {
    const isFixed = (result: Expression): boolean => result.kind === "Unary" || below(result, "Variable").length === 0;
    return results.every(isFixed) ? union(results.map((result) => this.of(result))) : this.shapes.unknown();
  }

  private ofMember(object: Expression, kind: "property" | "method", name: string, isNullsafe: boolean): Shape[] {
    const { shapes } = this;
    const { scope } = object;
    const inferred = this.inference.typeOf(object, scope!.node);
    const declared = this.of(object);
    const receivers =
      inferred.classes.length > 0 ? inferred.classes : withoutNull(declared).map(({ classes }) => classes?.[0]);
    const lists = receivers.map((receiver) =>
      receiver ? shapes.inside({ kinds: ANY, classes: [receiver] }, { kind, name }) : shapes.unknown(),
    );
    // What a condition shows of `$a` is not carried over to `$a?->b`, so a variable's own type must allow null.
    const mayBeSkipped = isNullsafe && inferred.kinds & NULL && declared.some(({ kinds }) => kinds === NULL);
    return union([...lists, shapes.ofKinds(mayBeSkipped ? NULL : 0)]);
  }

  private ofStaticCall({ class: name, name: method }: StaticCall): Shape[] {
    const { shapes } = this;
    const owner = name.kind === "Name" ? shapes.members.typeNamed(name).classes[0] : undefined;
    const called = fold(literalName(method) ?? "");
    if (owner === undefined) return shapes.unknown();
    if (shapes.members.classNamed(owner)?.info.flavor === "enum" && /^(?:try)?from$/.test(called))
      return [...shapes.ofClasses([owner]), ...shapes.ofKinds(called === "from" ? 0 : NULL)];
    return shapes.ofDeclared(shapes.members.method(instanceOf(owner), called)?.info.returns, owner);
  }

  /** A test may show more than the declaration does: `if (!$value instanceof Light) return;` */
  private narrowed(read: Variable, declared: Shape[]): Shape[] {
    const isTest = ({ start, parent }: Reference): boolean =>
      start < read.start && /^(?:Instanceof|Is|As|Match)$/.test(parent!.kind);
    if (hasChoice(declared) || !read.scope!.references(read.name).some(isTest)) return declared;
    const type = this.inference.typeOf(read, read.scope!.node);
    return isOnly(type, BOOL | NULL | (type.classes.length > 0 ? OBJECT : 0)) ? this.shapes.ofInferred(type) : declared;
  }

  /** What the writes before a read may have left. `place` is the read, or the closure that copies the variable. */
  private ofVariable(read: Variable, scope: VariableScope = read.scope!, place: Node = read): Shape[] {
    const owner = scope.node;
    const references = scope.references(read.name).filter(({ start }) => start < place.start);
    if (scope.unseenWrites.length > 0 || scope.hasGoto) return this.shapes.unknown();
    const isCopied =
      owner.kind === "Closure" &&
      (owner.body.kind === "Block"
        ? owner.uses.some(({ name, byRef }) => name === read.name && !byRef)
        : references[0]?.kind !== "Parameter");
    let held = isCopied ? this.ofVariable(read, owner.scope!, owner) : [];
    for (const reference of references) {
      const outer = withParens(reference).parent!;
      const isAssigned = outer.kind === "Assign" && outer.target === reference && /^(?:\?\?)?=$/.test(outer.operator);
      if (reference.kind === "BindingPattern") held = this.ofBinding(reference, place);
      else if (!isAssigned) {
        const written = this.ofWrite(reference);
        if (written.length > 0) held = union([held, written]);
      } else if (outer.end <= place.start) {
        this.sources.set(read, [...(this.sources.get(read) ?? []), outer.value]);
        const left = !precedes(outer, place) ? held : outer.operator === "=" ? [] : withoutNull(held);
        held = union([left, this.of(outer.value)]);
      }
    }
    return held.length > 0 ? held : this.shapes.unknown();
  }

  /** `Order(:$status)`, unless earlier code may have taken some of the field's values. */
  private ofBinding({ parent: field }: BindingPattern, place: Node): Shape[] {
    const { shapes } = this;
    const object = field!.parent!;
    if (field!.kind !== "FieldPattern" || object.kind !== "ObjectPattern" || !object.class) return shapes.unknown();
    const { name, isCall } = field!;
    const isTestedBefore = below(field!.scope!.node, "FieldPattern", "Property", "MethodCall").some(
      (other) =>
        other !== field &&
        other.start < place.start &&
        (other.kind === "FieldPattern" ? other.name : literalName(other.name)) === name,
    );
    const { classes } = shapes.members.typeNamed(object.class);
    return isTestedBefore
      ? shapes.unknown()
      : shapes.inside({ kinds: OBJECT, classes: [...classes] }, { kind: isCall ? "method" : "property", name });
  }

  /** Nothing for a reference that only reads. */
  private ofWrite(reference: Reference): Shape[] {
    const { shapes } = this;
    if (reference.kind === "Parameter") {
      const { type, variadic, value } = reference;
      const declared = shapes.ofDeclared(variadic ? null : typeText(type, enclosingClass(reference)));
      return union([declared, shapes.ofKinds(value && keywordConstant(value) === "null" ? NULL : 0)]);
    }
    if (reference.kind === "ClosureUse") return reference.byRef ? shapes.unknown() : [];
    if (reference.kind !== "Variable") return shapes.unknown();
    const parent = reference.parent!;
    if (parent.kind === "Foreach" && parent.value === reference) return this.ofItem(unparen(parent.source));
    const { mode } = accessOf(reference, (argument) => this.inference.isByReference(argument, reference.scope!.node));
    return parent.kind === "Property" || /^(?:read|quiet|isset|argument)$/.test(mode) ? [] : shapes.unknown();
  }

  private ofItem(source: Expression): Shape[] {
    const { shapes } = this;
    if (source.kind === "Array") return union([...(this.of(source)[0].elements?.values() ?? [shapes.unknown()])]);
    if (source.kind !== "StaticCall" || source.class.kind !== "Name" || literalName(source.name) !== "cases")
      return shapes.unknown();
    const listed = shapes.ofInferred(shapes.members.typeNamed(source.class));
    return listed[0].cases ? listed : shapes.unknown();
  }
}

function withoutNull(shapes: Shape[]): Shape[] {
  return shapes.filter(({ kinds }) => kinds !== NULL);
}
