import type { Program } from "../../syntax/tree.js";
import type { FactWriter } from "../program/file-facts.js";

export function addVersionFacts(_writer: FactWriter, _program: Program, _source: string): void {}
