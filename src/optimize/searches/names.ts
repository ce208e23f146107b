// The searches by name, so that a test or a helper's thread can run only some.

import type { Helpers } from "../exchange.js";

export type SearchName =
  "cores" | "models" | "tree" | "kernels" | "annealing" | "walk" | "neighbourhoods";

export interface SearchOptions {
  /** @internal Only these, which then start at once. */
  searches?: readonly SearchName[];
  /** @internal Another build of the optimiser's module. */
  optimizerModule?: object;
  /** @internal Other threads. */
  helpers?: Helpers;
}

export function isWanted(name: SearchName, options: SearchOptions): boolean {
  return options.searches?.includes(name) ?? true;
}
