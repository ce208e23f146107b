// One optimisation as its caller sees it: the callbacks, and the result in the caller's own models.

import type { Literal } from "../cnf/literal.js";
import type { EngineOptions, Request } from "../solver/options.js";
import type { Oracle, Questions } from "../solver/oracle.js";
import { type Goal, Minimization, type Progress } from "./minimize.js";
import {
  type Best,
  boundsOf,
  finished,
  type ImprovementOptions,
  type OptimizeResult,
} from "./result.js";
import type { SearchOptions } from "./searches/names.js";

export interface OptimizationCall<Model, Extra> {
  oracle: Oracle;
  /** The oracle's. Its `onProgress` is replaced. */
  request: Request;
  engine: EngineOptions;
  options: ImprovementOptions<Model, Extra> & SearchOptions;
  /** As for `bestOf`. */
  signs: bigint[];
  best(progress: Progress): Best<Model> & Extra;
}

export function* optimized<Model, Extra>(
  goal: Goal,
  call: OptimizationCall<Model, Extra>,
): Questions<OptimizeResult<Model, Literal, Extra>> {
  const { oracle, request, engine, signs, best } = call;
  const { onImprovement, onProgress, searches, optimizerModule, helpers } = call.options;
  const onBetterModel =
    onImprovement && ((progress: Progress): void => onImprovement(best(progress)));
  const minimization = new Minimization(goal, {
    engine,
    onBetterModel,
    searches,
    optimizerModule,
    helpers,
  });
  request.onProgress = (stats) => {
    const { progress } = minimization;
    onProgress?.(stats, progress && boundsOf(progress, signs));
  };
  const outcome = yield* minimization.run();
  const stats = oracle.stats();
  if (outcome.status === "sat") return finished(best(outcome.progress), outcome.reason, stats);
  if (outcome.status === "unknown") return { ...outcome, stats };
  return { status: "unsat", core: outcome.core ?? request.assumptions, stats };
}
