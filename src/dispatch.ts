// What analysis hands to the runtime, neither of which imports the other.

/** A build's static operators, as the runtime wants them. */
export interface DispatchTable {
  /** The last step of the namespace, such as `Build_1f0c93ab`. */
  build: string;
  /** By symbol: for each operator its method and the types of its parameters. */
  rows: Record<string, string[][]>;
  /** The build's own classes that have rows, each with a text that sorts it among them. */
  ownClasses: [name: string, rank: string][];
  shortcuts: Shortcut[];
  /** Whether the rows of its own classes are in a file for each class, so that git can merge branches that change two. */
  isSplit?: boolean;
}

/** `left symbol right` is a call of `left`'s method, for exactly that class and any of those types. */
export interface Shortcut {
  symbol: string;
  left: string;
  right: string[];
  method: string;
}
