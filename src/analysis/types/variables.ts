import { ALIASED, ANY, join, mayBe, ofKinds, UNDEFINED, type ValueType } from "./value-type.js";

/** The variables at one point of a function. Null stands for a point that is never reached. */
export type State = Map<string, ValueType> | null;

export const ABSENT = ofKinds(UNDEFINED);
export const SHARED = ofKinds(ANY | ALIASED);
export const UNTRACKED = ofKinds(ANY | ALIASED | UNDEFINED);

export function copyOf(state: State): State {
  return state && new Map(state);
}

/** Widens `target` to cover `other`, and tells whether it grew. */
export function widen(target: Map<string, ValueType>, other: State): boolean {
  if (!other) return false;
  let grew = false;
  const cover = (name: string, before: ValueType | undefined, type: ValueType): void => {
    const after = join(before ?? ABSENT, type);
    if (after === (before ?? ABSENT)) return;
    target.set(name, after);
    grew = true;
  };
  for (const [name, type] of target) if (!other.has(name)) cover(name, type, ABSENT);
  for (const [name, type] of other) if (target.get(name) !== type) cover(name, target.get(name), type);
  return grew;
}

/** The state where two paths meet. It takes both states over. */
export function meet(a: State, b: State): State {
  if (a) widen(a, b);
  return a ?? b;
}

/** Tracks the variables of one function along its paths. */
export class Variables {
  state: State = new Map();
  /** For each open `try`, every state that its code has been in: an exception can come at any of them. */
  private readonly watchers: Map<string, ValueType>[] = [];
  private readonly isTracked: boolean;

  constructor(isTracked: boolean) {
    this.isTracked = isTracked;
  }

  get(name: string): ValueType {
    // PHP itself writes $http_response_header.
    if (!this.isTracked || !this.state || name === "http_response_header") return UNTRACKED;
    return this.state.get(name) ?? ABSENT;
  }

  /** Gives the name a new variable, which ends any reference that the old one was part of. */
  bind(name: string, type: ValueType): void {
    if (!this.isTracked || !this.state) return;
    this.state.set(name, type);
    for (const watcher of this.watchers) watcher.set(name, join(watcher.get(name) ?? ABSENT, type));
  }

  assign(name: string, type: ValueType): void {
    this.bind(name, mayBe(this.get(name), ALIASED) ? SHARED : type);
  }

  /** Runs `body` and returns a state that covers every moment of it. */
  watching(body: () => void): State {
    const watcher = copyOf(this.state);
    if (watcher) this.watchers.push(watcher);
    body();
    if (watcher) this.watchers.pop();
    return watcher;
  }

  /** Runs code that may be skipped. */
  perhaps<Result>(body: () => Result): Result {
    const skipped = copyOf(this.state);
    const result = body();
    this.state = meet(this.state, skipped);
    return result;
  }
}

/** Follows a script's top level as far as the build's own code shows. That is enough for a warning, but not for a rewrite. */
export class ScriptVariables extends Variables {
  private readonly isGlobal: (name: string) => boolean;

  constructor(isGlobal: (name: string) => boolean) {
    super(true);
    this.isGlobal = isGlobal;
  }

  override get(name: string): ValueType {
    const type = this.isGlobal(name) ? UNTRACKED : super.get(name);
    // Whatever includes the script may have set it.
    return mayBe(type, UNDEFINED) ? ofKinds(type.kinds | ANY) : type;
  }

  /** Other code has run in this scope. */
  forget(): void {
    for (const [name, type] of this.state ?? []) if (!mayBe(type, ALIASED)) this.bind(name, ABSENT);
  }
}
