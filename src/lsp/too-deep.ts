/** A build moves a tree that overflows the stack to a worker with a larger one. The editor says nothing of such a file. */
export function isTooDeep(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

export function unlessTooDeep<Result>(work: () => Result): Result | null {
  try {
    return work();
  } catch (error) {
    if (!isTooDeep(error)) throw error;
    return null;
  }
}
