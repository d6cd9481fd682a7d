import type { Message, Range } from "../../diagnostics/diagnostic.js";
import type { Settings } from "../../options.js";
import type { Kind, NodeOf, Program } from "../../syntax/tree.js";
import type { ProgramIndex } from "../program/program-index.js";
import type { Inference, Scope } from "../types/inference.js";

/** What a check can see at the node that it is given. */
export interface Checker {
  source: string;
  program: Program;
  settings: Settings;
  index: ProgramIndex;
  inference: Inference;
  scope: Scope;
  report(message: Message, range: Range): void;
}

/** One feature's checks, by kind of node. They report and change nothing. */
export type Checks = { [K in Kind]?: (node: NodeOf<K>, checker: Checker) => void };
