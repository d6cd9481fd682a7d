// The warnings about patterns and `match`.
import { note, warning } from "./entry.js";

const CASES_SHOWN = 8;

const didYouMean = (nearest: string | undefined, otherwise: string): string =>
  nearest === undefined ? otherwise : `Did you mean ${nearest}?`;

export const missingCases = warning("missing-cases", (cases: string[], hasGuards: boolean) => [
  `This match does not handle ${cases.slice(0, CASES_SHOWN).join(", ")}${cases.length > CASES_SHOWN ? " and more" : ""}`,
  `Add the missing arms, or a default${hasGuards ? ". An arm with a guard does not count" : ""}`,
]);

export const unreachableArm = warning("unreachable-arm", () => [
  "Earlier arms take every value that this condition matches",
  "Remove it, or move it above them",
]);

export const matchTooComplex = note("match-too-complex", (steps: number) => [
  `The check for missing and unreachable arms gave up on this match after ${steps} steps`,
  "Split it into matches that each test fewer parts of the value",
]);

export const impossiblePattern = warning("impossible-pattern", (subject: string | null) => [
  subject === null ? "No value can match this pattern" : `This pattern never matches, because the value is ${subject}`,
  subject === null
    ? "Compare its parts with each other, and its fields with the types that the class declares"
    : "Correct the pattern, or remove the test",
]);

export const logicalAlternative = warning("logical-alternative", (operator: string, spelling: string) => [
  `"${operator}" ends the pattern, so what follows it is not compared with the value`,
  `Write ${spelling}`,
]);

export const forgottenPin = warning("forgotten-pin", (name: string) => [
  `This takes any value and binds it to $${name}, whose own value is never read`,
  `Write ^$${name} to compare with the variable, or bind another name`,
]);

export const forgottenIs = warning("forgotten-is", (name: string) => [
  `Without "is", ${name} is read as a constant, and there is none of that name`,
  `Write is ${name}, or make every condition a pattern with match (...) is {`,
]);

export const pinOfOwnBinding = warning("pin-of-own-binding", (name: string) => [
  `This pin sees $${name} as it was before the match, since bindings are assigned last`,
  `Bind a second name, and compare it with $${name} in a guard or after the test`,
]);

export const partlyBound = warning("partly-bound", (name: string) => [
  `$${name} is not bound by every condition of this arm`,
  `Bind $${name} in each condition, or give each its own arm`,
]);

export const notAType = warning("not-a-type", (word: string, meant: string | null) => [
  `"${word}" is not a type, so this asks for a class of that name and is false`,
  meant === null ? `Call is_${word}()` : `Write ${meant}`,
]);

export const constantAsClass = warning("constant-as-class", (name: string) => [
  `${name} is a constant, but a bare name in a pattern means a class`,
  `Write ^${name} to compare with the constant`,
]);

export const unknownClass = warning(
  "unknown-class",
  (name: string, meant: string | undefined, needsImport: boolean) => [
    `There is no class or named pattern ${name}, so this never matches`,
    needsImport
      ? `Add "use ${meant};"`
      : didYouMean(meant, "Import the one that is meant, or declare it in a source of this build"),
  ],
);

export const unknownConstant = warning(
  "unknown-constant",
  (owner: string, isEnum: boolean, name: string, nearest: string | undefined) => [
    `${owner} has no ${isEnum ? "case" : "constant"} ${name}, so this throws when it is reached`,
    didYouMean(nearest, `Declare it in ${owner}, or remove the test`),
  ],
);

export const unknownField = warning(
  "unknown-field",
  (owner: string, name: string, isCall: boolean, nearest: string | undefined) => [
    `${owner} has no ${isCall ? `method ${name}()` : `property $${name}`}`,
    didYouMean(nearest, "Remove the field"),
  ],
);

export const unreadableField = warning(
  "unreadable-field",
  (member: string, reason: string, other: string | undefined) => [
    `${member} is ${reason}, so this pattern throws when it reads it`,
    didYouMean(other, "Make it public, or test a public getter"),
  ],
);
