// What the recipes share to make up their data and show their results. None of it is about the solver.

import { realpathSync } from "node:fs";
import { pathToFileURL } from "node:url";

export const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** Park and Miller's generator, so that a seed gives the same data on every run. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = 1 + ((1_000_003 * seed + 987_654_321) % 2_147_483_646);
  }

  fraction(): number {
    this.#state = (48271 * this.#state) % 2_147_483_647;
    return this.#state / 2_147_483_647;
  }

  between(low: number, high: number): number {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)];
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const keyed = items.map((item) => ({ item, key: this.fraction() }));
    return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
  }
}

export function timed<Value>(action: () => Value): [value: Value, milliseconds: number] {
  const start = performance.now();
  return [action(), Math.round(performance.now() - start)];
}

/** Whether the module with this URL is being run, and not imported. */
export function isMain(url: string): boolean {
  return process.argv.length > 1 && url === pathToFileURL(realpathSync(process.argv[1])).href;
}
