// The facts that a file gives the index.
import { stringValue } from "../../syntax/literals.js";
import { globalCallee } from "../../syntax/queries.js";
import type { Node, Program } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";
import { addDoubleFacts } from "../hooks/doubles.js";
import { addHydratorFacts } from "../hooks/hydrators.js";
import { addPeekFacts } from "../hooks/peeks.js";
import { addRecipientFacts } from "../hooks/recipients.js";
import { addOperatorFacts } from "../operators/facts.js";
import { addImportedTypes, addWriteFacts } from "../types/deduced/facts.js";
import { addVersionFacts } from "../versions/facts.js";
import type { FileFacts } from "./fact-source.js";
import { FactWriter, KEYS, takesReference } from "./file-facts.js";
import { constantType, describeClass, describeFunction } from "./signatures-from-tree.js";

/** Facts that only one feature writes and reads. The tree may be skimmed, so the source comes with it. */
function addFeatureFacts(writer: FactWriter, program: Program, source: string): void {
  addDoubleFacts(writer, source);
  addHydratorFacts(writer, program, source);
  addPeekFacts(writer, source);
  addRecipientFacts(writer, program, source);
  addOperatorFacts(writer, program, source);
  addImportedTypes(writer, program);
  addWriteFacts(writer, source);
}

function definedName(node: Node): string | null {
  const name = node.kind === "Call" && globalCallee(node) === "define" ? node.args.items[0]?.value : undefined;
  return name?.kind === "String" ? stringValue(name.text) : null;
}

export function summarize(program: Program, source: string): FileFacts {
  const writer = new FactWriter();
  const addConstant = (name: string, type: unknown): void => {
    writer.add(KEYS.constant(name), type);
    if (/(?:^|\\)is$/.test(name)) writer.add(KEYS.constantIs);
  };
  walk(program, (node) => {
    addVersionFacts(writer, node, source);
    switch (node.kind) {
      case "Class":
        return writer.addClass(describeClass(node, { program, source }));
      case "Function":
        return writer.add(KEYS.function(node.fullName), describeFunction(node, node.fullName, null));
      case "Closure":
        return takesReference(node) ? writer.add(KEYS.takesReference("")) : undefined;
      case "ConstantGroup":
        for (const { name, value } of node.parent?.kind === "Class" ? [] : node.items)
          addConstant(node.namespace === "" ? name.text : `${node.namespace}\\${name.text}`, constantType(value));
        return;
      case "Call": {
        const name = definedName(node);
        // A definition that runs late may lose to another one, so its value tells nothing.
        if (name !== null) addConstant(name, null);
      }
    }
  });
  addFeatureFacts(writer, program, source);
  return writer.facts;
}
