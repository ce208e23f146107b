import { pathToFileURL } from "node:url";
import { randomClauses } from "../../generators/families.js";
import { fromRoot, run } from "./command.js";

/** Out of reach for any solver here, so a search on it lasts until it is stopped. Only 1 and 41 clash at once. */
export const ENDLESS = [[-1, -41], ...randomClauses(800, 3600, 3, 1)];

export const scriptUrl = (code) => `data:text/javascript,${encodeURIComponent(code)}`;

/** The URL of the real worker script, with `code` run before it. */
export const workerWith = (code) =>
  scriptUrl(`${code}; await import("${pathToFileURL(fromRoot("dist/worker.js"))}");`);

/** The URL of a worker that runs `code` on each `message` before the real script sees it. */
export const workerThat = (code) =>
  workerWith(`const listen = self.addEventListener.bind(self);
    self.addEventListener = (type, handler) =>
      listen(type, (event) => { const message = event.data; ${code}; handler(event); })`);

/** Runs a module in a process of its own, which has to exit by itself. */
export const runModule = (code, ...flags) =>
  run(process.execPath, [...flags, "--input-type=module"], {
    input: code,
    cwd: fromRoot(""),
    timeout: 60_000,
  });

/** A result without its time, which alone may differ between threads. */
export const essence = ({ status, model, core, reason, stats }) => ({
  status,
  model: model?.literals(),
  core,
  reason,
  conflicts: stats.conflicts,
});
