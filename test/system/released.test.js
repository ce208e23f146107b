// What each release in ../shared/released promised, asked of today's tarball.
// Nothing here knows how src/ is laid out, so these tests hold across any redesign.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { createApp } from "../support/app.js";
import { fromRoot, printedModel, run, scratchFolder } from "../support/command.js";

const RELEASED = fromRoot("../shared/released");
const releases = readdirSync(RELEASED, { withFileTypes: true })
  .filter((entry) => !entry.isFile())
  .map(({ name }) => name);

const app = scratchFolder()("app");
const installed = join(app, "node_modules/backjump");
let command;
let names;

function node(cwd, ...args) {
  const { status, stdout, stderr } = run(process.execPath, args, { cwd, timeout: 60_000 });
  expect(stderr).toBe("");
  return { status, stdout };
}

beforeAll(() => {
  const manifest = JSON.parse(readFileSync(join(inject("packed"), "package.json")));
  createApp(app, {}, Object.keys(manifest.dependencies));
  command = join(installed, manifest.bin.backjump);
  // The tool that wrote each names.json, so that both lists mean the same by a name.
  names = JSON.parse(node(installed, fromRoot("../shared/tools/names.mjs")).stdout);
});

/** Read apart from the package, whose reader is among the things on trial. */
function clausesOf(path) {
  const words = readFileSync(path, "utf8")
    .replace(/^[cp].*/gm, "")
    .trim()
    .split(/\s+/);
  const clauses = [[]];
  for (const literal of words.map(Number)) {
    if (literal === 0) clauses.push([]);
    else clauses.at(-1).push(literal);
  }
  return clauses.slice(0, -1);
}

test("there is a release to compare with", () => {
  expect(releases).not.toEqual([]);
});

describe.each(releases)("release %s", (release) => {
  const file = (name) => join(RELEASED, release, name);
  const promised = Object.entries(JSON.parse(readFileSync(file("names.json"))));

  test.each(promised)("every name of %s still exists", (group, list) => {
    expect(names).toHaveProperty([group]);
    expect(list.filter((name) => !names[group].includes(name))).toEqual([]);
  });

  // The tool loads with `require`, and the ES modules are other files.
  test("every export can also be imported", () => {
    const entries = promised.filter(([group]) => /^backjump($|\/)/.test(group));
    const program = entries.map(([specifier, list], i) => {
      const bindings = list
        .filter((name) => !name.includes("."))
        .map((name) => `${name} as ${name}${i}`);
      return `import { ${bindings} } from "${specifier}";`;
    });
    expect(program).not.toEqual([]);
    expect(node(app, "--input-type=module", "--eval", program.join("\n")).status).toBe(0);
  });

  test("its simplify map still extends its answer to a model", () => {
    const flags = ["--map", file("simplify.map"), "--extend", file("simplify.answer")];
    const { stdout } = node(app, command, "simplify", file("simplify.cnf"), ...flags);
    expect(stdout).toMatch(/^s SATISFIABLE$/m);
    const model = new Set(printedModel(stdout));
    const clauses = clausesOf(file("simplify.cnf"));
    expect(clauses).not.toEqual([]);
    expect([...model].filter((literal) => model.has(-literal))).toEqual([]);
    expect(clauses.filter((clause) => !clause.some((literal) => model.has(literal)))).toEqual([]);
  });
});
