import type { Settings } from "../../options.js";

/** What `howdah explain` prints and the reference page lists. A file here serves the catalogue's file of its name. */
export interface Explanation {
  /** Why the diagnostic is given, in one short sentence with no full stop. It is the row of the reference page. */
  reason: string;
  /** PHP without its open tag. A test requires that `wrong` gets this diagnostic, and that `fixed` gets none. */
  wrong: string;
  fixed: string;
  /** What the examples are compiled with, where the defaults will not do. */
  settings?: Partial<Settings>;
  /** The examples are commands, configuration or prose, because no single file can show the fault. */
  isAboutProject?: true;
}

/** By code. */
export type Explanations = Record<string, Explanation>;
