// npm run fuzz -- [SECONDS] [SEED]: random call sequences and parser inputs, until the time is up.

import fc from "fast-check";
import { parserProperty } from "./tester/parsers.js";
import { play } from "./tester/play.js";
import { scenarios } from "./tester/scenarios.js";

const ROUND = 200;
const [seconds = 60, firstSeed = Date.now() % 2 ** 30] = process.argv.slice(2).map(Number);
const property = fc.asyncProperty(scenarios, async (scenario) => void (await play(scenario)));

let seed = firstSeed;
try {
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; seed++) {
    await fc.assert(property, { seed, numRuns: ROUND });
    fc.assert(parserProperty, { seed, numRuns: ROUND });
  }
  console.log(
    `${ROUND * (seed - firstSeed)} scenarios and as many parser inputs passed, from seed ${firstSeed}`,
  );
} catch (error) {
  console.error(error.message, error.cause, `\nRepeat with: npm run fuzz -- 1 ${seed}`);
  process.exitCode = 1;
}
