// Colour refinement: splitting a graph's vertices into cells, until any two of a cell have as many
// neighbours in each cell. No symmetry maps a vertex out of its cell.
// A cell is a range of `order`, and is known by its start. What happens to a range depends only on
// counts and ranges, never on a vertex's number, so symmetric choices lead to the same ranges.

import type { Graph } from "./graph.js";

/** Yields now and then, having added to the partition's `work`. */
export type Steps<Value> = Generator<void, Value>;

const WORK_PER_STEP = 50_000;

export class Partition {
  /** The neighbours and vertices visited so far, here and by its users. */
  work = 0;
  readonly order: Int32Array;
  /** By vertex. */
  readonly cellOf: Int32Array;
  /** By cell. */
  readonly endOf: Int32Array;
  /** The cells that splitting has made, in order. */
  readonly splits: number[] = [];
  readonly #places: Int32Array;
  /** By vertex: its neighbours in the cell that others are being split by. */
  readonly #counts: Int32Array;
  /** By cell: how many of its vertices have such a neighbour. They are moved to its end. */
  readonly #touched: Int32Array;
  readonly #isWaiting: Uint8Array;
  readonly #waiting: number[] = [];
  #pauseAt = 0;

  /** Starts with the literals in one cell, and the clauses in another. There is one of each. */
  constructor(readonly graph: Graph) {
    const { size, literalCount } = graph;
    this.order = new Int32Array(size).map((_, vertex) => vertex);
    this.#places = this.order.slice();
    this.cellOf = new Int32Array(size).fill(literalCount, literalCount);
    this.endOf = new Int32Array(size);
    this.#counts = new Int32Array(size);
    this.#touched = new Int32Array(size);
    this.#isWaiting = new Uint8Array(size);
    this.endOf[0] = literalCount;
    this.endOf[literalCount] = size;
    this.#enqueue(0);
    this.#enqueue(literalCount);
  }

  sizeOf(cell: number): number {
    return this.endOf[cell] - cell;
  }

  /** Gives the vertex a cell of its own. */
  isolate(vertex: number): void {
    const cell = this.cellOf[vertex];
    const last = this.endOf[cell] - 1;
    if (last === cell) return;
    this.#moveTo(vertex, last);
    this.endOf[cell] = last;
    this.#makeCell(last, last + 1);
    this.#enqueue(last);
  }

  /** Gives a hash of the splits, which differs for most choices that are not symmetric. */
  *refine(): Steps<number> {
    let hash = 0;
    const before = this.splits.length;
    for (let cell = this.#waiting.pop(); cell !== undefined; cell = this.#waiting.pop()) {
      this.#isWaiting[cell] = 0;
      for (const touched of this.#countNeighboursOf(cell)) this.#split(touched);
      if (this.work < this.#pauseAt) continue;
      this.#pauseAt = this.work + WORK_PER_STEP;
      yield;
    }
    for (const cell of this.splits.slice(before)) hash = Math.imul(hash ^ cell, 0x9e3779b1) + 1;
    return hash;
  }

  /** Merges cells again, until `splits` has this length. */
  undoTo(length: number): void {
    const { order, cellOf, endOf, splits } = this;
    while (splits.length > length) {
      const cell = splits.pop() as number;
      const parent = cellOf[order[cell - 1]];
      for (let i = cell; i < endOf[cell]; i++) cellOf[order[i]] = parent;
      endOf[parent] = endOf[cell];
      this.work += endOf[cell] - cell;
    }
  }

  /** Returns the cells that have neighbours of this one, in order. */
  #countNeighboursOf(cell: number): number[] {
    const { starts, neighbours } = this.graph;
    const cells: number[] = [];
    // The cell may be its own neighbour, and so be reordered meanwhile.
    for (const vertex of this.order.slice(cell, this.endOf[cell])) {
      for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
        const neighbour = neighbours[i];
        const home = this.cellOf[neighbour];
        if (this.sizeOf(home) === 1 || this.#counts[neighbour]++ > 0) continue;
        if (this.#touched[home]++ === 0) cells.push(home);
        this.#moveTo(neighbour, this.endOf[home] - this.#touched[home]);
      }
      this.work += 10 + 2 * (starts[vertex + 1] - starts[vertex]);
    }
    return cells.sort((a, b) => a - b);
  }

  /** Splits the cell by its vertices' counts, and clears those. */
  #split(cell: number): void {
    const { order, endOf } = this;
    const counts = this.#counts;
    const end = endOf[cell];
    const first = end - this.#touched[cell];
    this.#touched[cell] = 0;
    this.#sortByCount(first, end);
    const parts = [cell];
    for (let i = Math.max(first, cell + 1); i < end; i++) {
      if (counts[order[i]] !== counts[order[i - 1]]) parts.push(i);
    }
    for (let i = first; i < end; i++) counts[order[i]] = 0;
    this.work += 10 + 2 * (end - first);
    endOf[cell] = parts[1] ?? end;
    for (let i = 1; i < parts.length; i++) this.#makeCell(parts[i], parts[i + 1] ?? end);
    // Hopcroft's rule: the counts for one part follow from those for the whole and for the others.
    const largest = parts.reduce((a, b) => (this.sizeOf(b) > this.sizeOf(a) ? b : a));
    const spared = this.#isWaiting[cell] ? cell : largest;
    for (const part of parts) if (part !== spared) this.#enqueue(part);
  }

  #sortByCount(start: number, end: number): void {
    const { order } = this;
    const counts = this.#counts;
    let i = start + 1;
    while (i < end && counts[order[i]] === counts[order[start]]) i++;
    if (i === end) return;
    order.subarray(start, end).sort((a, b) => counts[a] - counts[b]);
    for (i = start; i < end; i++) this.#places[order[i]] = i;
    this.work += 20 * (end - start);
  }

  #makeCell(start: number, end: number): void {
    this.endOf[start] = end;
    for (let i = start; i < end; i++) this.cellOf[this.order[i]] = start;
    this.splits.push(start);
  }

  #moveTo(vertex: number, place: number): void {
    const displaced = this.order[place];
    this.order[this.#places[vertex]] = displaced;
    this.#places[displaced] = this.#places[vertex];
    this.order[place] = vertex;
    this.#places[vertex] = place;
  }

  #enqueue(cell: number): void {
    this.#isWaiting[cell] = 1;
    this.#waiting.push(cell);
  }
}
