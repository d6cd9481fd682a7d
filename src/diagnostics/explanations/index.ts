import * as composer from "../catalogue/composer.js";
import * as coverage from "../catalogue/coverage.js";
import * as failures from "../catalogue/failures.js";
import * as formatting from "../catalogue/formatting.js";
import * as hooks from "../catalogue/hooks.js";
import * as operators from "../catalogue/operators.js";
import * as patterns from "../catalogue/patterns.js";
import * as project from "../catalogue/project.js";
import * as syntax from "../catalogue/syntax.js";
import * as vendor from "../catalogue/vendor.js";
import * as versions from "../catalogue/versions.js";
import type { Message } from "../diagnostic.js";
import type { Explanation, Explanations } from "./explanation.js";
import { composerExplanations } from "./composer.js";
import { coverageExplanations } from "./coverage.js";
import { failureExplanations } from "./failures.js";
import { formattingExplanations } from "./formatting.js";
import { hookExplanations } from "./hooks.js";
import { operatorExplanations } from "./operators.js";
import { patternsExplanations } from "./patterns.js";
import { projectExplanations } from "./project.js";
import { syntaxExplanations } from "./syntax.js";
import { vendorExplanations } from "./vendor.js";
import { versionsExplanations } from "./versions.js";

export type Explained = Explanation & Pick<Message, "code" | "severity">;

type Catalogue = Record<string, Pick<Message, "code" | "severity">>;

function joined(catalogue: Catalogue, explanations: Explanations): Explained[] {
  // One code may have several wordings.
  const severities = new Map(Object.values(catalogue).map(({ code, severity }) => [code, severity]));
  return Array.from(severities, ([code, severity]) => ({ code, severity, ...explanations[code] }));
}

/** By the headings of the reference page. */
export const AREAS: Record<string, Explained[]> = {
  Syntax: joined(syntax, syntaxExplanations),
  Operators: joined(operators, operatorExplanations),
  "Certain failures": joined(failures, failureExplanations),
  Hooks: joined(hooks, hookExplanations),
  Patterns: joined(patterns, patternsExplanations),
  "Pattern warnings": joined(coverage, coverageExplanations),
  "PHP versions": joined(versions, versionsExplanations),
  "Vendor code and templates": joined(vendor, vendorExplanations),
  Projects: joined(project, projectExplanations),
  Composer: joined(composer, composerExplanations),
  Formatting: joined(formatting, formattingExplanations),
};

export const EXPLAINED: Explained[] = Object.values(AREAS).flat();
