// What a file tells the rest of the build about the way in which it uses properties.
import type { Program } from "../../syntax/tree.js";
import type { FactWriter } from "../program/file-facts.js";
import { addDoubleFacts } from "./doubles.js";
import { addHydratorFacts } from "./hydrators.js";
import { addPeekFacts } from "./peeks.js";
import { addRecipientFacts } from "./recipients.js";

export function addHookFacts(writer: FactWriter, program: Program, source: string): void {
  addDoubleFacts(writer, source);
  addHydratorFacts(writer, program, source);
  addPeekFacts(writer, source);
  addRecipientFacts(writer, program, source);
}
