export interface Edit {
  /** From the project's root. */
  name: string;
  text: string | Buffer;
  /** For the user to read. Without any, the file is left alone. */
  changes: string[];
}

/** Where a path in a tool's configuration must lead from now on, or undefined if it is right. */
export type Move = (way: string) => string | undefined;
