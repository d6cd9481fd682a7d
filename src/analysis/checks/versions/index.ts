import type { Checks } from "../checker.js";
import { behaviourChecks } from "./behaviour.js";
import { callableChecks } from "./callables.js";
import { constantChecks } from "./constants.js";
import { libraryChecks } from "./library.js";
import { partialChecks } from "./partials.js";
import { newerSyntaxChecks } from "./syntax.js";
import { traitChecks } from "./traits.js";

export const versionChecks: Checks[] = [
  newerSyntaxChecks,
  traitChecks,
  behaviourChecks,
  libraryChecks,
  partialChecks,
  constantChecks,
  callableChecks,
];
