// The tarball's manifest and types, as the usual linters and a reader of the README meet them.

import { readFileSync } from "node:fs";
import { expect, inject, test } from "vitest";
import { ENTRIES } from "../../scripts/entries.js";
import { createApp } from "../support/app.js";
import { fromRoot, run, scratchFolder } from "../support/command.js";

const scratch = scratchFolder();
const tool = (name, args, cwd = scratch("")) =>
  run(fromRoot(`node_modules/.bin/${name}`), args, { cwd, timeout: 120_000 });

test("publint has nothing to say", () => {
  const { status, stdout } = tool("publint", ["run", inject("tarball"), "--strict"]);
  expect([status, stdout]).toEqual([0, expect.stringContaining("All good!")]);
});

test("arethetypeswrong finds every entry point typed, under every resolution", () => {
  // These two are files to serve or to read. Nothing can be imported from them.
  const assets = ["--exclude-entrypoints", "worker.js", "core.wasm"];
  const flags = ["--no-definitely-typed", "--format", "ascii", "--no-color", ...assets];
  const { status, stdout } = tool("attw", [inject("tarball"), ...flags]);
  expect(status, stdout).toBe(0);
  // It also succeeds on a package that has no types at all.
  for (const { specifier } of ENTRIES) expect(stdout).toContain(`"${specifier}"`);
});

test.each([
  ["nodenext", "nodenext"],
  ["esnext", "bundler"],
  ["commonjs", "node10"],
])("the README's examples compile as strict TypeScript, with %s and %s", (module, resolution) => {
  const readme = readFileSync(fromRoot("README.md"), "utf8");
  const blocks = [...readme.matchAll(/^```(?:js|ts|javascript|typescript)\n(.*?)^```/gms)];
  const files = Object.fromEntries(blocks.map(([, code], i) => [`example-${i + 1}.ts`, code]));
  expect(blocks.length).toBeGreaterThan(0);
  const app = createApp(scratch(resolution), { ...files, "package.json": '{ "type": "module" }' });
  const flags = ["--strict", "--noEmit", "--target", "es2022", "--module", module];
  expect(
    tool("tsc", [...flags, "--moduleResolution", resolution, ...Object.keys(files)], app),
  ).toMatchObject({ status: 0, stdout: "" });
});
