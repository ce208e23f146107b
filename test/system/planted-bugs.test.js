// The checks of inferences must be able to fail. Each case builds the code with one slip in it, and expects
// the check for that step to stop the run. The same runs pass on the code as it is.

import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import asc from "assemblyscript/asc";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { range, seededRandom } from "../../generators/random.js";
import * as b from "../../src/index.js";
import { EAGER, ENGINES, OPTIMIZERS } from "../support/engines.js";
import { audited } from "../tester/auditor.js";
import { checkOptimum, optimize } from "../tester/optima.js";
import { randomProgram } from "../tester/programs.js";
import { withWitnesses } from "../tester/witnesses.js";

const HOST = `export * from "./src/index.ts"; export * from "./test/tester/optima.js";`;

function withSlip(file, right, wrong) {
  const parts = readFileSync(file, "utf8").split(right);
  expect(parts, `${file} has the text once`).toHaveLength(2);
  return parts.join(wrong);
}

async function debugModule(entry, file, text, flags = []) {
  let bytes;
  const { error, stderr } = await asc.main([entry, "--target", "debug", "-o", "out", ...flags], {
    readFile(name, folder) {
      const path = resolve(folder, name);
      if (path === resolve(file)) return text;
      return existsSync(path) ? readFileSync(path, "utf8") : null;
    },
    writeFile(_, contents) {
      bytes = contents;
    },
  });
  if (error) throw new Error(`${stderr}`);
  return new WebAssembly.Module(bytes);
}

/** A trap's stack has the names of the debug build's functions. */
function failureOf(run) {
  try {
    run();
    return "no failure";
  } catch (error) {
    return error.stack;
  }
}

function schedules(module) {
  for (const seed of range(30)) {
    const random = seededRandom(seed);
    const tasks = range(7).map((i) => ({
      start: b.integer(`start ${i}`, random(60), 100 + random(100)),
      length: 5 + random(30),
    }));
    const end = b.integer("end", 0, 300);
    const problem = new b.Problem({ module });
    problem.require(b.noOverlap(tasks));
    problem.require(
      b.maximum(
        tasks.map(({ start, length }) => [start, length]),
        end,
      ),
    );
    const costs = [[5, end], ...tasks.map(({ start }) => [random(5) - 2, start])];
    problem.minimize(costs, { searches: ["models"] });
  }
}

function tours(module) {
  const problem = new b.Problem({ module });
  const arcs = range(6).flatMap((from) => range(6).map((to) => [from, to, `${from} ${to}`]));
  problem.require(b.circuit(arcs.filter(([from, to]) => from !== to)));
  Array.from(problem.solutions());
}

function clauses(module) {
  for (const seed of range(10)) {
    const random = seededRandom(seed);
    const literal = () => (1 + random(100)) * (random(2) ? 1 : -1);
    const solver = new b.Solver({ module });
    withWitnesses(() => {
      solver.addClauses(range(415).map(() => range(3).map(literal)));
      solver.solve();
    });
  }
}

function programs(module) {
  for (const seed of range(60))
    withWitnesses(() =>
      optimize(randomProgram(seed, 2 ** 20), { module, tuning: EAGER }, { searches: ["models"] }),
    );
}

function trees(optimizerModule) {
  for (const seed of range(200))
    audited(() => optimize(randomProgram(seed), {}, { searches: ["tree"], optimizerModule }));
}

function smallPrograms({ checkOptimum }) {
  for (const seed of range(200)) checkOptimum({ seed, searches: ["tree"], isDebug: true });
}

/** Everyone would like to serve with everyone, and there are five seats. */
function committee({ Problem, and, atMost }) {
  const names = range(12).map((i) => `member ${i}`);
  const problem = new Problem();
  problem.require(atMost(5, names));
  for (const i of range(12)) for (const j of range(i)) problem.prefer(and(names[i], names[j]));
  let pauses = 0;
  const signal = {
    get aborted() {
      return ++pauses > 100;
    },
  };
  problem.optimize({ searches: ["annealing"], signal });
}

test.each([
  {
    step: "edge finding",
    slip: [
      "constraints/globals/no-overlap",
      "if (!task.concludeFrom(tasks.end))",
      "if (!task.concludeFrom(tasks.end + 1))",
    ],
    run: schedules,
    check: "checks/globals/checkNogood",
  },
  {
    step: "the premises of a maximum",
    slip: ["constraints/globals/greatest", "needAtMost(greatest)", "needAtMost(greatest + 1)"],
    run: schedules,
    check: "checks/globals/checkNogood",
  },
  {
    step: "the premises of a tour",
    slip: [
      "constraints/globals/tour",
      "needTrue(tourOf(propagator).arc(arc));",
      "if (node !== first) needTrue(tourOf(propagator).arc(arc));",
    ],
    run: tours,
    check: "checks/globals/checkNogood",
  },
  {
    step: "the explanation of a bound",
    slip: [
      "constraints/bounds/explain",
      "operand.item) + loosening)",
      "operand.item) + loosening + 1)",
    ],
    run: schedules,
    check: "checks/sums/checkRelation",
  },
  {
    step: "the explanation of a sum",
    slip: ["constraints/linear", "slack >= 0 && j <", "slack > 0 && j <"],
    run: programs,
    check: "checks/sums/checkLinear",
  },
  {
    step: "learning",
    slip: ["search/minimize", "level.earliest) return false", "level.earliest) return true"],
    run: clauses,
    check: "store/witness/check",
  },
])("a slip in $step traps in $check", async ({ slip: [name, right, wrong], run, check }) => {
  const file = `assembly/${name}.ts`;
  const module = await debugModule("assembly/index.ts", file, withSlip(file, right, wrong));
  expect(failureOf(() => run(module))).toContain(check);
});

test.each([
  {
    step: "a cover cut",
    slip: ["cuts/covers", "limit = cover.size - 1", "limit = cover.size - 2"],
    check: "Witness#checkStep",
  },
  {
    step: "reduced-cost fixing",
    slip: ["tree/certificate", "(<i64>program.cutoff - 1)", "(<i64>program.cutoff - 2)"],
    check: "Certificate#apply",
  },
])("a slip in $step traps in $check", async ({ slip: [name, right, wrong], check }) => {
  const [file, flags] = [`assembly/optimizer/${name}.ts`, ["--use", "TRAPS_WHEN_FULL=1"]];
  const text = withSlip(file, right, wrong);
  const module = await debugModule("assembly/optimizer/index.ts", file, text, flags);
  expect(failureOf(() => trees(module))).toContain(check);
});

test.each([
  {
    step: "reduction",
    slip: ["linear/reduce", "if (cost >= 0 && this", "if (cost >= -1 && this"],
    run: smallPrograms,
    message: "presolving by reduction changes the least cost",
  },
  {
    step: "tightening",
    slip: ["presolve/sums", "this.#tighten(lack)", "this.#tighten(lack + 1)"],
    run: smallPrograms,
    message: "presolving by integers changes the least cost",
  },
  {
    step: "annealing's rules",
    slip: [
      "annealing/wiring",
      "this.#addSum(Node.Rule, terms, bound)",
      "this.#addSum(Node.Rule, terms, bound + 1n)",
    ],
    run: committee,
    message: "a search's model breaks a constraint",
  },
])("a slip in $step is an error", async ({ step, slip: [name, right, wrong], run, message }) => {
  const file = `src/optimize/${name}.ts`;
  const contents = withSlip(file, right, wrong);
  const outfile = resolve(`build/planted/${step}.mjs`);
  const plant = (bundler) =>
    bundler.onLoad({ filter: new RegExp(`${name}\\.ts$`) }, () => ({ contents, loader: "ts" }));
  await build({
    stdin: { contents: HOST, resolveDir: resolve(".") },
    bundle: true,
    format: "esm",
    platform: "node",
    external: ["fast-check"],
    plugins: [{ name: "slip", setup: plant }],
    outfile,
  });
  const planted = await import(pathToFileURL(outfile));
  expect(() => run(planted)).toThrow(message);
});

test("with no slip, those runs pass", () => {
  expect(() => {
    for (const run of [schedules, tours, clauses, programs]) run(ENGINES.debug.module);
    trees(OPTIMIZERS.debug);
    smallPrograms({ checkOptimum });
    committee(b);
  }).not.toThrow();
});
