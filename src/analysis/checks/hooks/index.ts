import type { Checks } from "../checker.js";
import { hookDeclarationChecks } from "./declarations.js";
import { inheritanceChecks } from "./inheritance.js";

export const hookChecks: Checks[] = [hookDeclarationChecks, inheritanceChecks];
