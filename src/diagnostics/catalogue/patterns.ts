import { error, warning } from "./entry.js";

export const operatorAfterPattern = error("operator-after-pattern", (operator: string) => [
  `"${operator}" cannot follow a pattern`,
  "Put the whole test in parentheses, or compute the value first and pin it with ^$name",
]);

export const mixedCombinators = error("mixed-combinators", () => [
  '"|" and "&" cannot be mixed in one pattern',
  "Add parentheses, as in (int & >0) | null",
]);

export const interpolatedString = error("interpolated-pattern", () => [
  "A string in a pattern cannot interpolate",
  "Assign the string to a variable and pin it with ^$name",
]);

export const pinnedExpression = error("pinned-expression", () => [
  "Only a variable or a constant can be compared with in a pattern",
  "Assign the value to a variable and pin it with ^$name",
]);

export const boundNotNumber = error("bound-not-number", () => [
  "A comparison in a pattern needs a number literal",
  "Bind the value and compare it afterwards, as in $a is (int & $n) && $n > $min",
]);

export const mistypedRange = error("mistyped-range", () => [
  '"..." does not make a range',
  "Write 1..=10 to include the end, or 1..<10 to leave it out",
]);

export const unboundedRange = error("unbounded-range", () => [
  "A range needs at least one bound",
  "Add a bound, or write int|float",
]);

export const positionalField = error("positional-field", () => [
  "A field of an object pattern needs its property's name",
  "Write name: pattern, or :$name to bind the property",
]);

export const misplacedRest = error("misplaced-rest", () => [
  '"..." must come last in an array pattern, and binds nothing',
  'End the pattern with "...]", and bind the whole array with & $all if you need the rest',
]);

export const badKey = error("bad-pattern-key", () => [
  "A key in an array pattern must be an integer or string literal",
  "Write the key as a literal",
]);

export const bareBinding = error("bare-binding", (name: string) => [
  `The pattern $${name} matches everything and overwrites $${name}`,
  `Write ^$${name} to compare with the variable, or ($${name}) to bind it`,
]);

export const bindingInAlternative = error("binding-in-alternative", (name: string) => [
  `$${name} cannot be bound inside an alternative`,
  `Bind the whole value, as in (a | b) & $${name}, or give each alternative its own arm`,
]);

export const duplicateBinding = error("duplicate-binding", (name: string) => [
  `$${name} is bound twice in this pattern`,
  "Use two names and compare them afterwards",
]);

export const reservedBinding = error("reserved-binding", (name: string) => [
  `$${name} cannot be bound`,
  `Write ^$${name} to compare with it`,
]);

export const mixedKeys = error("mixed-keys", () => [
  "An array pattern cannot mix elements with and without keys",
  "Give every element a key, such as 0 => pattern",
]);

export const duplicateKey = error("duplicate-key", (key: string) => [
  `Key ${key} appears twice in this pattern`,
  "Join the two patterns with &",
]);

export const emptyType = error("empty-type", (type: string) => [
  `No value has the type ${type}`,
  "Write null to test for no value",
]);

export const negatedSubject = error("negated-subject", () => [
  'It is unclear what "!" applies to here',
  "Write !($a is pattern) to negate the test, or (!$a) is pattern",
]);

export const missingCases = warning("missing-cases", (cases: string[]) => [
  `This match does not handle ${cases.join(", ")}`,
  "Add the missing arms, or a default",
]);

export const unreachableArm = warning("unreachable-arm", () => [
  "Earlier arms take every value that this condition matches",
  "Remove it, or move it above them",
]);

export const unknownField = warning("unknown-field", (owner: string, name: string, nearest: string | undefined) => [
  `${owner} has no property $${name}`,
  nearest === undefined ? "Remove the field" : `Did you mean ${nearest}?`,
]);

export const constantAsClass = warning("constant-as-class", (name: string) => [
  `${name} is a constant, but a bare name in a pattern means a class`,
  `Write ^${name} to compare with the constant`,
]);
