// What the default command hands to the solver of each format.

import { LimitError } from "../../cnf/errors.js";
import type { SolveAsyncOptions } from "../../solver/options.js";
import type { parsed } from "../input/input.js";
import type { OutcomeReport } from "../output/outcome.js";
import type { SolveArguments } from "./arguments.js";

export interface Job {
  options: SolveArguments;
  limits: Omit<SolveAsyncOptions, "assumptions">;
  report: OutcomeReport;
  read<Parsed>(parse: Parameters<typeof parsed<Parsed>>[0]): Parsed;
}

export function unlessStopped<Value>(promise: Promise<Value>): Promise<Value | LimitError> {
  return promise.catch((error) => (error instanceof LimitError ? error : Promise.reject(error)));
}
