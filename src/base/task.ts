/**
 * Long work that can be paused. It yields nothing to say "this is a good moment to stop", or a promise that it must
 * wait for. Generators cost far less than `await` in a deep search, and the caller decides how often to pause.
 */
export type Task<T> = Generator<Promise<unknown> | undefined, T, unknown>;

/** Waits for a promise inside a task. */
export function* wait<T>(promise: Promise<T>): Task<T> {
  return (yield promise) as T;
}

/** Does a little of some other work, and says whether there was any. */
export type SpareWork = () => Task<boolean>;

/** How long spare work goes on between looks at what is awaited. */
const SPARE_MILLISECONDS = 0.5;

/** As `wait`, but does spare work in the meantime. */
export function* waitWorking<T>(promise: Promise<T>, work: SpareWork): Task<T> {
  let isSettled = false;
  const settle = (): void => void (isSettled = true);
  promise.then(settle, settle);
  for (let hasWork = true; hasWork;) {
    yield nextTurn();
    if (isSettled) break;
    const end = performance.now() + SPARE_MILLISECONDS;
    while (hasWork && performance.now() < end) hasWork = yield* work();
  }
  return yield* wait(promise);
}

const SLICE_MILLISECONDS = 20;
let sliceEnd = 0;

/** Runs a task, giving the event loop a turn now and then. An abort ends it with the signal's reason. */
export async function run<T>(task: Task<T>, signal?: AbortSignal): Promise<T> {
  let pause: Promise<unknown> | undefined;
  for (;;) {
    let result: unknown;
    try {
      if (pause) result = await pause;
      if (performance.now() > sliceEnd) {
        await nextTurn();
        sliceEnd = performance.now() + SLICE_MILLISECONDS;
      }
      signal?.throwIfAborted();
    } catch (error) {
      // Thrown inside the task, so that its `finally` blocks run.
      task.throw(error);
      throw error;
    }
    const next = task.next(result);
    if (next.done) return next.value;
    pause = next.value;
  }
}

function nextTurn(): Promise<unknown> {
  return new Promise((resolve) => (typeof setImmediate === 'function' ? setImmediate(resolve) : setTimeout(resolve)));
}
