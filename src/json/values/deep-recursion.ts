/**
 * How many levels of a value ordinary recursion may walk. A browser's worker has too little stack for the deepest
 * documents, so code that walks a whole value handles anything deeper with `recurseOnHeap`.
 */
export const SAFE_RECURSION_HEIGHT = 100;

/** Recursion without the call stack: `body` yields an argument where it would call itself, and gets the result. */
export function recurseOnHeap<Argument, Result>(
  first: Argument,
  body: (argument: Argument) => Generator<Argument, Result, Result>,
): Result {
  const calls = [body(first)];
  let result: Result | undefined;
  while (calls.length > 0) {
    const next = calls.at(-1)!.next(result!);
    if (!next.done) calls.push(body(next.value));
    else {
      calls.pop();
      result = next.value;
    }
  }
  return result!;
}
