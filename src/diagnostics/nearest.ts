import { closest, distance } from "fastest-levenshtein";

/** The candidate that a misspelt name most likely means, if any is close enough to suggest. */
export function nearest(name: string, candidates: string[]): string | undefined {
  const best = candidates.length > 0 ? closest(name, candidates) : undefined;
  return best !== undefined && distance(name.toLowerCase(), best.toLowerCase()) <= Math.max(2, name.length / 2)
    ? best
    : undefined;
}
