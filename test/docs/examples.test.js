// The examples in the manual run, and print what their comments say.

import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { backjump, fromRoot, run } from "../support/command.js";

const pages = [
  "README.md",
  ...readdirSync(fromRoot("docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const examples = pages.flatMap((page) =>
  [...readFileSync(fromRoot(page), "utf8").matchAll(/^```js\n(.*?)^```/gms)].map(([, code], i) => [
    page,
    i + 1,
    code,
  ]),
);

test.each(examples)("%s, example %i", (_page, _index, code) => {
  const promised = [...code.matchAll(/console\.log.* \/\/ (.*)$/gm)]
    .map(([, line]) => `${line}\n`)
    .join("");
  const result = run(process.execPath, ["--input-type=module"], { input: code, cwd: fromRoot("") });
  expect(result).toMatchObject({ status: 0, stdout: promised, stderr: "" });
});

test("the shipped example colours every vertex", () => {
  const { status, stdout } = run(process.execPath, [fromRoot("examples/start.js")]);
  expect([status, stdout.match(/is (red|green|blue)$/gm).length]).toEqual([0, 10]);
});

test("the other examples reach their conclusions", () => {
  const output = (name) => run(process.execPath, [fromRoot(`examples/${name}`)]).stdout;
  expect(output("dependencies.js")).toMatch(
    /web@2\n {2}orm@2\n {2}log@2\n.*\n {2}impossible, because\n( {2}- .*\n){5}$/,
  );
  expect(output("rota.js")).toMatch(
    /^(\w{3} .*\n){7}Not granted: B has the weekend off\nCost: 3\n$/,
  );
  expect(backjump([fromRoot("examples/laptop.formula")]).stdout).toContain(
    "-screen13 screen15 -screen17",
  );
});
