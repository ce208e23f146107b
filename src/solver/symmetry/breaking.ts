// Clauses that break symmetries. Read as a word along the base's sequence, with true above false, one
// model of each family of symmetric models is the greatest. All these clauses hold in that one.

import type { Literal } from "../../cnf/literal.js";
import { ClauseLog } from "../../constraints/clause-log.js";
import type { Graph } from "./graph.js";
import type { Symmetries, Symmetry } from "./symmetries.js";

/** Later comparisons seldom matter, since all earlier ones must be ties. BreakID stops here too. */
const MAX_COMPARISONS = 50;

/** Each clause followed by 0. */
export function breakingClauses(
  graph: Graph,
  symmetries: Symmetries,
  newVariable: () => Literal,
): Int32Array {
  const log = new ClauseLog();
  for (const { vertex, images } of symmetries.orbits) {
    for (const image of images) log.add(-graph.literalOf(image), graph.literalOf(vertex));
  }
  for (const symmetry of symmetries.generators) {
    // The lex-leader constraint (Devriendt and others, 2016): a model is no less than its image.
    let areTied = 0;
    const compared = comparedLiterals(symmetry, symmetries);
    for (const [i, vertex] of compared.entries()) {
      const literal = graph.literalOf(vertex);
      const image = graph.literalOf(symmetry.get(vertex) as number);
      log.add(-areTied, literal, -image);
      if (image === -literal || i === compared.length - 1) break;
      const staysTied = newVariable();
      log.add(-areTied, literal, staysTied);
      log.add(-areTied, -image, staysTied);
      areTied = staysTied;
    }
  }
  return log.literals.view();
}

/** In the sequence's order, without the second of two that are swapped, which could only tie again. */
function comparedLiterals(symmetry: Symmetry, { base, ranks }: Symmetries): number[] {
  const rankOf = (vertex: number): number => ranks[vertex >> 1];
  return [...symmetry]
    .filter(([vertex]) => base.sequence[rankOf(vertex)] === vertex)
    .filter(([vertex, image]) => symmetry.get(image) !== vertex || rankOf(vertex) <= rankOf(image))
    .map(([vertex]) => vertex)
    .sort((a, b) => rankOf(a) - rankOf(b))
    .slice(0, MAX_COMPARISONS);
}
