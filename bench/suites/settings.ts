import type { Contestant } from "../contestants.js";
import type { Problem } from "../problems.js";

export interface Settings {
  /** As given, for the suites that read other formats. */
  folders: string[];
  problems: Problem[];
  /** For the suites that find their own problems. */
  match: RegExp;
  contestants: Contestant[];
  /** Seconds for one run. */
  limit: number;
  plot: string;
  /** Of each file, if given. */
  shuffles: number | undefined;
  /** Runs at a time, in the techniques suite. */
  jobs: number;
  /** For the techniques suite: option changes such as "shrink=0,reduceInterval=500". */
  variants: string[];
}
