// The facts that a file gives the index.
import { stringValue } from "../../syntax/literals.js";
import { modelOf } from "../../syntax/model.js";
import type { Program } from "../../syntax/tree.js";
import { addCoverageFacts } from "../coverage/facts.js";
import { addHookFacts } from "../hooks/facts.js";
import { addOperatorFacts } from "../operators/facts.js";
import { addPatternFacts } from "../patterns/facts.js";
import { addInferenceFacts } from "../types/facts.js";
import { addVersionFacts } from "../versions/facts.js";
import type { FileFacts } from "./fact-source.js";
import { FactWriter, KEYS, takesReference } from "./file-facts.js";
import { constantType, describeClass, describeFunction } from "./signatures-from-tree.js";
import { addLibraryFacts } from "../libraries/facts.js";

/** Each feature has facts that it alone writes and reads. */
const FEATURE_FACTS: ((writer: FactWriter, program: Program, source: string) => void)[] = [
  addHookFacts,
  addOperatorFacts,
  addPatternFacts,
  addInferenceFacts,
  addVersionFacts,
  addCoverageFacts,
  addLibraryFacts,
];

export function summarize(program: Program, source: string): FileFacts {
  const writer = new FactWriter();
  const addConstant = (name: string, type: unknown): void => {
    writer.add(KEYS.constant(name), type);
    if (/(?:^|\\)is$/.test(name)) writer.add(KEYS.constantIs);
  };
  const model = modelOf(program);
  for (const node of model.all("Class")) writer.addClass(describeClass(node, { program, source }));
  for (const node of model.all("Function"))
    writer.add(KEYS.function(node.fullName), describeFunction(node, node.fullName, null));
  if (model.all("Closure").some(takesReference)) writer.add(KEYS.takesReference(""));
  for (const { items, namespace, parent } of model.all("ConstantGroup"))
    for (const { name, value } of parent!.kind === "Class" ? [] : items)
      addConstant(namespace === "" ? name.text : `${namespace}\\${name.text}`, constantType(value));
  for (const name of model.callsOf("define").map(({ args }) => args.items[0]?.value))
    // A definition that runs late may lose to another one, so its value tells nothing.
    if (name?.kind === "String") addConstant(stringValue(name.text), null);
  for (const add of FEATURE_FACTS) add(writer, program, source);
  return writer.facts;
}
