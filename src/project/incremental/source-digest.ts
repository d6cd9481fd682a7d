import { digestOf } from "../system/index.js";

/** What the cache knows a source by. The same bytes give other results where they are only read. */
export function sourceDigest(bytes: Buffer, isPlain: boolean): string {
  return isPlain ? digestOf("plain\0", bytes) : digestOf(bytes);
}
