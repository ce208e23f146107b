// Builds the playground as static files, and serves them on the loopback address.
// With --build it only builds. The files name each other by relative paths, so any folder of any
// static host can hold them.

import { parseArgs } from "node:util";
import { build } from "esbuild";
import { serveFolder } from "./static-server.js";

const { values } = parseArgs({
  options: { build: { type: "boolean" }, out: { type: "string" } },
});
const outdir = values.out ?? "build/playground";

await build({
  entryPoints: {
    index: "playground/index.html",
    icon: "playground/icon.svg",
    style: "playground/styles/index.css",
    main: "playground/main.ts",
    worker: "playground/worker/main.ts",
    "problem-worker": "src/parallel/worker/main.ts",
  },
  loader: { ".html": "copy", ".svg": "copy" },
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  target: "es2022",
  outdir,
});

if (values.build) console.log(`The playground is in ${outdir}`);
else console.log(`The playground is at ${(await serveFolder(outdir)).url} (Ctrl-C stops it)`);
