// A formula as a graph, whose automorphisms are the formula's symmetries (Crawford and others, 1996).
// A literal's vertex is its code in a `Numbering`, and a neighbour of its negation's.
// Each clause is a vertex after those, and a neighbour of its literals.

import type { Cnf } from "../../cnf/cnf.js";
import type { Literal } from "../../cnf/literal.js";
import { Numbering } from "../../cnf/numbering.js";

export class Graph {
  /** The first clause's vertex. */
  readonly literalCount: number;
  readonly size: number;
  /** Vertex v has the `neighbours` from `starts[v]` up to `starts[v + 1]`. */
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
  readonly #numbering: Numbering;

  /** The variables of `others` have vertices too. */
  constructor({ literals, clauseCount }: Cnf, others: Int32Array) {
    this.#numbering = new Numbering(literals, others);
    this.literalCount = this.#numbering.codeCount;
    this.size = this.literalCount + clauseCount;
    const starts = new Int32Array(this.size + 1).fill(1, 0, this.literalCount);
    const vertices = literals.map((literal) => (literal ? this.vertexOf(literal) : -1));
    for (let i = 0, clause = this.literalCount; i < vertices.length; i++) {
      if (vertices[i] < 0) clause++;
      else {
        starts[vertices[i]]++;
        starts[clause]++;
      }
    }
    // A counting sort, which fills each list from its end.
    for (let vertex = 1; vertex <= this.size; vertex++) starts[vertex] += starts[vertex - 1];
    const neighbours = new Int32Array(starts[this.size]);
    for (let i = 0, clause = this.literalCount; i < vertices.length; i++) {
      if (vertices[i] < 0) clause++;
      else {
        neighbours[--starts[vertices[i]]] = clause;
        neighbours[--starts[clause]] = vertices[i];
      }
    }
    for (let vertex = 0; vertex < this.literalCount; vertex++)
      neighbours[--starts[vertex]] = vertex ^ 1;
    this.starts = starts;
    this.neighbours = neighbours;
  }

  vertexOf(literal: Literal): number {
    return this.#numbering.encode(literal);
  }

  literalOf(vertex: number): Literal {
    return this.#numbering.decode(vertex);
  }

  degreeOf(vertex: number): number {
    return this.starts[vertex + 1] - this.starts[vertex];
  }

  /** A clause's literals, or a literal's clauses. */
  membersOf(vertex: number): Int32Array {
    const skipped = vertex < this.literalCount ? 1 : 0;
    return this.neighbours.subarray(this.starts[vertex] + skipped, this.starts[vertex + 1]);
  }
}
