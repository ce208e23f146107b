// Formulas small enough to step through.

import { pigeonhole, randomClauses } from "../../generators/families.js";
import { writeDimacs } from "../../src/index.js";
import type { Example } from "./example.js";

const BACKJUMP = `# The choice of c has no part
# in the first conflict. CDCL
# jumps over it; DPLL cannot.
a | b
c | d
e | f
!b | e | g
!f | !g | h
!h | i
a | !h | !i
!b | !e | h
`;

const CHAIN = `# No decision is needed.
rain
rain -> wet
wet & cold -> ice
cold
ice -> slow
`;

export const STEP_EXAMPLES: Example[] = [
  { group: "Formulas", title: "A backjump", text: () => BACKJUMP },
  { group: "Formulas", title: "Propagation alone", text: () => CHAIN },
  { group: "DIMACS", title: "Four pigeons, three holes", text: () => writeDimacs(pigeonhole(3)) },
  { group: "DIMACS", title: "Random 3-SAT", text: () => writeDimacs(randomClauses(8, 34, 3, 3)) },
];
