// The same files and the same build in Chromium and in Node, each run in a fresh process.
// Both time the same function, from the file's bytes to the answer. The search is deterministic, so
// both do the same work, and their conflict counts must agree.

import { copyFileSync, cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { serveFolder } from "../../scripts/static-server.js";
import { launchChromium } from "../chromium.js";
import { agree } from "../contestants.js";
import { type Answer, scratchPath } from "../problems.js";
import { timeProcess } from "../process.js";
import { charged, geometricMean, timeRatio } from "../score.js";
import { fixed, Table } from "../table.js";
import type { Settings } from "./settings.js";

interface Measurement {
  seconds: number;
  answer: Answer | undefined;
  conflicts: number;
}

const FILES = {
  "package.json": '{ "type": "module" }',
  "index.html": "<!doctype html><title>Benchmark</title>",
  "measure.js": `import { parseDimacs, solve } from "./dist/index.js";
    export function measure(bytes, limit) {
      const start = performance.now();
      const { status, stats } = solve(parseDimacs(bytes), { timeout: 1000 * limit });
      const seconds = (performance.now() - start) / 1000;
      if (stats.fallback) throw new Error(stats.fallback);
      return { seconds, answer: { sat: "SAT", unsat: "UNSAT" }[status], conflicts: stats.conflicts };
    }`,
  "page.js": `import { measure } from "./measure.js";
    const bytes = new Uint8Array(await (await fetch("problem.cnf")).arrayBuffer());
    export const run = (limit) => measure(bytes, limit);`,
  "node.js": `import { readFileSync } from "node:fs";
    import { measure } from "./measure.js";
    const bytes = readFileSync(new URL("problem.cnf", import.meta.url));
    console.log(JSON.stringify(measure(bytes, Number(process.argv[2]))));`,
};
/** A new browser is busy for a moment with its own start. */
const SETTLING_MILLISECONDS = 500;

export async function browser({ problems, limit }: Settings): Promise<void> {
  const site = scratchPath("site");
  mkdirSync(site);
  cpSync("dist", join(site, "dist"), { recursive: true });
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(site, name), content);
  const server = await serveFolder(site);

  const width = Math.max(...problems.map(({ name }) => name.length));
  const files = new Table("Seconds in each runtime", ["File", "Node", "Chromium"], width);
  const pairs: Measurement[][] = [];
  try {
    for (const problem of problems) {
      copyFileSync(problem.path, join(site, "problem.cnf"));
      const pair = [await inNode(site, limit), await inChromium(server.url, limit)];
      for (const { answer } of pair) if (answer) agree(problem, answer, "the library");
      if (pair[0].answer && pair[1].answer && pair[0].conflicts !== pair[1].conflicts) {
        throw new Error(`Node and Chromium searched differently on ${problem.name}`);
      }
      pairs.push(pair);
      files.row(problem.name, ...pair.map((run) => (run.answer ? fixed(run.seconds) : "-")));
    }
  } finally {
    server.close();
  }

  const seconds = (side: number): number[] => pairs.map((pair) => charged(pair[side], limit));
  const solved = pairs.filter((pair) => pair.every((run) => run.answer));
  new Table("Chromium against Node", ["Time ratio", "Plain ratio, on files that both solve"]).row(
    fixed(timeRatio(seconds(1), seconds(0))),
    fixed(geometricMean(solved.map(([node, chromium]) => chromium.seconds / node.seconds))),
  );
}

async function inNode(site: string, limit: number): Promise<Measurement> {
  const command = [process.execPath, join(site, "node.js"), String(limit)];
  return JSON.parse((await timeProcess(command, 2 * limit + 60)).stdout);
}

async function inChromium(url: string, limit: number): Promise<Measurement> {
  const chromium = await launchChromium();
  try {
    const page = await chromium.newPage();
    await page.goto(url);
    await page.waitForTimeout(SETTLING_MILLISECONDS);
    return await page.evaluate(`import("./page.js").then(({ run }) => run(${limit}))`);
  } finally {
    await chromium.close();
  }
}
