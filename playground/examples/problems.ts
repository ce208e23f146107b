// Problems to solve and to race. The generated ones are seeded, so they are the same on every visit.

import { factoring, multiplierMiter, queens, randomClauses } from "../../generators/families.js";
import { range, seededRandom } from "../../generators/random.js";
import { writeDimacs } from "../../src/index.js";
import type { Example } from "./example.js";

const TIMETABLE = `# Plan the hours of a day of talks.
# Every line must hold.
allDifferent(keynote[9..14],
  demo[9..14], lunch[9..14],
  panel[9..14], quiz[9..14])

keynote < demo
demo + 2 <= panel
lunch = 12 | lunch = 13
quiz = lunch + 1

exactly(1, hall, garden)
garden -> sunny & keynote >= 11
hall -> projector
!sunny | !projector

# Delete the last # and solve again.
# sunny
`;

const DEPENDENCIES = `# Can this app be installed?
app
app -> router & charts & icons

router -> router4 | router5
router4 -> core16
router5 -> core17

icons -> icons1 | icons2
icons2 -> core17 | core18

charts -> charts2 | charts3
charts2 -> core17 & polyfill
charts3 -> (core17 | core18) & polyfill

atMost(1, core16, core17, core18)
!polyfill   # it has a security hole
`;

const MONEY = `#   S E N D
# + M O R E
# ---------
# M O N E Y
allDifferent(S[1..9], E[0..9], N[0..9], D[0..9],
             M[1..9], O[0..9], R[0..9], Y[0..9])

1000*S + 100*E + 10*N + D +
1000*M + 100*O + 10*R + E =
10000*M + 1000*O + 100*N + 10*E + Y
`;

const PEIRCE = `# A formula is valid if its negation has no model.
# This is Peirce's law, negated.
¬(((p → q) → p) → p)
`;

function dimacs(title: string, comment: string, clauses: () => number[][]): Example {
  return { group: "DIMACS", title, text: () => writeDimacs(clauses(), { comment }) };
}

/** At 4.26 clauses a variable, random 3-SAT is at its hardest. */
function randomThreeSat(title: string, variables: number, seed: number): Example {
  return dimacs(title, "Random 3-SAT, as likely to have a model as not.", () =>
    randomClauses(variables, Math.round(4.26 * variables), 3, seed),
  );
}

function multipliers(bits: number): Example {
  const comment = `Can a * b differ from b * a in ${bits}-bit circuits?`;
  return dimacs(`Multiplication commutes, ${bits} bits`, comment, () =>
    multiplierMiter(bits, true),
  );
}

function vertexCover(vertices: number, edges: number): string {
  const random = seededRandom(1);
  const hard = randomClauses(vertices, edges, 2, 1).map(
    (ends) => `h ${ends.map(Math.abs).join(" ")} 0`,
  );
  const soft = range(vertices, 1).map((vertex) => `${1 + random(20)} -${vertex} 0`);
  const comment =
    "c Guard one end of every street (h), at the least\nc cost for the guards (below).";
  return `${[comment, ...hard, ...soft].join("\n")}\n`;
}

function knapsack(items: number): string {
  const random = seededRandom(2);
  const sum = (): string =>
    range(items, 1)
      .map((i) => `+${10 + random(50)} x${i}`)
      .join(" ");
  const limit = 15 * items;
  const comment = "* Pack the most value, within a weight and a volume.";
  return `${comment}\nmax: ${sum()} ;\n${sum()} <= ${limit} ;\n${sum()} <= ${limit} ;\n`;
}

const FACTORS = dimacs(
  "Factor a number",
  "Two 17-bit numbers whose product is 9,530,110,229.",
  () => factoring(9_530_110_229n, 17),
);
const COVER: Example = {
  group: "WCNF",
  title: "Cheapest guards",
  text: () => vertexCover(130, 600),
};

export const SOLVE_EXAMPLES: Example[] = [
  { group: "Formulas", title: "A day of talks", text: () => TIMETABLE },
  { group: "Formulas", title: "A dependency conflict", text: () => DEPENDENCIES },
  { group: "Formulas", title: "SEND + MORE = MONEY", text: () => MONEY },
  { group: "Formulas", title: "Peirce’s law", text: () => PEIRCE },
  dimacs("Twelve queens", "Variables are the squares, row by row.", () => queens(12)),
  FACTORS,
  multipliers(8),
  randomThreeSat("Too hard: try Stop", 900, 1),
  COVER,
  { group: "OPB", title: "A knapsack", text: () => knapsack(20) },
];

export const RACE_EXAMPLES: Example[] = [
  multipliers(8),
  multipliers(9),
  randomThreeSat("Random 3-SAT", 230, 1),
  FACTORS,
  COVER,
];
