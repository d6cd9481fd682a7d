export const TARGETS = ["8.1", "8.2", "8.3", "8.4", "8.5", "8.6"] as const;
export type Target = (typeof TARGETS)[number];

/** The rules of `~=`. They are fixed when a file is compiled. */
export interface ApproxSettings {
  numbers: "round" | number;
  arrays: "count" | "unordered";
  strings: number;
}

export type WarningLevel = "off" | "warning" | "error";

/** Everything but the index that decides a file's output. Plain JSON, so it can key a cache. */
export interface Settings {
  target: Target;
  format: "pretty" | "preserve";
  operators: "used" | "all";
  /** Before 8.4, `open` leaves a property public if it has only a set hook or a set visibility. */
  properties: "guarded" | "open";
  approx: ApproxSettings;
  /** Presets and classes whose static operators apply, in order. */
  adapters: string[];
  /** Levels by warning code. */
  warnings: Record<string, WarningLevel>;
  /** False guards every operand whatever its type: the reference that optimised output is tested against. */
  inference: boolean;
}

export const DEFAULT_SETTINGS: Settings = {
  target: "8.1",
  format: "pretty",
  operators: "used",
  properties: "guarded",
  approx: { numbers: "round", arrays: "count", strings: 0.5 },
  adapters: [],
  warnings: {},
  inference: true,
};

export function targetHas(target: Target, since: Target): boolean {
  return TARGETS.indexOf(target) >= TARGETS.indexOf(since);
}
