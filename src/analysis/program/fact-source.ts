/**
 * What one file tells the rest of the build, as plain JSON by key, such as `class:app\money` or `operator:+`.
 * It holds no position and no path, so editing a method body leaves it as it was.
 */
export type FileFacts = Record<string, unknown>;

/**
 * The facts of a whole build: for a key, the value from every file that has it, in a stable order.
 * A file's output depends on other files through this call alone, so a cache can record the keys.
 */
export interface FactSource {
  get(key: string): readonly unknown[];
}

const NONE: readonly unknown[] = [];

export function mergeFacts(files: Iterable<FileFacts>): FactSource {
  const merged = new Map<string, unknown[]>();
  for (const facts of files) {
    for (const [key, value] of Object.entries(facts)) {
      const values = merged.get(key);
      if (values) values.push(value);
      else merged.set(key, [value]);
    }
  }
  return { get: (key) => merged.get(key) ?? NONE };
}
