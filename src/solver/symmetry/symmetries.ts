// Finding symmetries by individualisation and refinement (McKay, 1981), from the base's last level up.
// On each level, another literal of the cell is isolated in place of the base's. If going on from
// there ends in the same ranges, the two orders of vertices may be a symmetry, which is then checked
// against the clauses. There is no backtracking, so it may miss a symmetry, but it never invents one.

import type { Base, Level } from "./base.js";
import type { Partition, Steps } from "./partition.js";

/** The image of each literal that it moves, as vertices. */
export type Symmetry = Map<number, number>;

export class Symmetries {
  readonly generators: Symmetry[] = [];
  /** Base literals, each with its images under the symmetries that fix all earlier ones. */
  readonly orbits: { vertex: number; images: number[] }[] = [];
  /** By literal: union-find over the orbits so far. */
  readonly #parents: Int32Array;
  /** By vertex: its index in the base's leaf. */
  readonly #leafPlaces: Int32Array;
  /** By variable: its index in the base's sequence. */
  readonly ranks: Int32Array;

  constructor(
    private readonly partition: Partition,
    readonly base: Base,
  ) {
    const { literalCount, size } = partition.graph;
    this.#parents = new Int32Array(literalCount).map((_, vertex) => vertex);
    this.#leafPlaces = new Int32Array(size);
    this.ranks = new Int32Array(literalCount / 2);
    for (let i = 0; i < size; i++) this.#leafPlaces[base.leaf[i]] = i;
    for (const [i, vertex] of base.sequence.entries()) this.ranks[vertex >> 1] = i;
  }

  /** What has been found at any pause is sound to use. */
  *find(): Steps<void> {
    const { levels, leaf } = this.base;
    for (let depth = levels.length - 1; depth >= 0; depth--) {
      const { vertex, cell, end } = levels[depth];
      // The nearest in the sequence first, so that rows are swapped with their neighbours.
      const others = [...leaf.subarray(cell, end)]
        .filter((other) => other !== vertex)
        .sort((a, b) => this.ranks[a >> 1] - this.ranks[b >> 1]);
      const failed = new Set<number>();
      for (const other of others) {
        const orbit = this.#orbitOf(other);
        if (orbit === this.#orbitOf(vertex) || failed.has(orbit)) continue;
        const symmetry = yield* this.#tryMapping(depth, other);
        if (symmetry) this.#adopt(symmetry);
        else failed.add(orbit);
        yield;
      }
      const images = others.filter((other) => this.#orbitOf(other) === this.#orbitOf(vertex));
      this.orbits.push({ vertex, images });
      this.partition.work += 20 * others.length;
    }
  }

  *#tryMapping(depth: number, first: number): Steps<Symmetry | undefined> {
    const { partition } = this;
    const { levels } = this.base;
    partition.undoTo(levels[depth].splits);
    for (let i = depth; i < levels.length; i++) {
      const level = levels[i];
      if (partition.splits.length !== level.splits || partition.endOf[level.cell] !== level.end)
        return undefined;
      partition.isolate(i === depth ? first : this.#closestTo(level));
      if ((yield* partition.refine()) !== level.hash) return undefined;
    }
    return this.#checkedSymmetry();
  }

  /** The base's own literal, or else one that its cell lacked, which makes a swap of the two. */
  #closestTo({ vertex, cell, end }: Level): number {
    const { order, cellOf } = this.partition;
    if (cellOf[vertex] === cell) return vertex;
    this.partition.work += end - cell;
    const isNew = (other: number): boolean =>
      this.#leafPlaces[other] < cell || this.#leafPlaces[other] >= end;
    return order.subarray(cell, end).find(isNew) ?? order[cell];
  }

  /** The map from the leaf to the present order, if it maps negations to negations and clauses to clauses. */
  #checkedSymmetry(): Symmetry | undefined {
    const { graph, order } = this.partition;
    const imageOf = (vertex: number): number => order[this.#leafPlaces[vertex]];
    const symmetry: Symmetry = new Map();
    const clauses = new Set<number>();
    for (let vertex = 0; vertex < graph.literalCount; vertex++) {
      if (imageOf(vertex) === vertex) continue;
      if (imageOf(vertex ^ 1) !== (imageOf(vertex) ^ 1)) return undefined;
      symmetry.set(vertex, imageOf(vertex));
      for (const clause of graph.membersOf(vertex)) clauses.add(clause);
    }
    this.partition.work += graph.literalCount + 50 * clauses.size;
    for (const clause of clauses) {
      const images = graph.membersOf(clause).map(imageOf);
      if (!graph.membersOf(imageOf(clause)).every(memberTest(images))) return undefined;
    }
    return symmetry;
  }

  #adopt(symmetry: Symmetry): void {
    this.generators.push(symmetry);
    for (const [vertex, image] of symmetry)
      this.#parents[this.#orbitOf(vertex)] = this.#orbitOf(image);
  }

  #orbitOf(vertex: number): number {
    const parents = this.#parents;
    let root = vertex;
    for (; parents[root] !== root; root = parents[root]) parents[root] = parents[parents[root]];
    return root;
  }
}

/** A clause whose image has all the literals of some clause follows from that clause, which is enough. */
function memberTest(members: Int32Array): (vertex: number) => boolean {
  if (members.length <= 8) return (vertex) => members.includes(vertex);
  const set = new Set(members);
  return (vertex) => set.has(vertex);
}
