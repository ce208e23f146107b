// Merging cliques (Achterberg and others, "Presolve Reductions in Mixed Integer Programming", 2020).
// A clique is a set of literals of which at most one is true. Pair by pair the relaxation could make each
// a half, so each clique takes in every literal that excludes all its members, and replaces those in it.

import type { Literal } from "../../cnf/literal.js";
import type { Questions } from "../../solver/oracle.js";
import { codeOf } from "../linear/reduce.js";
import { inSlices } from "../slices.js";
import { atLeast, isBinaryClause, type Row } from "./rows.js";

/** The members that it may visit, for each member of a given clique. */
const VISITS_PER_MEMBER = 60;

interface Clique {
  members: Literal[];
  isReplaced: boolean;
  /** The last clique that was compared with it, and how many members the two share. */
  metBy: Clique | undefined;
  shared: number;
}

export function* withMergedCliques(rows: Row[], variableCount: number): Questions<Row[]> {
  const others: Row[] = [];
  const cliques: Clique[] = [];
  const graph = new ConflictGraph(variableCount);
  yield* inSlices(rows.length, (i) => {
    if (isAtMostOne(rows[i])) cliques.push(graph.add(rows[i].literals.map((literal) => -literal)));
    else others.push(rows[i]);
    return 4 * rows[i].literals.length;
  });
  const budget = VISITS_PER_MEMBER * cliques.reduce((sum, each) => sum + each.members.length, 0);
  cliques.sort((a, b) => b.members.length - a.members.length);
  yield* inSlices(cliques.length, (i) => {
    const before = graph.visits;
    if (!cliques[i].isReplaced && before < budget) graph.extend(cliques[i]);
    return graph.visits - before;
  });
  const kept = cliques.filter((clique) => !clique.isReplaced);
  return others.concat(
    kept.map(({ members }) =>
      atLeast(
        members.length - 1,
        members.map((each) => -each),
      ),
    ),
  );
}

function isAtMostOne(row: Row): boolean {
  const { weights, degree } = row;
  if (isBinaryClause(row)) return true;
  const isUniform = weights.every((weight) => weight === weights[0]);
  return weights.length > 2 && isUniform && Math.ceil(degree / weights[0]) === weights.length - 1;
}

class ConflictGraph {
  visits = 0;
  /** By literal's code: the given cliques that have it. */
  readonly #cliques: Clique[][];
  /** By literal's code: the last mark that it got. */
  readonly #marks: Int32Array;
  #mark = 0;

  constructor(variableCount: number) {
    this.#cliques = new Array(2 * variableCount + 2).fill(undefined);
    this.#marks = new Int32Array(2 * variableCount + 2);
  }

  add(members: Literal[]): Clique {
    const clique = { members, isReplaced: false, metBy: undefined, shared: 0 };
    for (const member of members) {
      this.#cliques[codeOf(member)] ??= [];
      this.#cliques[codeOf(member)].push(clique);
    }
    return clique;
  }

  extend(clique: Clique): void {
    const { members } = clique;
    const rarest = members.reduce((a, b) =>
      this.#cliquesOf(b).length < this.#cliquesOf(a).length ? b : a,
    );
    let candidates: Literal[] = [];
    this.#mark++;
    // No row may have a variable twice.
    for (const member of members)
      this.#marks[codeOf(member)] = this.#marks[codeOf(-member)] = this.#mark;
    this.#markRivals(rarest, candidates);
    for (let i = 0; candidates.length > 0; i++) {
      if (i === members.length) members.push(candidates[0]);
      if (members[i] === rarest) continue;
      this.#mark++;
      this.#markRivals(members[i]);
      const variable = Math.abs(members[i]);
      candidates = candidates.filter(
        (each) => this.#marks[codeOf(each)] === this.#mark && Math.abs(each) !== variable,
      );
    }
    this.#replaceThoseWithin(clique);
  }

  #cliquesOf(literal: Literal): Clique[] {
    return this.#cliques[codeOf(literal)];
  }

  /** A clique that has grown is listed only under its given members, which is enough to be sound. */
  #markRivals(literal: Literal, newlyMarked?: Literal[]): void {
    for (const { members } of this.#cliquesOf(literal)) {
      for (const member of members) {
        if (this.#marks[codeOf(member)] !== this.#mark) newlyMarked?.push(member);
        this.#marks[codeOf(member)] = this.#mark;
      }
      this.visits += members.length;
    }
  }

  #replaceThoseWithin(clique: Clique): void {
    for (const member of clique.members) {
      for (const other of this.#cliquesOf(member)) {
        other.shared = other.metBy === clique ? other.shared + 1 : 1;
        other.metBy = clique;
        if (other !== clique && other.shared === other.members.length) other.isReplaced = true;
      }
      this.visits += this.#cliquesOf(member).length;
    }
  }
}
