// Merging cliques (Achterberg and others, "Presolve Reductions in Mixed Integer Programming", 2020).
// A clique is a set of literals of which at most one is true. Pair by pair the relaxation could make each
// a half, so each clique takes in every literal that excludes all its members, and replaces those in it.

import { IntBuffer } from "../../cnf/int-buffer.js";
import type { Literal } from "../../cnf/literal.js";
import type { Questions } from "../../solver/oracle.js";
import type { BinaryProgram } from "../linear/binary-program.js";
import { codeOf } from "../linear/reduce.js";
import { inSlices } from "../slices.js";
import { atLeast, edited, isBinaryClause, type Row } from "./rows.js";

/** The members that it may visit, for each member of a given clique. */
const VISITS_PER_MEMBER = 60;

export function* withMergedCliques(program: BinaryProgram): Questions<BinaryProgram> {
  const graph = new ConflictGraph(program);
  const rows = new IntBuffer();
  yield* inSlices(program.rowCount, (row) => {
    if (isAtMostOne(program, row)) rows.push(row);
    return 1 + (program.sizeOf(row) >> 2);
  });
  const cliques = rows.view().sort((a, b) => program.sizeOf(b) - program.sizeOf(a) || a - b);
  yield* graph.list(cliques);
  const budget = VISITS_PER_MEMBER * graph.memberCount;
  const grown: number[] = [];
  yield* inSlices(cliques.length, (i) => {
    const before = graph.visits;
    if (!graph.isReplaced[cliques[i]] && before < budget && graph.extend(cliques[i]))
      grown.push(cliques[i]);
    return graph.visits - before;
  });
  const added = grown.filter((row) => !graph.isReplaced[row]).map((row) => graph.rowOf(row));
  for (const row of grown) graph.isReplaced[row] = 1;
  return yield* edited(program, graph.isReplaced, added);
}

function isAtMostOne(program: BinaryProgram, row: number): boolean {
  const { starts, weights, degrees } = program;
  const [start, size] = [starts[row], program.sizeOf(row)];
  if (size <= 2) return isBinaryClause(program, row);
  if (Math.ceil(degrees[row] / weights[start]) !== size - 1) return false;
  for (let i = start + 1; i < start + size; i++) if (weights[i] !== weights[start]) return false;
  return true;
}

/** A clique is known by its row, and a member by the code of the row's literal, which is its negation. */
class ConflictGraph {
  visits = 0;
  /** By row. */
  readonly isReplaced: Uint8Array;
  /** A clique's members are those from its start up to its end. */
  readonly #members = new IntBuffer();
  readonly #starts: Int32Array;
  readonly #ends: Int32Array;
  /** By row: the last clique that was compared with it, plus 1, and how many members the two share. */
  readonly #metBy: Int32Array;
  readonly #shared: Int32Array;
  /** A member's given cliques are the `uses` from its start up to the next code's. */
  readonly #useStarts: Int32Array;
  #uses = new Int32Array(0);
  /** By code: the last mark that it got. */
  readonly #marks: Int32Array;
  #mark = 0;
  readonly #candidates = new IntBuffer();

  constructor(private readonly program: BinaryProgram) {
    const { rowCount, variableCount } = program;
    this.isReplaced = new Uint8Array(rowCount);
    this.#starts = new Int32Array(rowCount);
    this.#ends = new Int32Array(rowCount);
    this.#metBy = new Int32Array(rowCount);
    this.#shared = new Int32Array(rowCount);
    this.#useStarts = new Int32Array(2 * variableCount + 3);
    this.#marks = new Int32Array(2 * variableCount + 2);
  }

  get memberCount(): number {
    return this.#uses.length;
  }

  *list(cliques: Int32Array): Questions<void> {
    const { starts, literals } = this.program;
    const [members, useStarts] = [this.#members, this.#useStarts];
    yield* inSlices(cliques.length, (index) => {
      const row = cliques[index];
      this.#starts[row] = members.length;
      for (let i = starts[row]; i < starts[row + 1]; i++) {
        members.push(codeOf(literals[i]));
        useStarts[codeOf(literals[i])]++;
      }
      this.#ends[row] = members.length;
      return 2 * this.program.sizeOf(row);
    });
    for (let code = 1; code < useStarts.length; code++) useStarts[code] += useStarts[code - 1];
    this.#uses = new Int32Array(members.length);
    yield* inSlices(cliques.length, (index) => {
      const row = cliques[cliques.length - 1 - index];
      for (let i = this.#starts[row]; i < this.#ends[row]; i++)
        this.#uses[--useStarts[members.data[i]]] = row;
      return this.program.sizeOf(row);
    });
  }

  rowOf(clique: number): Row {
    const literals: Literal[] = [];
    for (const code of this.#membersOf(clique)) literals.push(code & 1 ? -(code >> 1) : code >> 1);
    return atLeast(literals.length - 1, literals);
  }

  /** True if it has grown. */
  extend(clique: number): boolean {
    const [marks, candidates] = [this.#marks, this.#candidates];
    const [start, end] = [this.#starts[clique], this.#ends[clique]];
    const { data } = this.#members;
    let rarest = data[start];
    this.#mark++;
    for (let i = start; i < end; i++) {
      if (this.#useCountOf(data[i]) < this.#useCountOf(rarest)) rarest = data[i];
      // No row may have a variable twice.
      marks[data[i]] = marks[data[i] ^ 1] = this.#mark;
    }
    candidates.length = 0;
    this.#markRivals(rarest, candidates);
    for (let i = start; i < end && candidates.length > 0; i++)
      if (data[i] !== rarest) this.#keepRivalsOf(data[i]);
    const canGrow = candidates.length > 0;
    if (canGrow) this.#grow(clique);
    this.#replaceThoseWithin(clique);
    return canGrow;
  }

  #grow(clique: number): void {
    const [members, candidates] = [this.#members, this.#candidates];
    const start = members.length;
    members.append(this.#membersOf(clique));
    while (candidates.length > 0) {
      members.push(candidates.data[0]);
      this.#keepRivalsOf(candidates.data[0]);
    }
    this.#starts[clique] = start;
    this.#ends[clique] = members.length;
  }

  #membersOf(clique: number): Int32Array {
    return this.#members.data.subarray(this.#starts[clique], this.#ends[clique]);
  }

  #useCountOf(member: number): number {
    return this.#useStarts[member + 1] - this.#useStarts[member];
  }

  #keepRivalsOf(member: number): void {
    const { data, length } = this.#candidates;
    this.#mark++;
    this.#markRivals(member);
    let kept = 0;
    for (let i = 0; i < length; i++) {
      if (this.#marks[data[i]] === this.#mark && data[i] >> 1 !== member >> 1)
        data[kept++] = data[i];
    }
    this.#candidates.length = kept;
  }

  /** A clique that has grown is listed only under its given members, which is enough to be sound. */
  #markRivals(member: number, newlyMarked?: IntBuffer): void {
    const [marks, mark] = [this.#marks, this.#mark];
    const { data } = this.#members;
    for (let use = this.#useStarts[member]; use < this.#useStarts[member + 1]; use++) {
      const clique = this.#uses[use];
      const end = this.#ends[clique];
      for (let i = this.#starts[clique]; i < end; i++) {
        if (marks[data[i]] !== mark) newlyMarked?.push(data[i]);
        marks[data[i]] = mark;
      }
      this.visits += end - this.#starts[clique];
    }
  }

  #replaceThoseWithin(clique: number): void {
    const [metBy, shared] = [this.#metBy, this.#shared];
    for (let i = this.#starts[clique]; i < this.#ends[clique]; i++) {
      const member = this.#members.data[i];
      for (let use = this.#useStarts[member]; use < this.#useStarts[member + 1]; use++) {
        const other = this.#uses[use];
        shared[other] = metBy[other] === clique + 1 ? shared[other] + 1 : 1;
        metBy[other] = clique + 1;
        if (other !== clique && shared[other] === this.#ends[other] - this.#starts[other])
          this.isReplaced[other] = 1;
      }
      this.visits += this.#useCountOf(member);
    }
  }
}
