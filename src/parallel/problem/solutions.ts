// Solutions between threads. Most have the same names as the last one, and then only the values travel.
// So the receiver must unpack each one that was packed, in the same order.

import { unknownName } from "../../encode/names.js";
import type { Value } from "../../formula/evaluate.js";
import { NamedModel, type Solution } from "../../problem/solution.js";

export interface PackedSolution {
  names?: string[];
  values: Value[];
}

export class SolutionPacker {
  #names: string[] = [];

  pack(solution: Solution): PackedSolution {
    const assignment = solution.assignment();
    const [last, names, values] = [this.#names, [...assignment.keys()], [...assignment.values()]];
    this.#names = names;
    const isSame = names.length === last.length && names.every((name, i) => name === last[i]);
    return isSame ? { values } : { names, values };
  }
}

export class SolutionUnpacker {
  #places = new Map<string, number>();

  constructor(private readonly refusesStrangers: boolean) {}

  unpack({ names, values }: PackedSolution): Solution {
    if (names) this.#places = new Map(names.map((name, i) => [name, i]));
    const [places, refusesStrangers] = [this.#places, this.refusesStrangers];
    return new NamedModel({
      names: () => places.keys(),
      get(name) {
        if (refusesStrangers && !places.has(name)) throw unknownName(name, places.keys());
        return values[places.get(name) ?? -1];
      },
      integerNamed: () => undefined,
    });
  }
}
