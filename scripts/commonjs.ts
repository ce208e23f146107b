// dist/cjs: Node's bundles as CommonJS.
// Jest runs these too, in a sandbox that has no `import()`, its own typed arrays and, with jsdom,
// no text codecs.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, relative, sep } from "node:path";
import { build, type Plugin } from "esbuild";
import { ENTRIES } from "./entries.js";

const SANDBOX = "shared/sandbox.js";

const FOR_SANDBOXES: Plugin = {
  name: "for-sandboxes",
  setup(builder) {
    builder.onLoad({ filter: /[\\/]dist[\\/]node[\\/]/ }, ({ path }) => {
      const code = readFileSync(path, "utf8")
        // esbuild would move the `require` into a callback, out of the `try` that tells a user's
        // bundler that the package is optional.
        .replace(/await import\((?="[\w-]+"\))/g, "require(")
        // The embedded worker is a string that runs outside the sandbox, and must stay as it is.
        .replace(/^(?!var SOURCE\d* = ).*/gm, (line) =>
          line.replace(/instanceof (\w+\dArray|ArrayBuffer)\b/g, "instanceof ofAnyRealm($1)"),
        );
      if (!/\b(ofAnyRealm|TextDecoder|TextEncoder)\b/.test(code)) return { contents: code };
      const from = relative(dirname(path), `dist/node/${SANDBOX}`).replaceAll(sep, "/");
      return {
        contents: `import { ofAnyRealm, TextDecoder, TextEncoder } from "./${from}";\n${code}`,
      };
    });
  },
};

/** esbuild splits only ES modules, so the chunks are converted one by one. */
export async function convertToCommonJs(chunks: string[]): Promise<void> {
  const format = { format: "cjs", platform: "node" } as const;
  await build({
    ...format,
    entryPoints: chunks,
    outdir: "dist/cjs",
    supported: { "dynamic-import": false },
    plugins: [FOR_SANDBOXES],
  });
  await build({
    ...format,
    entryPoints: ["scripts/sandbox.ts"],
    outfile: `dist/cjs/${SANDBOX}`,
  });
  const scope = { type: "commonjs", sideEffects: false, browser: writeBrowserStubs() };
  writeFileSync("dist/cjs/package.json", `${JSON.stringify(scope, null, 2)}\n`);
}

/**
 * Jest 29 with jsdom, which needs these files, asks with the same conditions as a bundler for
 * browsers that lacks "module", which cannot use them. Only the bundler reads the `browser` field
 * that this gives. esbuild does not apply it to a target of `exports`, hence a stub in between.
 */
function writeBrowserStubs(): Record<string, string> {
  const names = ENTRIES.filter((entry) => entry.inBrowsers).map(({ name }) => `${name}.js`);
  mkdirSync("dist/cjs/browser");
  for (const name of names) {
    writeFileSync(`dist/cjs/browser/${name}`, `module.exports = require("../${name}");\n`);
  }
  return Object.fromEntries(names.map((name) => [`./${name}`, `../${name}`]));
}
