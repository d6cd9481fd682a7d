// What a value is once it has passed a test, or failed it.
import { fold } from "../../syntax/names.js";
import type { BindingPattern, Expression, Name } from "../../syntax/tree.js";
import { operandsOf, type ObjectTest, type Test } from "../patterns/form.js";
import type { ExpressionTyper } from "./expressions.js";
import { type Members, returnType } from "./members.js";
import {
  ANY,
  ARRAY,
  BUILTIN_KINDS,
  elementOf,
  join,
  mayBe,
  NEVER,
  NULL,
  NUMBER,
  OBJECT,
  ofKinds,
  STRING,
  UNKNOWN,
  type ValueType,
  withKinds,
} from "./value-type.js";

/** Types whose test passes for exactly these kinds. An inferred `int` may have overflowed, so it is not among them. */
const EXACT_TYPES = /^(?:float|string|bool|true|false|null|array|object)$/;

function withoutClass(members: Members, type: ValueType, tested: Name | null): ValueType {
  if (!tested) return withKinds(type, type.kinds & ~OBJECT);
  const [wanted] = tested.resolved === "static" ? [] : members.typeNamed(tested).classes;
  if (wanted === undefined || !mayBe(type, OBJECT) || type.classes.length === 0) return type;
  const classes = type.classes.filter(
    (name) => fold(name) !== fold(wanted) && members.classNamed(name)?.isA(wanted) !== true,
  );
  return classes.length > 0 ? { ...type, classes } : withKinds(type, type.kinds & ~OBJECT);
}

/** What a value may be once it has failed the test. With no kind left, it cannot fail. */
export function afterFailing(members: Members, type: ValueType, test: Test): ValueType {
  switch (test.kind) {
    case "any":
    case "bind":
      return NEVER;
    case "named":
      return afterFailing(members, type, test.test);
    case "type":
      return EXACT_TYPES.test(test.type) ? withKinds(type, type.kinds & ~BUILTIN_KINDS.get(test.type)!) : type;
    case "object":
      return test.fields.every((field) => field.test.kind === "bind" || field.test.kind === "any")
        ? withoutClass(members, type, test.class)
        : type;
    case "not":
      return afterPassing(members, type, test.test);
    case "either":
      return test.tests.reduce((left, part) => afterFailing(members, left, part), type);
    case "all":
      return test.tests.map((part) => afterFailing(members, type, part)).reduce(join);
    default:
      return type;
  }
}

function only(type: ValueType, kinds: number): ValueType {
  const shared = type.kinds & kinds;
  // An integer may have overflowed, and a test that cannot pass still has its code compiled.
  return shared === 0 || kinds & NUMBER ? ofKinds(kinds) : withKinds(type, shared);
}

export function classTypeOf(members: Members, test: ObjectTest, type: ValueType): ValueType {
  return test.class ? members.typeNamed(test.class) : only(type, OBJECT);
}

/** What a value is once it has passed the test. `typeOf` gives the types of constants and pins. */
export function afterPassing(
  members: Members,
  type: ValueType,
  test: Test,
  typeOf: (operand: Expression) => ValueType = () => UNKNOWN,
): ValueType {
  switch (test.kind) {
    case "any":
    case "bind":
      return type;
    case "named":
      return afterPassing(members, type, test.test, typeOf);
    case "type":
      return only(type, BUILTIN_KINDS.get(test.type) || ANY);
    case "same": {
      const value = test.value.kind === "String" ? ofKinds(STRING) : typeOf(test.value);
      // An identical array may still hold references.
      return mayBe(value, ARRAY) ? type : value;
    }
    case "bounds": {
      const mayBeObjects = test.bounds.every(({ value }) => value.kind !== "Number" && mayBe(typeOf(value), OBJECT));
      const kinds = NUMBER | STRING | (mayBeObjects ? OBJECT : 0);
      return withKinds(type, type.kinds & kinds || kinds);
    }
    case "not": {
      const left = afterFailing(members, type, test.test);
      return mayBe(left, ANY) ? left : type;
    }
    case "array":
    case "every":
      return only(type, ARRAY);
    case "object":
      return classTypeOf(members, test, type);
    case "regex":
      return ofKinds(STRING);
    case "either":
      return test.tests.map((part) => afterPassing(members, type, part, typeOf)).reduce(join);
    case "all":
      return test.tests.reduce((left, part) => afterPassing(members, left, part, typeOf), type);
  }
}

/** What calling a getter gives. */
export function getterType(members: Members, object: ValueType, name: string): ValueType {
  const callee = members.callee(object, name);
  const type = callee ? returnType(callee.info, object) : UNKNOWN;
  return type.kinds === 0 ? UNKNOWN : type;
}

/** Follows a test in the order in which it runs: evaluates its pins, and lists its bindings with their types. */
export function followTest(typer: ExpressionTyper, test: Test, type: ValueType): [BindingPattern, ValueType][] {
  const { members, variables } = typer;
  const bindings: [BindingPattern, ValueType][] = [];
  const follow = (part: Test, value: ValueType): void => {
    for (const operand of operandsOf(part)) variables.perhaps(() => typer.evaluate(operand));
    switch (part.kind) {
      case "bind":
        return void bindings.push([part.node, value]);
      case "not":
        return follow(part.test, value);
      case "either":
        return part.tests.forEach((alternative) => follow(alternative, value));
      case "all": {
        const typeOf = (operand: Expression): ValueType => typer.noted(operand);
        for (const each of part.tests) if (each.kind !== "bind") follow(each, value);
        // A binding is made once every part has passed.
        for (const each of part.tests)
          if (each.kind === "bind") follow(each, afterPassing(members, value, part, typeOf));
        return;
      }
      case "array":
        for (const { test, isOptional } of part.entries) {
          const first = bindings.length;
          follow(test, elementOf(value));
          for (const binding of isOptional ? bindings.slice(first) : []) binding[1] = join(binding[1], ofKinds(NULL));
        }
        return void (part.rest && follow(part.rest, ofKinds(ARRAY)));
      case "every":
        return [part.key, part.value].forEach((each) => each && follow(each, UNKNOWN));
      case "object": {
        const object = classTypeOf(members, part, value);
        for (const { name, isCall, test } of part.fields)
          follow(test, isCall ? getterType(members, object, name) : typer.propertyType(object, name));
        return;
      }
      case "regex":
        return part.fields.forEach((field) => follow(field.test, ofKinds(STRING | NULL)));
    }
  };
  follow(test, type);
  return bindings;
}
