// npm run fuzz -- [SECONDS] [SEED]: random call sequences, parser inputs and optima, until the time is up.

import fc from "fast-check";
import { optimumProperty } from "./tester/optima.js";
import { parserProperty } from "./tester/parsers.js";
import { play } from "./tester/play.js";
import { routeProperty } from "./tester/routes.js";
import { scenarios } from "./tester/scenarios.js";
import { giveWitnesses } from "./tester/witnesses.js";

const ROUND = 200;
const [seconds = 60, firstSeed = Date.now() % 2 ** 30] = process.argv.slice(2).map(Number);
const property = fc.asyncProperty(scenarios, async (scenario) => {
  const end = scenario.engine === "debug" ? giveWitnesses() : undefined;
  await play(scenario).finally(end);
});

let seed = firstSeed;
try {
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; seed++) {
    await fc.assert(property, { seed, numRuns: ROUND });
    fc.assert(parserProperty, { seed, numRuns: ROUND });
    fc.assert(optimumProperty, { seed, numRuns: ROUND / 4 });
    fc.assert(routeProperty, { seed, numRuns: ROUND / 4 });
  }
  console.log(
    `${ROUND * (seed - firstSeed)} scenarios, as many parser inputs and half as many optima passed, from seed ${firstSeed}`,
  );
} catch (error) {
  console.error(error.message, error.cause, `\nRepeat with: npm run fuzz -- 1 ${seed}`);
  process.exitCode = 1;
}
