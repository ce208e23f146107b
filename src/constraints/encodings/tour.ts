// Tours as clauses, in either polarity. Both take it that the true arcs fall into cycles.

import type { Literal } from "../../cnf/literal.js";
import type { ClauseLog } from "../clause-log.js";
import type { Graph } from "../tour.js";

/**
 * If `condition`, there is at most one cycle. Each node has a rank in binary, which rises along each arc
 * but those into the first node that is not skipped (Miller, Tucker and Zemlin, 1960).
 */
export function encodeTour(log: ClauseLog, { skips, arcs }: Graph, condition: Literal): void {
  const bitCount = 32 - Math.clz32(skips.length);
  const ranks = skips.map(() => Array.from({ length: bitCount }, () => log.newVariable()));
  const areFirst = skips.map(() => log.newVariable());
  for (let node = 1; node < skips.length; node++) {
    log.add(-areFirst[node], areFirst[node - 1]);
    log.add(-areFirst[node], skips[node - 1]);
  }
  for (const { from, to, literal } of arcs) {
    log.add(-condition, -literal, areFirst[to], isLess(log, ranks[from], ranks[to]));
  }
}

/** If `condition`, there are several: some set that no arc leaves has a visited node, and lacks one. */
export function encodeSubtours(log: ClauseLog, { skips, arcs }: Graph, condition: Literal): void {
  const areInside = skips.map(() => log.newVariable());
  for (const { from, to, literal } of arcs) log.add(-literal, -areInside[from], areInside[to]);
  for (const sign of [1, -1]) {
    const witnesses = skips.map((skip, node) => {
      const witness = log.newVariable();
      log.add(-witness, -skip);
      log.add(-witness, sign * areInside[node]);
      return witness;
    });
    log.addIf(condition, witnesses);
  }
}

/** A literal that implies that one number is less than another. A higher bit decides, unless they share it. */
function isLess(log: ClauseLog, left: Literal[], right: Literal[]): Literal {
  return left.reduce((below, bit, i) => {
    const less = log.newVariable();
    log.add(-less, -bit, right[i]);
    log.add(-less, -bit, below);
    log.add(-less, right[i], below);
    return less;
  }, 0);
}
