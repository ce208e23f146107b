// What the default command hands to the solver of each format.

import { LimitError } from "../../cnf/errors.js";
import type { SolveAsyncOptions } from "../../solver/options.js";
import type { Reader } from "../input/input.js";
import type { OutcomeReport } from "../output/outcome.js";
import type { SolveArguments } from "./arguments.js";

export interface Job {
  options: SolveArguments;
  limits: Omit<SolveAsyncOptions, "assumptions">;
  report: OutcomeReport;
  /** It throws a `LimitError` if the time runs out or a signal comes first. So does `load`. */
  read<Parsed>(reader: Reader<Parsed>): Promise<Parsed>;
  load<Item>(items: Item[], add: (item: Item, index: number) => void): Promise<void>;
}

export function unlessStopped<Value>(promise: Promise<Value>): Promise<Value | LimitError> {
  return promise.catch((error) => (error instanceof LimitError ? error : Promise.reject(error)));
}
