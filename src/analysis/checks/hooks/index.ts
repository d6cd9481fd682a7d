import type { Checks } from "../checker.js";
import { argumentChecks } from "./arguments.js";
import { hookDeclarationChecks } from "./declarations.js";
import { inheritanceChecks } from "./inheritance.js";
import { libraryChecks } from "./libraries.js";

export const hookChecks: Checks[] = [hookDeclarationChecks, inheritanceChecks, libraryChecks, argumentChecks];
