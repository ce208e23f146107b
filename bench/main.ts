import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { availableContestants } from "./contestants.js";
import { problemsIn } from "./problems.js";
import { applications } from "./suites/applications.js";
import { browser } from "./suites/browser.js";
import { bundle } from "./suites/bundle.js";
import { classes } from "./suites/classes.js";
import { cluster } from "./suites/cluster.js";
import { constraints } from "./suites/constraints.js";
import { compiled, counting } from "./suites/counting.js";
import { dropIn } from "./suites/drop-in.js";
import { encoding } from "./suites/encoding.js";
import { growth } from "./suites/growth.js";
import { incremental } from "./suites/incremental.js";
import { incrementalCircuits } from "./suites/incremental-circuits.js";
import { latency } from "./suites/latency.js";
import { lifecycle } from "./suites/lifecycle.js";
import { localSearch } from "./suites/local-search.js";
import { minizinc } from "./suites/minizinc.js";
import { optimization } from "./suites/optimization.js";
import { jobs, optimizerThreads, quality } from "./suites/optimizer.js";
import { pool } from "./suites/pool.js";
import { preprocessing } from "./suites/preprocessing.js";
import { proofs } from "./suites/proofs.js";
import { puzzles } from "./suites/puzzles.js";
import { race } from "./suites/race.js";
import { scale } from "./suites/scale.js";
import type { Settings } from "./suites/settings.js";
import { small } from "./suites/small.js";
import { startup } from "./suites/startup.js";
import { techniques } from "./suites/techniques.js";
import { threads } from "./suites/threads.js";

const SUITES: Record<string, (settings: Settings) => unknown> = {
  race,
  constraints,
  applications,
  "local-search": localSearch,
  small,
  incremental,
  "incremental-circuits": incrementalCircuits,
  startup,
  growth,
  scale,
  latency,
  bundle,
  browser,
  threads,
  cluster,
  pool,
  lifecycle,
  proofs,
  techniques,
  optimization,
  jobs,
  quality,
  minizinc,
  "optimizer-threads": optimizerThreads,
  counting,
  compiled,
  "drop-in": dropIn,
  puzzles,
  encoding,
  classes,
  preprocessing,
};

const HELP = `Usage: npm run bench -- [DIR...] [options]

Runs on the .cnf, .cnf.xz and .aig files of each DIR, or on generated ones. The DIR "generated"
names those too, "miters" names pairs of identical circuits of 5,000 to 100,000 gates, and
"parities" names parity problems, with XOR lines and as clauses.
An .aig file is unrolled by DIR/../../tools/unroll.mjs, for the steps in DIR/expected.tsv.
The incremental-circuits suite takes those, and needs the IPASIR driver icnf-cadical on PATH.

  --suite NAMES      any of ${Object.keys(SUITES).join(",")}
                     (default: race, and with no DIR also small and incremental)
  --solvers NAMES    any of wasm,ts,kissat,cadical,minisat,cryptominisat5,logic-solver,backjump-release
                     (default: all found)
  --match PATTERN    only the files whose name matches this regular expression
  --limit SECONDS    for each run (default 30)
  --plot FILE        where the race draws its cactus plot (default build/cactus.svg)
  --shuffles N       race: take the median over N shuffles of each file (default: the file as it is)
                     techniques: shuffles of each file (default 3); jobs: seeds (default 3)
  --jobs N           techniques: runs at a time (default 1)
  --variant CHANGES  techniques: try changes such as shrink=0,reduceInterval=500; repeatable`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    suite: { type: "string" },
    solvers: { type: "string" },
    match: { type: "string", default: "" },
    limit: { type: "string", default: "30" },
    plot: { type: "string", default: "build/cactus.svg" },
    shuffles: { type: "string" },
    jobs: { type: "string", default: "1" },
    variant: { type: "string", multiple: true, default: [] },
    help: { type: "boolean" },
  },
});

const suites = (values.suite ?? (positionals.length > 0 ? "race" : "race,small,incremental")).split(
  ",",
);
const available = availableContestants();
const solvers = values.solvers?.split(",") ?? available.map(({ name }) => name);
const unknown = [
  ...suites.filter((name) => !Object.hasOwn(SUITES, name)),
  ...solvers.filter((name) => !available.some((each) => each.name === name)),
];
if (values.help || unknown.length > 0) {
  console.log(unknown.length > 0 ? `Not found: ${unknown.join(", ")}\n\n${HELP}` : HELP);
  process.exit(unknown.length > 0 ? 1 : 0);
}

if (values.shuffles !== undefined && !/^[1-9]\d*$/.test(values.shuffles)) {
  throw new Error(`--shuffles takes a positive integer, not "${values.shuffles}"`);
}

const folders = positionals.length > 0 ? positionals : ["generated"];
const settings: Settings = {
  folders: positionals,
  problems: folders.flatMap(problemsIn).filter(({ name }) => new RegExp(values.match).test(name)),
  contestants: available.filter(({ name }) => solvers.includes(name)),
  match: new RegExp(values.match),
  limit: Number(values.limit),
  plot: values.plot,
  shuffles: values.shuffles === undefined ? undefined : Number(values.shuffles),
  jobs: Number(values.jobs),
  variants: values.variant,
};
const SUITES_OF_OTHER_FORMATS = [
  "optimization",
  "jobs",
  "quality",
  "minizinc",
  "optimizer-threads",
  "puzzles",
  "growth",
  "constraints",
  "applications",
];
if (
  settings.problems.length === 0 &&
  !suites.some((name) => SUITES_OF_OTHER_FORMATS.includes(name))
) {
  throw new Error(`found no .cnf, .cnf.xz or .aig file in ${folders.join(", ")}`);
}
console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0]?.model}`);
for (const suite of suites) await SUITES[suite](settings);
