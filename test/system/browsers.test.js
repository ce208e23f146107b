// The packed package in real browsers: unbundled, bundled, and under strict policies.

import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build as esbuild } from "esbuild";
import { build as vite } from "vite";
import { beforeAll, describe, expect, test } from "vitest";
import { pigeonhole, randomClauses } from "../../generators/families.js";
import { ENTRIES } from "../../scripts/entries.js";
import { solve } from "../../src/index.js";
import { createApp } from "../support/app.js";
import { BROWSERS, runPages } from "../support/browser.js";
import { scratchFolder } from "../support/command.js";

const DIST = "/node_modules/backjump/dist";
const entries = ENTRIES.filter((entry) => entry.inBrowsers);
const identifier = (name) => name.replace("-", "_");

/** A module that tries each way of solving. `pathOf` says how it names an entry point. */
const exercises = (pathOf) => `
  ${entries.map((entry) => `import * as ${identifier(entry.name)} from "${pathOf(entry)}";`).join("\n")}
  const { SolverPool, solvePortfolio, WorkerSolver } = parallel;
  const PIGEONS = ${JSON.stringify(pigeonhole(6))};
  const ENDLESS = ${JSON.stringify([[-1, -31], ...randomClauses(800, 3600, 3, 1)])};
  const brief = ({ status, stats }) => [status, stats.engine, stats.conflicts];

  const EXERCISES = {
    exports: () => [${entries.map(({ name }) => identifier(name))}].map((entry) => Object.keys(entry).length > 0),
    isolated: () => crossOriginIsolated,
    solve: (options) => brief(index.solve(PIGEONS, options)),
    fallback: (options) => typeof index.solve([], options).stats.fallback,
    async worker(options) {
      const solver = new WorkerSolver(options);
      solver.addClauses(index.Cnf.from(PIGEONS));
      return brief(await solver.solve());
    },
    async abort(options) {
      const solver = new WorkerSolver(options);
      const controller = new AbortController();
      solver.addClauses(ENDLESS);
      const stopped = await solver.solve({ signal: controller.signal, onProgress: () => controller.abort() });
      return [stopped.reason, (await solver.solve({ assumptions: [1, 31] })).status];
    },
        async problem(options) {
      const problem = new parallel.WorkerProblem(options);
      problem.require(index.atMost(2, ["a", "b", "c"]));
      return Number((await problem.maximize([[2, "a"], [3, "b"], [4, "c"]])).cost);
    },
    async pool(options) {
      const results = new SolverPool({ ...options, threads: 2 }).solveAll([[[1]], [[1], [-1]], [[-2]]]);
      const answers = [];
      for await (const { status, model } of results) answers.push(model?.literals() ?? status);
      return answers;
    },
    async portfolio(options) {
      const controller = new AbortController();
      const onProgress = ({ threads, failures }) => threads + failures.length > 1 && controller.abort();
      const { stats } = await solvePortfolio(ENDLESS, { ...options, threads: 2, signal: controller.signal, onProgress });
      return [stats.threads, stats.failures.length];
    },
  };

  export async function exercise(options) {
    const report = {};
    for (const [name, run] of Object.entries(EXERCISES)) {
      try {
        report[name] = await run(options);
      } catch (error) {
        report[name] = error instanceof index.BackjumpError ? error.name : String(error);
      }
    }
    return report;
  }`;

const page = (script) => `<!doctype html><script type="module" src="${script}"></script>`;
const reporting = (from, options = "{}") =>
  `import { exercise } from "${from}"; exercise(${options}).then((report) => parent.postMessage(report));`;

const STRICT = "default-src 'self'";
/** Unbundled pages: their options, and their content security policy if they have one. */
const UNBUNDLED = {
  plain: {},
  "no-wasm": { policy: `${STRICT}; worker-src blob:` },
  "no-blob": { policy: `${STRICT} 'wasm-unsafe-eval'` },
  "no-wasm-no-blob": { policy: STRICT, options: `{ workerUrl: "${DIST}/worker.js" }` },
  "missing-worker": { options: '{ workerUrl: "absent.js" }' },
  // As in an edge runtime, nothing can be compiled once the given module has been.
  precompiled: {
    options: `{
      workerUrl: new URL("sealed-worker.js", import.meta.url),
      module: await WebAssembly.compileStreaming(fetch("${DIST}/core.wasm")).finally(forbidCompiling),
    }`,
  },
};
const FORBID_COMPILING = `function forbidCompiling() {
  WebAssembly.Module = new Proxy(WebAssembly.Module, { construct() { throw new Error("forbidden"); } });
}`;

const app = scratchFolder()("app");

beforeAll(async () => {
  createApp(app, {
    "unbundled.js": exercises(({ name }) => `${DIST}/${name}.js`),
    "sealed-worker.js": `import "${DIST}/worker.js"; ${FORBID_COMPILING} forbidCompiling();`,
    "own-worker.html": page("own-worker-page.js"),
    "own-worker-page.js": `new Worker("own-worker.js", { type: "module" }).onmessage =
      ({ data }) => parent.postMessage(data);`,
    "own-worker.js": 'import { exercise } from "./unbundled.js"; exercise({}).then(postMessage);',
    "source/exercises.js": exercises(({ specifier }) => specifier),
    "source/main.js": reporting("./exercises.js"),
    "source/index.html": page("./main.js"),
    "source/url.js": `import workerUrl from "backjump/worker.js?url";
      ${reporting("./exercises.js", "{ workerUrl }")}`,
    "source/url.html": page("./url.js"),
  });
  for (const [name, { options }] of Object.entries(UNBUNDLED)) {
    writeFileSync(join(app, `${name}.html`), page(`${name}.js`));
    writeFileSync(join(app, `${name}.js`), reporting("./unbundled.js", options) + FORBID_COMPILING);
  }

  const source = (name) => join(app, "source", name);
  const outdir = join(app, "esbuild");
  const bundled = await esbuild({
    entryPoints: [source("main.js")],
    bundle: true,
    minify: true,
    outdir,
  });
  expect(bundled.warnings).toEqual([]);
  cpSync(source("index.html"), join(outdir, "index.html"));
  await vite({
    root: source(""),
    base: "./",
    configFile: false,
    logLevel: "warn",
    build: {
      outDir: join(app, "vite"),
      emptyOutDir: true,
      rolldownOptions: { input: [source("index.html"), source("url.html")] },
    },
  });
});

/** The search is the same everywhere, down to its number of conflicts. */
const refutation = (engine) => ["unsat", engine, solve(pigeonhole(6), { engine }).stats.conflicts];
const WORKING = {
  exports: entries.map(() => true),
  isolated: false,
  solve: refutation("wasm"),
  fallback: "undefined",
  worker: refutation("wasm"),
  abort: ["aborted", "unsat"],
  problem: 7,
  pool: [[1], "unsat", [-2]],
  portfolio: [2, 0],
};
const WITHOUT_WASM = { ...WORKING, solve: refutation("ts"), fallback: "string" };
const WITHOUT_WORKERS = {
  ...WORKING,
  worker: "WorkerError",
  abort: "WorkerError",
  problem: "WorkerError",
  pool: "WorkerError",
  portfolio: [1, 1],
};
const CASES = [
  ["a plain module script works", "plain.html", WORKING],
  ["it works inside the page's own worker", "own-worker.html", WORKING],
  ["an esbuild bundle works", "esbuild/index.html", WORKING],
  ["a Vite build works", "vite/index.html", WORKING],
  ["a Vite build can serve the worker as a file", "vite/url.html", WORKING],
  ["a precompiled module is all that is needed", "precompiled.html", WORKING],
  [
    "without wasm-unsafe-eval the TypeScript engine answers",
    "no-wasm.html",
    { ...WITHOUT_WASM, worker: refutation("ts") },
  ],
  // A worker from a URL has the policy of its own response, and this one has none.
  ["the strictest policy allows a worker URL", "no-wasm-no-blob.html", WITHOUT_WASM],
  ["a forbidden worker is reported", "no-blob.html", WITHOUT_WORKERS],
  ["a missing worker is reported", "missing-worker.html", WITHOUT_WORKERS],
];

function headersFor(path) {
  const policy = UNBUNDLED[/^\/(.*)\.html$/.exec(path)?.[1]]?.policy;
  return policy && { "content-security-policy": policy };
}

describe.each(BROWSERS)("%s", (browser) => {
  let reports;
  beforeAll(async () => {
    const pages = CASES.map(([, path]) => path);
    reports = await runPages(browser, app, pages, headersFor);
  });

  test.each(CASES)("%s", (_, path, expected) => {
    expect(reports[path]).toEqual(expected);
  });
});
