import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const corpus = (path) => fromRoot(`../shared/corpus/${path}`);
export const CLI = fromRoot("dist/cli.cjs");

export function run(command, args, options) {
  const result = spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 30, ...options });
  if (result.error && result.error.code !== "EPIPE") throw result.error;
  return result;
}

export const backjump = (args, input) => run(process.execPath, [CLI, ...args], { input });

export const printedModel = (stdout) =>
  (stdout.match(/^v .*/gm) ?? []).flatMap((line) => line.split(" ").map(Number)).filter(Boolean);

/** A function that names files, and writes them if given content, in a folder that goes after the tests. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "backjump-test-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name, content) => {
    const path = join(folder, name);
    if (content !== undefined) writeFileSync(path, content);
    return path;
  };
}
