import type { UnknownReason } from "../cnf/errors.js";

/** Aborts on Ctrl-C, on SIGTERM and when the time is up, with the `UnknownReason` as its reason. */
export function stopSignal(seconds: number | undefined): AbortSignal {
  const controller = new AbortController();
  const stop = (reason: UnknownReason) => (): void => controller.abort(reason);
  // A second signal finds no handler, and ends the process whatever it is doing.
  process.once("SIGINT", stop("aborted"));
  process.once("SIGTERM", stop("aborted"));
  if (seconds !== undefined) setTimeout(stop("timeout"), 1000 * (seconds - process.uptime()));
  return controller.signal;
}

/** Nothing if the signal comes first. The work is left to itself. */
export function unlessAborted<Value>(
  work: Promise<Value>,
  signal: AbortSignal,
): Promise<Value | undefined> {
  const aborted = new Promise<undefined>((resolve) => {
    if (signal.aborted) resolve(undefined);
    signal.addEventListener("abort", () => resolve(undefined));
  });
  return Promise.race([work, aborted]);
}
