/** Holds the answers that `once` has worked out about it. */
export interface Remembering {
  answers?: Map<unknown, unknown>;
}

/**
 * Makes a question about an index or a class one that is worked out once. The subject holds the answer, because in a
 * WeakMap an answer that leads back to its subject keeps the file's whole tree alive until a full collection.
 */
export function once<Subject extends Remembering, Answer>(
  work: (subject: Subject) => Answer,
): (subject: Subject) => Answer {
  return (subject) => {
    const answers = (subject.answers ??= new Map());
    if (!answers.has(work)) answers.set(work, work(subject));
    return answers.get(work) as Answer;
  };
}
