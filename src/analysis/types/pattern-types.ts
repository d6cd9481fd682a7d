import type { Pattern } from "../../syntax/tree.js";
import type { ExpressionTyper } from "./expressions.js";
import {
  ANY,
  ARRAY,
  BUILTIN_KINDS,
  elementOf,
  join,
  mayBe,
  NULL,
  NUMBER,
  OBJECT,
  ofKinds,
  STRING,
  UNKNOWN,
  type ValueType,
} from "./value-type.js";

/** What a value of type `subject` is once it has matched. Adds the pattern's bindings to the list. */
export function typeOfPattern(
  typer: ExpressionTyper,
  pattern: Pattern,
  subject: ValueType,
  bindings: [string, ValueType][],
): ValueType {
  const inner = (part: Pattern, type: ValueType): ValueType => typeOfPattern(typer, part, type, bindings);
  switch (pattern.kind) {
    case "GroupPattern":
      return inner(pattern.pattern, subject);
    case "BindingPattern":
      typer.note(pattern, typer.variables.get(pattern.name));
      bindings.push([pattern.name, subject]);
      return subject;
    case "TypePattern": {
      const { type } = pattern;
      const tested =
        type.kind === "Name" ? typer.members.typeNamed(type) : ofKinds(BUILTIN_KINDS.get(type.text) ?? ANY);
      return tested === UNKNOWN ? subject : pattern.nullable ? join(tested, ofKinds(NULL)) : tested;
    }
    case "ValuePattern": {
      const value = typer.evaluate(pattern.value);
      // An identical array may still hold references.
      return mayBe(value, ARRAY) ? subject : value;
    }
    case "BoundsPattern":
      return ofKinds(NUMBER | STRING);
    case "ArrayPattern":
      for (const element of pattern.elements) inner(element.pattern, elementOf(subject));
      return ofKinds(ARRAY);
    case "ObjectPattern": {
      const object = pattern.class ? typer.members.typeNamed(pattern.class) : ofKinds(OBJECT);
      for (const field of pattern.fields) inner(field.pattern, typer.propertyType(object, field.name));
      return object;
    }
    case "CompoundPattern":
      if (pattern.operator === "|") return pattern.patterns.map((part) => inner(part, subject)).reduce(join);
      return pattern.patterns.reduce((type, part) => inner(part, type), subject);
  }
}
