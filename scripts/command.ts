// dist/cli.cjs, dist/cli.js and dist/cli/: the command, laid out so that it starts quickly.
// Solving a CNF file loads dist/cli.cjs alone, which spares Node setting up its loader of ES modules.
// The rest loads on demand, and imports from it through dist/cli.js, which also runs the command.
// esbuild's own output starts over 20 ms later, whether as one CommonJS file or as split ES modules.

import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { type BuildOptions, build, type Metafile, type Plugin, transformSync } from "esbuild";
import { MODULES } from "./bundle.js";
import { manifest } from "./entries.js";

const ENTRY = "src/cli/main.ts";
const THREADS = ["src/cli/algorithm/thread-main.ts", "src/cli/solve/helper-main.ts"];

/**
 * Importing a built-in module reads all its exports, and so loads the streams and promises that
 * these would put off. The entry uses both, so it can `require` them for the rest too.
 */
const LAZY_BUILT_INS: Plugin = {
  name: "lazy-built-ins",
  setup(builder) {
    builder.onResolve({ filter: /^node:(fs|util)$/ }, ({ path, namespace }) =>
      namespace === "built-in" ? { path, external: true } : { path, namespace: "built-in" },
    );
    builder.onLoad({ filter: /^/, namespace: "built-in" }, async ({ path }) => {
      // Marked as pure, the exports that nobody imports are dropped, and never read.
      const exports = Object.keys(await import(path))
        .filter((name) => name !== "default")
        .map((name) => `export const ${name} = /* @__PURE__ */ exportNamed("${name}");`);
      return {
        contents: `const all = require("${path}");
          const exportNamed = (name) => all[name];
          ${exports.join("\n")}`,
      };
    });
  },
};

/** The command always has dist/core.wasm beside it, and reading that is quicker than parsing a string. */
const CORE_FROM_FILE: Plugin = {
  name: "core-from-file",
  setup(builder) {
    builder.onLoad({ filter: /generated[\\/]core\.ts$/ }, () => ({
      contents: `import { readFileSync } from "node:fs";
        export const EMBEDDED = readFileSync(__dirname + "/core.wasm");`,
    }));
  },
};

/**
 * By file, its one export that few runs call, and that must be there without a wait when one does.
 * Parsing them would add a tenth to what the command costs. Each gets a bundle of its own, so none may
 * throw or test for a class of ours.
 */
const DEFERRED: Record<string, string> = {
  "src/engine/ts/ts-engine.ts": "TsEngine",
  "src/solver/symmetry/detect.ts": "detect",
};

const REQUIRED_AT_FIRST_CALL: Plugin = {
  name: "required-at-first-call",
  setup(builder) {
    builder.onResolve({ filter: /^\.\/cli\/.*\.cjs$/ }, ({ path }) => ({ path, external: true }));
    builder.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const file = Object.keys(DEFERRED).find((each) => resolve(each) === path);
      if (!file) return undefined;
      const name = DEFERRED[file];
      return {
        contents: `export function ${name}(...args) {
            const { ${name}: real } = require("./cli/${basename(file, ".ts")}.cjs");
            return new.target ? new real(...args) : real(...args);
          }`,
      };
    });
  },
};

/** The command uses only the instance's own exports, and the loader's wrappers take a millisecond to make. */
const WITHOUT_LOADER: Plugin = {
  name: "without-loader",
  setup(builder) {
    builder.onLoad({ filter: /@assemblyscript[\\/]loader/ }, () => ({
      contents: `export const instantiateSync = (module, imports) =>
        ({ instance: new WebAssembly.Instance(module, imports) });`,
    }));
  },
};

/**
 * esbuild makes a chunk for each set of entry points that share a file, and Node takes a millisecond
 * or more to load one. If all of `lazyFiles` import the entry, all that it needs stays in one chunk.
 */
function importingEntry(lazyFiles: string[]): Plugin {
  const paths = new Set(lazyFiles.map((file) => resolve(file)));
  return {
    name: "importing-entry",
    setup(builder) {
      // package.json says that the entry has no side effects, which would let esbuild drop the import.
      builder.onResolve({ filter: /src\/cli\/main\.ts$/ }, () => ({
        path: resolve(ENTRY),
        sideEffects: true,
      }));
      builder.onLoad({ filter: /\.[jt]s$/ }, ({ path }) =>
        paths.has(path)
          ? { contents: `${readFileSync(path, "utf8")}\nimport "${ENTRY}";`, loader: "ts" }
          : undefined,
      );
    },
  };
}

export async function bundleCommand(): Promise<void> {
  const options = {
    ...MODULES,
    entryPoints: [ENTRY],
    platform: "node",
    outdir: "dist/cli",
    chunkNames: "[name]-[hash]",
    // Names stay, for the stack traces in bug reports.
    minifyWhitespace: true,
    minifySyntax: true,
    inject: ["scripts/clock.ts"],
    define: { VERSION: JSON.stringify(manifest.version) },
  } satisfies BuildOptions;
  const trial = await build({ ...options, write: false, metafile: true });
  const lazyFiles = Object.values(trial.metafile.outputs)
    .flatMap(({ entryPoint }) => entryPoint ?? [])
    .filter((file) => file !== ENTRY);
  const plugins = [
    importingEntry(lazyFiles),
    LAZY_BUILT_INS,
    CORE_FROM_FILE,
    REQUIRED_AT_FIRST_CALL,
    WITHOUT_LOADER,
  ];
  const { metafile } = await build({ ...options, plugins, metafile: true });
  promoteEntryChunk(metafile);
  await build({
    ...options,
    entryPoints: Object.keys(DEFERRED),
    entryNames: "[name]",
    outExtension: { ".js": ".cjs" },
    format: "cjs",
    splitting: false,
  });
  // A thread that imported dist/cli.js would run the command again, so these share nothing.
  await build({ ...options, entryPoints: THREADS, entryNames: "[name]", splitting: false });
}

/** esbuild's entry is now a stub that imports one chunk. That chunk becomes dist/cli.cjs. */
function promoteEntryChunk({ outputs }: Metafile): void {
  const stub = "dist/cli/main.js";
  const [{ path: chunk }, ...others] = outputs[stub].imports;
  if (others.length > 0) throw new Error("the command's start-up is in more than one chunk");
  const specifier = (path: string): string => `"./${basename(path)}"`;
  let code = readFileSync(chunk, "utf8");
  for (const path of Object.keys(outputs)) {
    code = code.replaceAll(specifier(path), `"./cli/${basename(path)}"`);
    writeFileSync(path, readFileSync(path, "utf8").replaceAll(specifier(chunk), '"../cli.js"'));
  }
  writeExecutable("dist/cli.cjs", asCommonJs(code));
  writeExecutable(
    "dist/cli.js",
    `import { createRequire } from "node:module";
export const { ${outputs[chunk].exports.join(", ")} } = createRequire(import.meta.url)("./cli.cjs");\n`,
  );
  rmSync(stub);
  rmSync(chunk);
}

/** esbuild's own conversion defines a getter for each export, twice over, which takes over a millisecond. */
function asCommonJs(code: string): string {
  const [statement, list] = /export\{([^}]*)\};\s*$/.exec(code) ?? [];
  if (!statement) throw new Error("the command's chunk does not end with its exports");
  const exports = `module.exports={${list.replace(/([^,]+) as ([^,]+)/g, "$2:$1")}};`;
  return transformSync(code.slice(0, -statement.length) + exports, {
    minifyWhitespace: true,
    banner: '"use strict";',
  }).code;
}

function writeExecutable(path: string, code: string): void {
  writeFileSync(path, `#!/usr/bin/env node\n${code}`);
  chmodSync(path, 0o755);
}
