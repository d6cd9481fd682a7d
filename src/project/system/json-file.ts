import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { createRequire } from "node:module";
import type { ErrorObject, ValidateFunction } from "ajv";
import type * as Jsonc from "jsonc-parser";
import { fileSystem, invalidJson } from "../../diagnostics/catalogue/project.js";
import type { Diagnostic, Message, Range } from "../../diagnostics/diagnostic.js";
import { locate } from "../../diagnostics/locate.js";
import { toBytes } from "../../syntax/bytes.js";
import { about, ConfigurationError, refusal } from "./failure.js";
import { statIfAny } from "./files.js";

// These take longer to load than a small build takes to run, so they wait until they are needed.
const require = createRequire(import.meta.url);
export const jsonc = (): typeof Jsonc => require("jsonc-parser");

const validators = new Map<string, ValidateFunction>();

export function schemaPath(name: string): URL {
  return new URL(`../../../schemas/${name}.schema.json`, import.meta.url);
}

export function violationsOf(schema: "howdah" | "manifest", value: unknown): ErrorObject[] {
  if (!validators.has(schema)) {
    const { Ajv }: typeof import("ajv") = require("ajv");
    const ajv = new Ajv({ allErrors: true, verbose: true, allowUnionTypes: true, meta: false, validateSchema: false });
    validators.set(schema, ajv.compile(JSON.parse(fs.readFileSync(schemaPath(schema), "utf8"))));
  }
  const validate = validators.get(schema)!;
  return validate(value) ? [] : validate.errors!;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A JSON file as people save it, with messages that point into it. */
export class JsonFile {
  /** Without a byte-order mark. */
  readonly text: string;
  readonly hasByteOrderMark: boolean;
  readonly value: unknown;
  private readonly shownAs: string;
  private readonly isUtf8: boolean;

  constructor(file: string, shownAs: string) {
    this.shownAs = shownAs;
    // Reading one would wait for a writer.
    if (statIfAny(file)?.isFIFO())
      throw new ConfigurationError([about(shownAs, fileSystem("read this file", "it is a named pipe"))]);
    let bytes: Buffer;
    try {
      bytes = fs.readFileSync(file);
    } catch (error) {
      throw new ConfigurationError([about(shownAs, refusal("read this file", error))]);
    }
    if (bytes.subarray(0, 4).includes(0))
      throw new ConfigurationError([about(shownAs, invalidJson("it is saved as UTF-16", "Save it as UTF-8"))]);
    this.isUtf8 = isUtf8(bytes);
    this.hasByteOrderMark = bytes.toString("utf8", 0, 3) === "\ufeff";
    this.text = bytes.toString("utf8", this.hasByteOrderMark ? 3 : 0);
    try {
      this.value = JSON.parse(this.text);
    } catch {
      throw new ConfigurationError([this.syntaxError()]);
    }
  }

  /** For a file whose every string counts, or that is to be written back. */
  requireUtf8(): this {
    if (this.isUtf8) return this;
    const start = this.text.indexOf("\ufffd");
    throw new ConfigurationError([
      this.at({ start, end: start + 1 }, invalidJson("it is not UTF-8", "Save it as UTF-8")),
    ]);
  }

  private syntaxError(): Diagnostic {
    const errors: Jsonc.ParseError[] = [];
    jsonc().parse(this.text, errors, { disallowComments: true, allowEmptyContent: false });
    const { offset, length, error } = errors[0] ?? { offset: 0, length: 0, error: 1 };
    const before = this.text.slice(0, offset).trimEnd();
    if (before.endsWith(",") && /[\]}]/.test(this.text[offset] ?? "")) {
      return this.at(
        { start: before.length - 1, end: before.length },
        invalidJson("a comma cannot follow the last item", "Remove it"),
      );
    }
    const words = jsonc()
      .printParseErrorCode(error)
      .replace(/(?<=.)[A-Z]/g, " $&")
      .toLowerCase();
    return this.at({ start: offset, end: offset + length }, invalidJson(words));
  }

  /** A message at the value, or the key, that a path of keys leads to. */
  diagnose(keys: Jsonc.JSONPath, message: Message, atKey = false): Diagnostic {
    const found = jsonc().findNodeAtLocation(jsonc().parseTree(this.text)!, keys);
    const { offset, length } = (atKey ? found?.parent?.children?.[0] : found) ?? { offset: 0, length: 0 };
    return this.at({ start: offset, end: offset + length }, message);
  }

  private at({ start, end }: Range, message: Message): Diagnostic {
    const inBytes = (offset: number): number => Buffer.byteLength(this.text.slice(0, offset));
    const [located] = locate(
      [{ ...message, start: inBytes(start), end: inBytes(end) }],
      this.shownAs,
      toBytes(this.text),
    );
    return { ...located, ...message };
  }
}
