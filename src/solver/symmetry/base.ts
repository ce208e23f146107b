// Choosing the base: literals that are isolated in turn, until no two literals share a cell.
// Breaking symmetry makes each base literal true if any of its images is. Where a clause lies within
// its orbit, that makes it a unit, so such literals come first, each chosen with the earlier ones
// taken as true. In a matrix of interchangeable rows and columns, that fixes a whole diagonal.

import type { Partition, Steps } from "./partition.js";

export interface Level {
  vertex: number;
  /** The range that it was chosen from. */
  cell: number;
  end: number;
  /** The length of `splits` before it was isolated, and the hash of the refinement after. */
  splits: number;
  hash: number;
}

export interface Base {
  levels: Level[];
  /** One literal of each variable that had company at first, in the order in which they lost it. */
  sequence: number[];
  /** The partition's `order` at the end. */
  leaf: Int32Array;
}

/** The partition must be refined. */
export function* chooseBase(partition: Partition): Steps<Base> {
  const { graph, order, cellOf } = partition;
  const isAlone = (vertex: number): boolean => partition.sizeOf(cellOf[vertex]) === 1;
  const isSequenced = new Uint8Array(graph.literalCount / 2).map((_, i) => Number(isAlone(2 * i)));
  const sequence: number[] = [];
  const append = (vertex: number): void => {
    if (isSequenced[vertex >> 1]) return;
    isSequenced[vertex >> 1] = 1;
    sequence.push(vertex);
  };
  const levels: Level[] = [];
  let units: Units | undefined = new Units(partition);
  while (isSequenced.includes(0)) {
    const unit: number | undefined = units?.next();
    if (unit === undefined) units = undefined;
    const vertex = unit ?? fromLargestCell(partition);
    const cell = cellOf[vertex];
    const before = { vertex, cell, end: partition.endOf[cell], splits: partition.splits.length };
    partition.isolate(vertex);
    levels.push({ ...before, hash: yield* partition.refine() });
    append(vertex);
    for (let i = 0; i < graph.literalCount; i++) {
      if (isAlone(order[i])) append(rarerSign(partition, order[i]));
    }
    partition.work += 3 * graph.literalCount;
    yield;
  }
  return { levels, sequence, leaf: order.slice() };
}

function fromLargestCell(partition: Partition): number {
  let largest = 0;
  for (let cell = 0; cell < partition.graph.literalCount; cell = partition.endOf[cell]) {
    if (partition.sizeOf(cell) > partition.sizeOf(largest)) largest = cell;
  }
  return rarerSign(partition, partition.order[largest]);
}

/** The sign with fewer clauses is most often the one that few variables have in a model. */
function rarerSign({ graph }: Partition, vertex: number): number {
  return graph.degreeOf(vertex) <= graph.degreeOf(vertex ^ 1) ? vertex : vertex ^ 1;
}

/** The base literals that are likely to become units. It only guides the choice, and proves nothing. */
class Units {
  /** By vertex. */
  readonly #isTrue: Uint8Array;

  constructor(private readonly partition: Partition) {
    this.#isTrue = new Uint8Array(partition.graph.literalCount);
  }

  /** Of the cells that hold all that is left of a clause, a literal that implies most. It is then taken as true. */
  next(): number | undefined {
    const { partition } = this;
    const { graph, cellOf } = partition;
    const tried = new Set<number>();
    let best: number | undefined;
    let bestWorth = 0;
    for (let clause = graph.literalCount; clause < graph.size; clause = partition.endOf[clause]) {
      const open = this.#openLiterals(partition.order[clause]);
      const cell = cellOf[open[0]];
      if (open.length < 2 || tried.has(cell) || open.some((each) => cellOf[each] !== cell))
        continue;
      tried.add(cell);
      const worth = this.#implicationsOf(open[0]) + partition.sizeOf(cell) / graph.size;
      if (worth <= bestWorth) continue;
      best = open[0];
      bestWorth = worth;
    }
    if (best !== undefined) this.#propagate(best);
    return best;
  }

  #implicationsOf(literal: number): number {
    const clauses = this.partition.graph.membersOf(literal ^ 1);
    return clauses.filter((clause) => this.#openLiterals(clause).length === 2).length;
  }

  /** None if the clause is satisfied. */
  #openLiterals(clause: number): number[] {
    const literals = this.partition.graph.membersOf(clause);
    this.partition.work += 20 + literals.length;
    if (literals.some((literal) => this.#isTrue[literal])) return [];
    return [...new Set(literals)].filter((literal) => !this.#isTrue[literal ^ 1]);
  }

  #propagate(first: number): void {
    const queue = [first];
    this.#isTrue[first] = 1;
    for (const literal of queue) {
      for (const clause of this.partition.graph.membersOf(literal ^ 1)) {
        const open = this.#openLiterals(clause);
        if (open.length !== 1) continue;
        queue.push(open[0]);
        this.#isTrue[open[0]] = 1;
      }
    }
  }
}
