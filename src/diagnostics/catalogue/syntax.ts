import { error, note, warning } from "./entry.js";

export const unexpectedToken = error("syntax", (found: string, expected?: string) => [
  `Unexpected ${found.length > 40 ? `${found.slice(0, 36)}..."` : found}${expected ? `, expected ${expected}` : ""}`,
]);

export const unterminated = error("unterminated", (what: string, closer: string) => [
  `This ${what} never ends`,
  `Close it with ${closer}`,
]);

export const strayByte = error("stray-byte", (byte: string) => [
  `Byte 0x${byte.charCodeAt(0).toString(16).padStart(2, "0")} cannot stand in PHP code`,
  "Remove it",
]);

export const wideEncoding = error("wide-encoding", (encoding: string) => [
  `This file is saved as ${encoding}, which PHP cannot run`,
  "Save it as UTF-8",
]);

export const nonAssociative = error("non-associative", (operator: string) => [
  `"${operator}" cannot follow another comparison`,
  "Add parentheses to say which comes first",
]);

export const conflictingModifiers = error("conflicting-modifiers", (earlier: string) => [
  `This modifier cannot be combined with "${earlier}"`,
  "Remove one of them",
]);

export const misplacedModifier = error("misplaced-modifier", (modifier: string, owner: string) => [
  `"${modifier}" cannot stand on ${owner}`,
  "Remove it",
]);

export const notWritable = error("not-writable", () => [
  "This expression cannot be written to",
  "Use a variable, an offset or a property",
]);

export const tooDeep = error("too-deep", (limit: number) => [
  `This code is nested more than ${limit} levels deep`,
  "Split it into several statements",
]);

export const notConstant = error("not-constant", (operator: string) => [
  `"${operator}" cannot be used in a constant expression`,
  "Compute the value in a function or a constructor",
]);

export const shortOpenTag = warning("short-open-tag", () => [
  'This file is compiled as if "<?" opens code, which holds only where short_open_tag is on',
  'Write "<?php"',
]);

export const notFormatted = note("not-formatted", (reason: string) => [
  `Written without formatting, because ${reason}`,
]);
