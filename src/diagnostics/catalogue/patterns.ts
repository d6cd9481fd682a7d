import { error, warning } from "./entry.js";

export const operatorAfterPattern = error("operator-after-pattern", (operator: string) => [
  `"${operator}" cannot follow a pattern`,
  "Put the whole test in parentheses, or pin the value with ^(expression)",
]);

export const mixedCombinators = error("mixed-combinators", () => [
  '"|" and "&" cannot be mixed in one pattern',
  "Add parentheses, as in (int & >0) | null",
]);

export const interpolatedString = error("interpolated-pattern", () => [
  "A string in a pattern cannot interpolate",
  'Pin it as an expression, as in ^("id-$id")',
]);

export const pinnedExpression = error("pinned-expression", () => [
  "This value needs a pin with parentheses to be compared with in a pattern",
  "Write ^(expression), as in ^(Limits::$top) or ^($user->id())",
]);

export const boundNotNumber = error("bound-not-number", (spelling?: string) => [
  "A bound in a pattern must be a number, a class constant or a pin",
  spelling ? `Write ${spelling}` : "Pin any other value, as in >^$min or >^(limit())",
]);

export const mistypedRange = error("mistyped-range", (dots: string, low: string, high: string) => [
  `"${dots}" does not make a range`,
  `Write ${low}..=${high} to include the end, or ${low}..<${high} to leave it out`,
]);

export const unboundedRange = error("unbounded-range", () => [
  "A range needs at least one bound",
  "Add a bound, or write int|float",
]);

export const positionalField = error("positional-field", (owner: string, variable?: string) => [
  "A field of an object pattern needs its property's name",
  variable
    ? `Write ${owner}(:${variable}) to bind the property of that name, or ${owner}(name: ${variable})`
    : `Write ${owner}(name: pattern), or ${owner}(:$name) to bind the property`,
]);

export const foreignPattern = error("foreign-pattern", (found: string, spelling: string) => [
  `A pattern is not written with ${found}`,
  `Write ${spelling}`,
]);

export const ambiguousNegation = error("ambiguous-negation", (operator: string) => [
  `It is unclear whether "!" applies to what follows the "${operator}"`,
  `Write (!p) ${operator} q, or !(p ${operator} q)`,
]);

export const closureAsCondition = error("closure-as-condition", (operator: string) => [
  `"${operator}" would test the closure that "?" makes, which is always true`,
  "Join patterns with & or |, or write an arrow function",
]);

export const guardedDefault = error("guarded-default", () => [
  "A default arm cannot have a guard",
  "Write the arm with the pattern mixed, as in mixed if $condition",
]);

export const misplacedRest = error("misplaced-rest", (isSecond: boolean) =>
  isSecond
    ? ['An array pattern can have only one "..."', "Remove one of them"]
    : ['"..." must come last in an array pattern with keys', "Move it to the end"],
);

export const optionalWithoutKey = error("optional-without-key", () => [
  "Only an element with a key can be optional, in a pattern whose elements all have keys",
  "Give every element a key, as in [0 => int, ?1 => string]",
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
  `$${name} is not bound by every alternative`,
  "Bind the same variables in each alternative, or give each its own arm",
]);

export const misplacedBinding = error("misplaced-binding", (name: string, place: string) => [
  `$${name} cannot be bound ${place}`,
  "Write mixed to accept any value, and bind outside it",
]);

export const unknownGroup = error("unknown-group", (name: string, nearest: string | undefined) => [
  `The regular expression has no group named ${name}`,
  nearest === undefined ? `Name a group, as in (?<${name}>...)` : `Did you mean ${nearest}?`,
]);

export const regexWithoutDelimiters = warning("regex-without-delimiters", () => [
  "This regular expression has no delimiters, so preg_match() will refuse it",
  "Put it between slashes, as in regex('/^\\d+$/')",
]);

export const nestedPatternDeclaration = error("nested-pattern-declaration", () => [
  "A pattern can be named only at the top level of a file or a namespace",
  "Move the declaration there",
]);

export const patternNameTaken = error("pattern-name-taken", (name: string, by: string) => [
  `${name} is also the name of ${by}`,
  "Give the pattern another name",
]);

export const contextInNamedPattern = error("context-in-named-pattern", (what: string) => [
  `A named pattern cannot use ${what}, which depends on where it stands`,
  "Use a literal, a constant or a class name, or add the test with & where the pattern is used",
]);

export const recursivePattern = error("recursive-pattern", (name: string) => [
  `The pattern ${name} refers to itself`,
  "Match one level, and check what is nested in it with a function that calls itself",
]);

export const patternTooLarge = error("pattern-too-large", (limit: number) => [
  `This pattern has more than ${limit} parts once the named patterns in it are written out`,
  "Check the repeated part in a function of its own",
]);

export const patternAsClass = warning("pattern-as-class", (name: string) => [
  `${name} is a named pattern, not a class`,
  `Test a value with "is ${name}", and add fields as in ${name} & object(name: pattern)`,
]);

export const brokenPackagePattern = error("broken-package-pattern", (name: string) => [
  `The installed packages declare the pattern ${name} twice, or in a form that cannot be used`,
  "Update or rebuild the package that declares it",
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
