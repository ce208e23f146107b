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

test("the shipped formula has its answer", () => {
  expect(backjump([fromRoot("examples/laptop.formula")]).stdout).toContain(
    "-screen13 screen15 -screen17",
  );
});
