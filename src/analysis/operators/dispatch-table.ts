// A build's static operators as its runtime gets them.
import { createHash } from "node:crypto";
import type { DispatchTable, Shortcut } from "../../dispatch.js";
import type { ProgramIndex } from "../program/program-index.js";
import { isArithmetic } from "./operator-table.js";
import { STATIC_KEYS, type StaticOperator, staticOperatorsIn } from "./static-operators.js";
import { takes, textOf } from "./static-types.js";
import { once } from "../program/once.js";

function rowOf({ owner, method, types }: StaticOperator): string[] {
  return [`${owner}::${method}`, ...types.map(textOf)];
}

/**
 * Two builds in one process have the same name only if they have the same table. Null if the build has none.
 * Output is full of this name, so it follows from the project where that can be told from others. Otherwise the names
 * of the build's classes will do, since no other build declares them.
 */
export const buildNameOf = once((index: ProgramIndex): string | null => {
  const { all } = staticOperatorsIn(index);
  if (all.length === 0) return null;
  const parts = index.has(STATIC_KEYS.identity)
    ? index.all<string>(STATIC_KEYS.identity)
    : new Set(all.map((one) => (one.isOwn ? one.owner : [one.symbol, ...rowOf(one)].join(" "))));
  return `Build_${createHash("sha256")
    .update([...parts].join("\n"))
    .digest("hex")
    .slice(0, 8)}`;
});

/** A preset's operator that only calls a method, for the operands that no other operator can take. */
function shortcutsOf(index: ProgramIndex, operator: StaticOperator): Shortcut[] {
  const { symbol, types, forwardsTo: method } = operator;
  if (method === undefined || !isArithmetic(symbol) || types.length < 2 || types[0].length > 1) return [];
  const [[left]] = types[0];
  const rivals = staticOperatorsIn(index)
    .of(symbol)
    .filter((other) => other !== operator && takes(index, other.types[0], { name: left, isExact: true }) !== false);
  const right = types[1]
    .flat()
    .filter((name) => rivals.every(({ types }) => takes(index, types[1], { name }) === false));
  return right.length > 0 ? [{ symbol, left, right, method }] : [];
}

export function dispatchTableOf(index: ProgramIndex): DispatchTable | null {
  const build = buildNameOf(index);
  if (build === null) return null;
  const operators = staticOperatorsIn(index);
  const rows: Record<string, string[][]> = {};
  for (const operator of operators.all) (rows[operator.symbol] ??= []).push(rowOf(operator));
  const owners = new Set(operators.all.flatMap(({ isOwn, owner }) => (isOwn ? [owner] : [])));
  return {
    build,
    rows,
    ownClasses: [...owners].map((name) => [name, operators.rankOf(name)]),
    shortcuts: operators.all.flatMap((operator) => shortcutsOf(index, operator)),
  };
}
