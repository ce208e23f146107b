// A tree decomposition of a graph, by eliminating the vertex that adds the fewest edges first.
// A vertex's bag is itself and its neighbours when it goes. Those become a clique, so the bag of the
// first of them to go has them all, and is its parent. Each vertex keeps a count of the edges among its
// neighbours, so that what it would add is known at once.

import { inSlices } from "../../optimize/slices.js";
import { Heap } from "../../preprocess/heap.js";
import type { Steps } from "../steps.js";

/** By vertex: its neighbours, each once. */
export type Graph = number[][];

/** A forest. A bag comes before its parent. */
export interface Decomposition {
  bags: number[][];
  /** By bag: its parent's index, or -1. */
  parents: Int32Array;
}

interface Candidate {
  vertex: number;
  /** The edges that it would add, and then its degree. */
  cost: number;
}

/** The neighbours that it may visit, beyond a few for each edge. The vertices left then share one bag. */
const BUDGET = 100_000_000;
const BUDGET_PER_EDGE = 20;

/** Uses up the graph. */
export function* decompose(graph: Graph): Steps<Decomposition> {
  const elimination = new Elimination(graph);
  const { length } = graph;
  yield* inSlices(length, (vertex) => elimination.countTriangles(vertex));
  yield* inSlices(length, () => elimination.eliminateNext());
  const { bags, bagOf } = elimination;
  const rest = [...graph.keys()].filter((vertex) => bagOf[vertex] < 0);
  for (const vertex of rest) bagOf[vertex] = bags.length;
  const parents = new Int32Array(bags.length + 1).fill(-1);
  yield* inSlices(bags.length, (index) => {
    for (const vertex of bags[index]) {
      const later = bagOf[vertex];
      if (later > index && (parents[index] < 0 || later < parents[index])) parents[index] = later;
    }
    return bags[index].length;
  });
  return { bags: [...bags, rest], parents };
}

class Elimination {
  readonly bags: number[][] = [];
  /** By vertex: the index of its own bag, or -1 while it is in the graph. Lists lose the others lazily. */
  readonly bagOf: Int32Array;
  readonly #degrees: Int32Array;
  /** By vertex: the edges among its neighbours. */
  readonly #triangles: Float64Array;
  /** A vertex is marked while its entry equals `#stamp`. */
  readonly #marks: Int32Array;
  #stamp = 0;
  /** Every vertex has an entry with no more than its cost. */
  readonly #candidates = new Heap<Candidate>((a, b) => a.cost < b.cost);
  readonly #offeredCosts: Float64Array;
  /** By vertex: its neighbours of a higher rank, which keeps the count of triangles within edges^1.5. */
  readonly #higher: Graph;
  #budget = BUDGET;

  constructor(private readonly graph: Graph) {
    const { length } = graph;
    this.bagOf = new Int32Array(length).fill(-1);
    const degrees = Int32Array.from(graph, (neighbours) => neighbours.length);
    this.#degrees = degrees;
    this.#triangles = new Float64Array(length);
    this.#marks = new Int32Array(length);
    this.#offeredCosts = new Float64Array(length).fill(Infinity);
    this.#higher = graph.map((neighbours, vertex) =>
      neighbours.filter((other) => (degrees[other] - degrees[vertex] || other - vertex) > 0),
    );
    this.#budget += BUDGET_PER_EDGE * degrees.reduce((total, degree) => total + degree, 0);
  }

  /** For each vertex in turn. Like the next, it gives the neighbours that it has visited. */
  countTriangles(vertex: number): number {
    const [triangles, marks, higher] = [this.#triangles, this.#marks, this.#higher];
    const stamp = this.#mark(higher[vertex]);
    let visited = 0;
    for (const second of this.#budget > 0 ? higher[vertex] : []) {
      const thirds = higher[second];
      let found = 0;
      for (let i = 0; i < thirds.length; i++) {
        if (marks[thirds[i]] !== stamp) continue;
        triangles[thirds[i]]++;
        found++;
      }
      triangles[vertex] += found;
      triangles[second] += found;
      visited += thirds.length;
    }
    this.#budget -= visited;
    if (vertex === marks.length - 1) for (const each of marks.keys()) this.#offer(each);
    return visited;
  }

  eliminateNext(): number {
    const before = this.#budget;
    const vertex = before > 0 ? this.#takeCheapest() : undefined;
    if (vertex === undefined) return 0;
    const neighbours = this.#neighboursOf(vertex);
    if (this.#fillOf(vertex) > 0 && !this.#makeClique(neighbours)) return before - this.#budget;
    this.bagOf[vertex] = this.bags.push([vertex, ...neighbours]) - 1;
    for (const neighbour of neighbours) {
      this.#degrees[neighbour]--;
      this.#triangles[neighbour] -= neighbours.length - 1;
      this.#offer(neighbour);
    }
    return before - this.#budget + 20 * neighbours.length;
  }

  #fillOf(vertex: number): number {
    const degree = this.#degrees[vertex];
    return (degree * (degree - 1)) / 2 - this.#triangles[vertex];
  }

  /** The degree breaks ties. Among vertices that add nothing the order does not matter, which saves offers. */
  #costOf(vertex: number): number {
    const fill = this.#fillOf(vertex);
    return fill && fill + 1 - 1 / this.#degrees[vertex];
  }

  #offer(vertex: number): void {
    const cost = this.#costOf(vertex);
    if (cost >= this.#offeredCosts[vertex]) return;
    this.#offeredCosts[vertex] = cost;
    this.#candidates.push({ vertex, cost });
  }

  #takeCheapest(): number | undefined {
    for (let next = this.#candidates.pop(); next; next = this.#candidates.pop()) {
      const { vertex, cost } = next;
      if (this.bagOf[vertex] >= 0 || cost !== this.#offeredCosts[vertex]) continue;
      if (cost === this.#costOf(vertex)) return vertex;
      this.#offeredCosts[vertex] = Infinity;
      this.#offer(vertex);
    }
    return undefined;
  }

  /** False if the budget ran out first. */
  #makeClique(vertices: number[]): boolean {
    const changed = new Set<number>();
    for (let i = 1; i < vertices.length; i++) {
      if (this.#budget <= 0) return false;
      const stamp = this.#mark(this.#neighboursOf(vertices[i]));
      for (let j = 0; j < i; j++) {
        if (this.#marks[vertices[j]] !== stamp) this.#join(vertices[i], vertices[j], changed);
      }
    }
    for (const vertex of changed) this.#offer(vertex);
    return true;
  }

  /** The neighbours of `first` are marked. Those that the two share go into `changed`. */
  #join(first: number, second: number, changed: Set<number>): void {
    const [triangles, marks] = [this.#triangles, this.#marks];
    const neighbours = this.graph[second];
    let shared = 0;
    for (let i = 0; i < neighbours.length; i++) {
      if (marks[neighbours[i]] !== this.#stamp) continue;
      triangles[neighbours[i]]++;
      changed.add(neighbours[i]);
      shared++;
    }
    this.#budget -= neighbours.length;
    triangles[first] += shared;
    triangles[second] += shared;
    this.#degrees[first]++;
    this.#degrees[second]++;
    this.graph[first].push(second);
    neighbours.push(first);
    marks[second] = this.#stamp;
  }

  #neighboursOf(vertex: number): number[] {
    const { graph, bagOf } = this;
    this.#budget -= graph[vertex].length;
    if (graph[vertex].length > this.#degrees[vertex])
      graph[vertex] = graph[vertex].filter((other) => bagOf[other] < 0);
    return graph[vertex];
  }

  #mark(vertices: number[]): number {
    const stamp = ++this.#stamp;
    for (const vertex of vertices) this.#marks[vertex] = stamp;
    return stamp;
  }
}
