// The JavaScript in dist/.
//   dist/*.js       ES modules for browsers and bundlers, with no `node:` import
//   dist/node/*.js  ES modules for Node
//   dist/cjs/*.js   the same as CommonJS, with their own copy of the types
// Within each set the entry points share chunks, so that a class is the same class in all of them.

import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { convertToCommonJs } from "./commonjs.js";
import { ENTRIES, type Entry, manifest } from "./entries.js";

export const MODULES = {
  bundle: true,
  format: "esm",
  splitting: true,
  target: "es2022",
  chunkNames: "shared/[name]-[hash]",
  external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
} satisfies BuildOptions;

/**
 * Bundlers keep a class that has a static block, and all that it uses, unless they can drop its
 * whole file. Naming a module as an entry point gives it a chunk of its own.
 */
const DROPPABLE = {
  "shared/solver": "src/solver/solver.ts",
  "shared/worker-solver": "src/parallel/worker-solver.ts",
  "shared/problem": "src/problem/problem.ts",
  "shared/worker-problem": "src/parallel/problem/worker-problem.ts",
};

/** The loader assigns to `Object.hasOwn` as it loads, which throws under `node --frozen-intrinsics`. */
const WITHOUT_POLYFILL: Plugin = {
  name: "without-polyfill",
  setup(builder) {
    builder.onLoad({ filter: /@assemblyscript[\\/]loader/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace("Object.hasOwn = Object.hasOwn ||", "void"),
    }));
  },
};

/** The embedded worker is sent the core by its host, so a second copy would be dead weight. */
const WITHOUT_CORE: Plugin = {
  name: "without-core",
  setup(builder) {
    builder.onLoad({ filter: /generated[\\/]core\.ts$/ }, () => ({
      contents: 'export const EMBEDDED = "";',
    }));
  },
};

/** Writes dist/worker.js, and the two scripts that are embedded: for solvers, and for problems. */
export async function bundleWorker(): Promise<void> {
  writeConstant("version", "VERSION", manifest.version);
  const script = {
    entryPoints: ["src/parallel/worker/main.ts"],
    bundle: true,
    minify: true,
    format: "iife",
    platform: "neutral",
    target: "es2022",
    plugins: [WITHOUT_POLYFILL],
  } satisfies BuildOptions;
  await build({ ...script, outfile: "dist/worker.js" });
  for (const [file, main] of [
    ["worker", "solver-main"],
    ["problem-worker", "main"],
  ]) {
    const entryPoints = [`src/parallel/worker/${main}.ts`];
    const embedded = await build({
      ...script,
      entryPoints,
      write: false,
      plugins: [WITHOUT_POLYFILL, WITHOUT_CORE],
    });
    writeConstant(file, "SOURCE", embedded.outputFiles[0].text);
  }
}

export async function bundleLibrary(): Promise<void> {
  const entryPoints = (entries: Entry[]): Record<string, string> => ({
    ...Object.fromEntries(entries.map(({ name, source }) => [name, source])),
    ...DROPPABLE,
  });
  // The neutral platform fails the build if an entry point reaches a `node:` import.
  await build({
    ...MODULES,
    entryPoints: entryPoints(ENTRIES.filter((entry) => entry.inBrowsers)),
    platform: "neutral",
    outdir: "dist",
    plugins: [WITHOUT_POLYFILL],
  });
  const { metafile } = await build({
    ...MODULES,
    entryPoints: entryPoints(ENTRIES),
    platform: "node",
    outdir: "dist/node",
    plugins: [WITHOUT_POLYFILL],
    metafile: true,
  });
  await convertToCommonJs(Object.keys(metafile.outputs));
}

export function writeTypes(): void {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--project", "tsconfig.types.json"], { stdio: "inherit" });
  // TypeScript takes a declaration's module format from the nearest package.json.
  cpSync("dist/types", "dist/cjs/types", { recursive: true });
  // Required, the drop-in is its interface itself, which only `export =` can say.
  const declaration = 'import Logic = require("./api.js");\nexport = Logic;\n';
  writeFileSync("dist/cjs/types/logic-solver/index.d.ts", declaration);
}

function writeConstant(file: string, name: string, value: string): void {
  const text = `export const ${name}: string = ${JSON.stringify(value)};\n`;
  writeFileSync(`src/generated/${file}.ts`, text);
}
