// A build's static operators as its runtime gets them.
import { createHash } from "node:crypto";
import type { ProgramIndex } from "../program/program-index.js";
import { STATIC_KEYS, type StaticOperator, staticOperatorsIn } from "./static-operators.js";
import { textOf } from "./static-types.js";

const NAMES = new WeakMap<ProgramIndex, string>();

function rowOf({ owner, method, types }: StaticOperator): string[] {
  return [`${owner}::${method}`, ...types.map(textOf)];
}

/**
 * Two builds in one process have the same name only if they have the same table. Null if the build has none.
 * Output is full of this name, so it follows from the project where that can be told from others. Otherwise the names
 * of the build's classes will do, since no other build declares them.
 */
export function buildNameOf(index: ProgramIndex): string | null {
  const { all } = staticOperatorsIn(index);
  if (all.length === 0) return null;
  if (!NAMES.has(index)) {
    const parts = index.has(STATIC_KEYS.identity)
      ? index.all<string>(STATIC_KEYS.identity)
      : new Set(all.map((one) => (one.isOwn ? one.owner : [one.symbol, ...rowOf(one)].join(" "))));
    const hash = createHash("sha256").update([...parts].join("\n"));
    NAMES.set(index, `Build_${hash.digest("hex").slice(0, 8)}`);
  }
  return NAMES.get(index)!;
}

export function dispatchTableOf(
  index: ProgramIndex,
): { build: string; rows: Record<string, string[][]>; ownClasses: [string, string][] } | null {
  const build = buildNameOf(index);
  const operators = staticOperatorsIn(index);
  const rows: Record<string, string[][]> = {};
  for (const operator of operators.all) (rows[operator.symbol] ??= []).push(rowOf(operator));
  const owners = new Set(operators.all.flatMap(({ isOwn, owner }) => (isOwn ? [owner] : [])));
  return build === null ? null : { build, rows, ownClasses: [...owners].map((name) => [name, operators.rankOf(name)]) };
}
