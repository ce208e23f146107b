import type { Stats } from "../../solver/result.js";
import { printDiagnostic } from "./output.js";

const ERASE_LINE = "\r\x1b[K";
/** Quick runs show nothing. */
const QUIET_MILLISECONDS = 200;

/** One line on the terminal that rewrites itself while the solver runs. */
export class ProgressLine {
  #visible = false;

  show(
    { time, conflicts, memory }: Pick<Stats, "time" | "conflicts" | "memory">,
    detail?: string,
  ): void {
    if (time < QUIET_MILLISECONDS) return;
    const rate = Math.round((1000 * conflicts) / time);
    const mebibytes = Math.ceil(memory / 2 ** 20);
    const counts = detail ?? `${conflicts} conflicts (${rate}/s), ${mebibytes} MiB`;
    const line = `c ${(time / 1000).toFixed(1)} s, ${counts}`;
    // A line that wraps could not be erased.
    printDiagnostic(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    this.#visible = true;
  }

  clear(): void {
    if (this.#visible) printDiagnostic(ERASE_LINE);
    this.#visible = false;
  }
}
