// Facts that only one feature writes and reads. The tree may be skimmed, so the source comes with it.
import type { Program } from "../../syntax/tree.js";
import { addOperatorFacts } from "../operators/facts.js";
import { addImportedTypes, addNullDefaults, addWriteFacts } from "../types/facts.js";
import { addVersionFacts } from "../versions/facts.js";
import type { FactWriter } from "./file-facts.js";

export function addFeatureFacts(writer: FactWriter, program: Program, source: string): void {
  addOperatorFacts(writer, program, source);
  addImportedTypes(writer, program);
  addNullDefaults(writer, program);
  addWriteFacts(writer, source);
  addVersionFacts(writer, program, source);
}
