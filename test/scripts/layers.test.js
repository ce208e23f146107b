// `npm run lint` on a project that has our configuration, and nothing else but planted imports.

import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { fromRoot, run, scratchFolder } from "../support/command.js";

const scratch = scratchFolder();

function lint(name, files) {
  const root = scratch(name);
  for (const folder of ["src", "generators", "playground", "scripts", "bench", "assembly"]) {
    mkdirSync(join(root, folder), { recursive: true });
  }
  for (const file of ["package.json", "biome.json", ".gitignore", "scripts/layers.ts"]) {
    cpSync(fromRoot(file), join(root, file));
  }
  symlinkSync(fromRoot("node_modules"), join(root, "node_modules"));
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), `${text}\n`);
  }
  const { status, stderr } = run("npm", ["run", "--silent", "lint"], { cwd: root });
  return { status, stderr };
}

const importing = (path) => `export * from "${path}";`;

test("imports that point down fail, and only they", () => {
  const allowed = {
    "src/solver/up.ts": importing("../cnf/cnf.js"),
    "src/cli/solve/up.ts": importing("../../index.js"),
    "assembly/search/up.ts": importing("../options"),
    "assembly/checker/drat/up.ts": importing("../../memory/vector"),
  };
  const refused = {
    "src/formula/a.ts": importing("../formats/text.js"),
    "src/solver/type.ts": 'export type { Best } from "../optimize/result.js";',
    "src/solver/lazy.ts": 'export const load = () => import("../cli/main.js");',
    "src/solver/alias.ts": importing("#platform"),
    "src/parallel/cubes/a.ts": importing("../../index.js"),
    "src/cli/a.ts": importing("../../test/support/command.js"),
    "src/unlisted/a.ts": "export const a = 1;",
    "playground/a.ts": importing("../bench/table.js"),
    "scripts/a.ts": importing("../bench/table.js"),
    "assembly/options.ts": importing("./store/trail"),
    "assembly/store/a.ts": importing("../search/decide"),
    "assembly/checker/a.ts": importing("../options"),
    "assembly/solver/a.ts": importing("../checker/lrat"),
  };
  const { status, stderr } = lint("layers", { ...allowed, ...refused });
  expect(status).toBe(1);
  expect(stderr.match(/^\S+\.ts(?=: )/gm).sort()).toEqual(Object.keys(refused).sort());
});

test.each([
  ["src/solver", ".js"],
  ["assembly/store", ""],
])("a circle within %s fails", (folder, extension) => {
  const calling = (own, other) =>
    `import { ${other} } from "./${other}${extension}";\nexport const ${own} = () => ${other}();`;
  const files = { [`${folder}/a.ts`]: calling("a", "b"), [`${folder}/b.ts`]: calling("b", "a") };
  expect(lint(folder, files)).toEqual({
    status: 1,
    stderr: expect.stringContaining("noImportCycles"),
  });
});
