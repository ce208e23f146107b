// The packed package as Node, TypeScript and bundlers resolve it.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { ENTRIES } from "../../scripts/entries.js";
import { createApp } from "../support/app.js";
import { fromRoot, run, scratchFolder } from "../support/command.js";

const app = scratchFolder()("app");
const identifier = (name) => name.replace("-", "_");

/** Classes must be the same in every entry point, or `instanceof` fails and a Cnf loses its header. */
const PROGRAM = `
${ENTRIES.map(({ name, specifier }) => `import * as ${identifier(name)} from "${specifier}";`).join("\n")}
async function main(): Promise<void> {
  const solver = new parallel.WorkerSolver();
  solver.addClauses(index.parseDimacs("p cnf 2 2\\n1 -2 0\\n2 0\\n"));
  const result: index.Result = await solver.solve();
  if (result.status === "sat") console.log(result.stats.engine, result.model.value(1));
  console.log(new parallel.WorkerError("") instanceof index.BackjumpError);
  console.log(proof.solveChecked([[1], [-1]]).status);
  const problem = new index.Problem();
  problem.require(index.or("a", "b"));
  const tally = new count.Counter(problem).tally({ assumptions: [index.not("b")] });
  if (tally.status === "counted") console.log(tally.counts.get("a"));
  console.log([${ENTRIES.map(({ name }) => identifier(name))}].every((entry) => Object.keys(entry).length > 0));
}
// A Cnf has to be one type in all of them, too.
export const submit = (cnf: index.Cnf): Promise<parallel.CubeResult> =>
  cluster.solveOnCluster(cnf, { url: "" });
// @ts-expect-error Were the types missing, this would pass as \`any\`.
export const misuse = () => new parallel.SolverPool({ threads: "2" });
// @ts-expect-error Clauses take literals, and only a problem takes names.
export const misnamed = () => count.count([[1]], { assumptions: ["a"] });
void main();
`;
const PRINTED = "wasm true\ntrue\nunsat\n1n\ntrue\n";

beforeAll(() => {
  createApp(app, { "main.mts": PROGRAM, "main.cts": PROGRAM, "main.ts": PROGRAM });
});

function node(...args) {
  const { status, stdout, stderr } = run(process.execPath, args, { cwd: app, timeout: 120_000 });
  expect({ status, stderr }, stdout).toEqual({ status: 0, stderr: "" });
  return stdout;
}

const tsc = (...args) =>
  node(fromRoot("node_modules/typescript/bin/tsc"), "--strict", "--target", "es2022", ...args);

test("import and require both work, and are typed under node16", () => {
  tsc("--module", "node16", "main.mts", "main.cts");
  expect(node("main.mjs")).toBe(PRINTED);
  // Node before 20.19 cannot require an ES module, and later ones can be told not to.
  const flags = process.features.require_module ? ["--no-experimental-require-module"] : [];
  expect(node(...flags, "main.cjs")).toBe(PRINTED);
});

test("the types resolve under bundler", () => {
  expect(tsc("--module", "esnext", "--moduleResolution", "bundler", "--noEmit", "main.ts")).toBe(
    "",
  );
});

test("the types resolve under plain commonjs, which does not read `exports`", () => {
  tsc("--module", "commonjs", "--outDir", "plain", "main.ts");
  expect(node("plain/main.js")).toBe(PRINTED);
});

test.each(["esm", "cjs"])("a single-file %s bundle for Node finds its worker", async (format) => {
  const outfile = join(app, `bundle.${format === "esm" ? "mjs" : "cjs"}`);
  const entryPoints = [join(app, "main.ts")];
  await build({ entryPoints, outfile, format, platform: "node", bundle: true, minify: true });
  expect(node(outfile)).toBe(PRINTED);
});

test("a bundle of the CommonJS files builds without the cluster's optional packages", async () => {
  const outfile = join(app, "required.cjs");
  const stdin = {
    contents: 'console.log(require("backjump/cluster").solveOnCluster.length);',
    resolveDir: app,
  };
  await build({ stdin, outfile, platform: "node", bundle: true });
  expect(node(outfile)).toBe("2\n");
});

// Given conditions of its own, esbuild drops "module", and asks for just what Jest with jsdom does.
test.each([
  ["its default conditions", { platform: "browser" }],
  ["other conditions", { platform: "browser", conditions: ["development"] }],
  ["no platform", { platform: "neutral" }],
])("with %s, a bundler gives `require` the files for browsers", async (_, options) => {
  const entries = ENTRIES.filter((entry) => entry.inBrowsers);
  const contents = `import { Cnf } from "backjump";
${entries.map(({ name, specifier }) => `const ${identifier(name)} = require("${specifier}");`).join("\n")}
console.log(index.Cnf === Cnf, proof.solveChecked([[1], [-1]]).status);`;
  const outfile = join(app, "for-browsers.mjs");
  await build({ ...options, stdin: { contents, resolveDir: app }, outfile, bundle: true });
  expect(readFileSync(outfile, "utf8")).not.toMatch(/["'`]node:/);
  expect(node(outfile)).toBe("true unsat\n");
});

test("no file for browsers mentions a module of Node's", () => {
  const dist = join(app, "node_modules/backjump/dist");
  const files = [
    "worker.js",
    ...ENTRIES.filter((entry) => entry.inBrowsers).map(({ name }) => `${name}.js`),
    ...readdirSync(join(dist, "shared")).map((name) => `shared/${name}`),
  ];
  expect(files.filter((file) => /["'`]node:/.test(readFileSync(join(dist, file))))).toEqual([]);
});

test.each([
  ["solve", "backjump", "src/solver/solve.ts"],
  ["WorkerSolver", "backjump/parallel", "src/parallel/worker-solver.ts"],
])(
  "a bundle that imports only %s is hardly larger than one made from the source",
  async (name, entry, source) => {
    async function size(from) {
      const stdin = {
        contents: `export { ${name} } from ${JSON.stringify(from)};`,
        resolveDir: app,
      };
      const options = { stdin, bundle: true, minify: true, format: "esm", write: false };
      return (await build(options)).outputFiles[0].contents.length;
    }
    expect(await size(entry)).toBeLessThan(1.05 * (await size(fromRoot(source))));
  },
);
