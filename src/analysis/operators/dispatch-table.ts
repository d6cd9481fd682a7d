// A build's static operators as its runtime gets them.
import { createHash } from "node:crypto";
import type { ProgramIndex } from "../program/program-index.js";
import { type StaticOperator, staticOperatorsIn } from "./static-operators.js";
import { textOf } from "./static-types.js";

const NAMES = new WeakMap<ProgramIndex, string>();

function rowOf({ owner, method, types }: StaticOperator): string[] {
  return [`${owner}::${method}`, ...types.map(textOf)];
}

/**
 * Two builds in one process have the same name only if they have the same table. Null if the build has none.
 * No other build declares the classes of this one, so their names will do, and a new signature changes no other file.
 */
export function buildNameOf(index: ProgramIndex): string | null {
  const { all } = staticOperatorsIn(index);
  if (all.length === 0) return null;
  if (!NAMES.has(index)) {
    const parts = new Set(all.map((one) => (one.isOwn ? one.owner : [one.symbol, ...rowOf(one)].join(" "))));
    NAMES.set(
      index,
      `Build_${createHash("sha256")
        .update([...parts].join("\n"))
        .digest("hex")
        .slice(0, 8)}`,
    );
  }
  return NAMES.get(index)!;
}

export function dispatchTableOf(index: ProgramIndex): { build: string; rows: Record<string, string[][]> } | null {
  const build = buildNameOf(index);
  const rows: Record<string, string[][]> = {};
  for (const operator of staticOperatorsIn(index).all) (rows[operator.symbol] ??= []).push(rowOf(operator));
  return build === null ? null : { build, rows };
}
