import { modelOf } from "../../syntax/model.js";
import type { Program } from "../../syntax/tree.js";
import type { FactWriter } from "../program/file-facts.js";
import { LIBRARY_KEYS, TWIG_EXTENSION } from "./table.js";

export function addLibraryFacts(writer: FactWriter, program: Program): void {
  if (modelOf(program).mentionsOf(TWIG_EXTENSION).length > 0) writer.add(LIBRARY_KEYS.twigExtension);
}
