/** Resolves after the event loop has had a turn: timers, input, signals and painting. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") setImmediate(resolve);
    else if (typeof MessageChannel !== "function") setTimeout(resolve, 0);
    else {
      // Browsers delay nested timers by 4 ms, and hidden tabs by a second; messages are not delayed.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = (): void => {
        port1.close();
        resolve();
      };
      port2.postMessage(0);
    }
  });
}
