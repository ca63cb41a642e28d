/**
 * A value that nests deeper than this is tall. A browser's worker has too little stack to recurse through the
 * deepest documents, so the levels above this height are walked with `unwound`.
 */
export const TALL = 100;

/** Recursion without the call stack: `body` yields an argument where it would call itself, and gets the result. */
export function unwound<Argument, Result>(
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
