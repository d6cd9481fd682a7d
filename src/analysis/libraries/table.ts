// The classes of other people's libraries that compare or add a program's values.
import { fold } from "../../syntax/names.js";

export interface Library {
  className: string;
  /** Whether the files beside the class's own share its work. */
  takesDirectory?: true;
}

export const COLLECTION = "Illuminate\\Support\\Collection";
export const CRITERIA_VISITOR = "Doctrine\\Common\\Collections\\Expr\\ClosureExpressionVisitor";
export const TWIG_ENVIRONMENT = "Twig\\Environment";
export const TWIG_EXTENSION = "Howdah\\Twig\\OperatorExtension";

/** Symfony's constraints, with the operator that the validator of each applies. */
export const CONSTRAINTS = new Map(
  ["EqualTo", "NotEqualTo", "GreaterThan", "GreaterThanOrEqual", "LessThan", "LessThanOrEqual"].map((name) => [
    `Symfony\\Component\\Validator\\Constraints\\${name}`,
    name.endsWith("EqualTo") ? "==" : "<=>",
  ]),
);

export const LIBRARIES: Library[] = [
  { className: COLLECTION, takesDirectory: true },
  { className: CRITERIA_VISITOR },
  { className: TWIG_ENVIRONMENT },
  ...[...CONSTRAINTS.keys()].map((constraint) => ({ className: `${constraint}Validator` })),
];

export const LIBRARY_KEYS = {
  /** The entry of "compileVendor" that an installed class of the table lacks. */
  unlisted: (className: string) => `unlisted:${fold(className)}`,
  /** True, if there is any such class. */
  anyUnlisted: "unlisted",
  /** True, if code names the extension for Twig. */
  twigExtension: "twig-extension",
};
