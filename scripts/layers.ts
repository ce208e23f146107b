// Part of `npm run lint`: fails if an import points down the layers.
// Biome finds circles among files. Its rule for restricted imports matches the text of a path, so it
// would need a list for each folder, and would let a new folder import anything.

import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";
import ts from "typescript";

const under = (folder: string, names: string): string[] =>
  names.split(/\s+/).map((name) => `${folder}/${name}`);

/** In each list, a layer may import itself and those before it. Some are places kept for later. */
const STACKS: string[][] = [
  [
    ...under(
      "src",
      `generated cnf tasks formula constraints formats engine solver encode optimize problem flatzinc preprocess proof
       count classic parallel cluster index puzzles logic-solver cli`,
    ),
    "generators",
    "playground",
    "scripts",
    "bench",
  ],
  [
    "build/signature",
    ...under(
      "assembly",
      "memory options counters random store constraints cutting search simplify solver index",
    ),
  ],
  under("assembly", "memory checker"),
  under("assembly", "memory optimizer"),
  under("assembly", "memory counter"),
  ["assembly/unpacker", "scripts"],
];

const ROOTS = ["src", "generators", "playground", "scripts", "bench", "assembly"];
/** The `imports` of package.json. */
const ALIASES: Record<string, string | undefined> = { "#platform": "src/parallel/thread" };

function layerOf(path: string): string | undefined {
  const stem = `${path.replace(/\.[jt]s$/, "")}/`;
  return STACKS.flat().find((layer) => stem.startsWith(`${layer}/`));
}

function mayImport(importer: string, imported: string | undefined): boolean {
  return STACKS.some((stack) =>
    stack.slice(0, stack.indexOf(importer) + 1).some((layer) => layer === imported),
  );
}

function* faultsOf(file: string): Generator<string> {
  const layer = layerOf(file);
  if (!layer) return yield `${file}: is in no layer; list its folder in scripts/layers.ts`;
  // Types, re-exports and `import()` count too.
  for (const { fileName } of ts.preProcessFile(readFileSync(file, "utf8")).importedFiles) {
    const isRelative = fileName.startsWith(".");
    const target = isRelative ? posix.join(posix.dirname(file), fileName) : ALIASES[fileName];
    if (target === undefined || mayImport(layer, layerOf(target))) continue;
    yield `${file}: ${layer} may not import ${target}; see scripts/layers.ts`;
  }
}

const files = ROOTS.flatMap((root) =>
  readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.[jt]s$/.test(name))
    .map((name) => `${root}/${name.replaceAll(sep, "/")}`),
);
for (const fault of files.flatMap((file) => [...faultsOf(file)])) {
  console.error(fault);
  process.exitCode = 1;
}
