import type { Checks } from "../checker.js";
import { newerSyntaxChecks } from "./syntax.js";

export const versionChecks: Checks[] = [newerSyntaxChecks];
