// backjump/count: how many models there are, exactly, and fair ones at random.

export { count, countAsync } from "./count.js";
export { Counter } from "./counter.js";
export type {
  CounterOptions,
  CountOptions,
  CountResult,
  SamplesOptions,
  TallyResult,
} from "./options.js";
export type { CountStats } from "./steps.js";
export { projectionOf } from "../formats/counting-comments.js";
