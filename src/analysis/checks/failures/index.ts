// Code that is certain to fail when it runs. Where the types leave any way for it to work, these say nothing.
import type { Checks } from "../checker.js";
import { operandChecks } from "./operands.js";
import { writeChecks } from "./writes.js";

export const failureChecks: Checks[] = [operandChecks, writeChecks];
