/** Work on a source that can be left between steps. Each step yields the offset that it has reached. */
export type Steps<T> = Generator<number, T>;

export function atOnce<T>(steps: Generator<unknown, T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
