// dist/cli.js and dist/cli/: the command, laid out so that it starts quickly.
// Solving a CNF file loads the entry and one chunk. Everything else is loaded when it is asked for.

import { chmodSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { MODULES } from "./bundle.js";
import { manifest } from "./entries.js";

const ENTRY = "src/cli/main.ts";
const DEFAULT_COMMAND = "src/cli/commands/solve.ts";

/**
 * Importing a built-in module reads all its exports, and so loads the streams and promises that
 * these two would put off. `getBuiltinModule`, which came with Node 20.16, does not.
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
        contents: `const all = process.getBuiltinModule?.("${path}") ?? (await import("${path}"));
          const exportNamed = (name) => all[name];
          ${exports.join("\n")}`,
      };
    });
  },
};

/**
 * esbuild makes a chunk for each set of entry points that share a file, and Node takes most of a
 * millisecond to load one. If all of `lazyFiles` import the default command, it stays in one piece.
 */
function withDefaultCommand(lazyFiles: string[]): Plugin {
  const paths = new Set(lazyFiles.map((file) => resolve(file)));
  return {
    name: "with-default-command",
    setup(builder) {
      // package.json says that no file has side effects, which would let esbuild drop the import.
      // The entry's own import must say the same, as whichever is resolved first decides.
      builder.onResolve({ filter: /^default-command$|\/commands\/solve\.js$/ }, () => ({
        path: resolve(DEFAULT_COMMAND),
        sideEffects: true,
      }));
      builder.onLoad({ filter: /\.ts$/ }, ({ path }) =>
        paths.has(path)
          ? { contents: `${readFileSync(path, "utf8")}\nimport "default-command";`, loader: "ts" }
          : undefined,
      );
    },
  };
}

export async function bundleCommand(): Promise<void> {
  const options = {
    ...MODULES,
    entryPoints: { cli: ENTRY },
    platform: "node",
    outdir: "dist",
    chunkNames: "cli/[name]-[hash]",
    inject: ["scripts/clock.ts"],
    define: { VERSION: JSON.stringify(manifest.version) },
  } satisfies BuildOptions;
  const { metafile } = await build({ ...options, write: false, metafile: true });
  const lazyFiles = Object.values(metafile.outputs)
    .flatMap(({ entryPoint }) => entryPoint ?? [])
    .filter((file) => file !== ENTRY);
  await build({ ...options, plugins: [withDefaultCommand(lazyFiles), LAZY_BUILT_INS] });
  chmodSync("dist/cli.js", 0o755);
}
