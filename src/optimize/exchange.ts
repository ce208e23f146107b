// Optimising on several threads. Each has a stage of its own on a copy of the instance, and a search that
// does nothing but trade bounds and models with the others. The calling thread's is the hub.

import type { LiteralSum } from "../constraints/terms.js";
import type { EngineOptions } from "../solver/options.js";
import type { Questions } from "../solver/oracle.js";
import { type Bounds, costOf } from "./bounds.js";
import { type Instance, invalidModel, isModel, type Values, valuationOf } from "./instance.js";

export interface News {
  lower: bigint;
  /** The sender's best model, if the receiver has not had it. */
  best?: Values;
}

export interface Link {
  send(news: News): void;
  close(): void;
}

/** All that a helper needs, as data. The helpers are numbered from 1. */
export interface Briefing {
  number: number;
  instance: Instance;
  objective: LiteralSum;
  best: Values;
  engine: EngineOptions;
}

export interface Helpers {
  count: number;
  /** A helper that fails just falls silent. */
  start(briefing: Briefing, onNews: (news: News) => void): Link;
}

/** The work between two looks at the news: about ten milliseconds of the other searches'. */
const WORK_BETWEEN_LOOKS = 5000;

/** It never ends. News comes in only while the event loop has a turn, so it needs an asynchronous run. */
export function* exchange(
  instance: Instance,
  bounds: Bounds,
  connect: (onNews: (news: News) => void) => Link[],
): Questions<void> {
  const inbox: News[] = [];
  const links = connect((news) => inbox.push(news));
  try {
    for (let { lower, upper } = bounds; ; { lower, upper } = bounds) {
      yield { work: WORK_BETWEEN_LOOKS };
      for (const news of inbox.splice(0).reverse()) {
        if (news.best) offerIfBetter(instance, bounds, news.best);
        bounds.raise(news.lower);
      }
      if (bounds.lower === lower && bounds.upper === upper) continue;
      for (const link of links)
        link.send({ lower: bounds.lower, best: bounds.upper < upper ? bounds.best : undefined });
    }
  } finally {
    for (const link of links) link.close();
  }
}

function offerIfBetter(instance: Instance, bounds: Bounds, values: Values): void {
  if (costOf(bounds.objective, valuationOf(values)) >= bounds.upper) return;
  if (!isModel(instance, values)) throw invalidModel();
  bounds.offer(valuationOf(values));
}
