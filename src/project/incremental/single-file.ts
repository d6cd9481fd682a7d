// One file with no project around it.
import type { NamedPattern } from "../../analysis/patterns/facts.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { embeddedRuntime, RUNTIME_SLOT } from "../../runtime/index.js";
import type { Settings } from "../../options.js";
import { toBytes } from "../../syntax/bytes.js";
import { FactTable } from "./fact-table.js";
import { Pool } from "./pool.js";
import type { Outcomes } from "./tasks.js";

export interface CompiledAlone {
  /** Null if there are errors. */
  bytes: Buffer | null;
  mappings: string | null;
  diagnostics: Diagnostic[];
}

/** Without a `runtimeDirectory`, the output carries the parts of the runtime that it needs. `patterns` are of other files. */
export async function compileAlone(
  bytes: Buffer,
  path: string,
  settings: Settings,
  runtimeDirectory?: string,
  patterns: NamedPattern[] = [],
): Promise<CompiledAlone> {
  const source = bytes.toString("latin1");
  const input = {
    path,
    source,
    settings,
    runtimeDirectory: runtimeDirectory === undefined ? null : toBytes(runtimeDirectory),
  };
  const pool = new Pool(new FactTable(), 0);
  let output!: Outcomes["alone"];
  await pool.run([
    { task: { kind: "alone", input, patterns }, weight: source.length, done: (outcome) => (output = outcome) },
  ]);
  pool.close();
  const { code, mappings, runtimeNames, diagnostics } = output;
  if (diagnostics.some(({ severity }) => severity === "error")) return { bytes: null, mappings: null, diagnostics };
  const slot = code !== null && runtimeDirectory === undefined && runtimeNames ? code.lastIndexOf(RUNTIME_SLOT) : -1;
  const text =
    slot < 0
      ? (code ?? source)
      : code!.slice(0, slot) +
        embeddedRuntime(runtimeNames!, output.dispatch) +
        code!.slice(slot + RUNTIME_SLOT.length);
  return { bytes: Buffer.from(text, "latin1"), mappings, diagnostics };
}
