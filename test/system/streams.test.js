// What needs the system's own tools: archivers, a terminal and a full disk.

import { describe, expect, test } from "vitest";
import { pigeonhole, randomClauses } from "../../generators/families.js";
import { writeDimacs } from "../../src/index.js";
import { backjump, CLI, fromRoot, run, scratchFolder } from "../support/command.js";

const scratch = scratchFolder();
const pack = ([command, ...args], text) =>
  run(command, args, { input: Buffer.from(text), encoding: "buffer" }).stdout;
/** Long enough for several blocks and chunks, and refuted only by its last line. */
const LONG = writeDimacs([[1], ...randomClauses(50_000, 60_000, 3, 1), [-1]]);

describe.each([["gzip"], ["xz"], ["xz --check=crc32"], ["bzip2 -1"]])("%s", (command) => {
  const packer = command.split(" ");
  const archive = pack(packer, LONG);

  test("is read whole, from a file and from a pipe", () => {
    expect(backjump(["--strict", scratch("archive", archive)]).status).toBe(20);
    expect(backjump(["--strict"], archive).status).toBe(20);
  });

  test("is read past its first stream", () => {
    const streams = Buffer.concat([pack(packer, "p cnf 1 2\n1 0\n"), pack(packer, "-1 0\n")]);
    expect(backjump(["--strict"], streams).status).toBe(20);
  });

  test.each([10, archive.length >> 1, archive.length - 3])(
    "is refused when cut after %i bytes",
    (length) => {
      expect(backjump([], archive.subarray(0, length))).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/archive is cut short/),
      });
    },
  );

  test("is refused when damaged", () => {
    const damaged = Buffer.from(archive);
    damaged[damaged.length >> 1] ^= 1;
    expect(backjump([], damaged)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^backjump: error: .*\n$/m),
    });
  });
});

test("a terminal shows a progress line, which is erased before the answer", () => {
  const path = scratch("endless.cnf", writeDimacs(randomClauses(600, 2700, 3, 1)));
  const { stdout } = run("script", [
    "-qec",
    `"${process.execPath}" "${CLI}" --conflicts 60000 "${path}"`,
    "/dev/null",
  ]);
  const pieces = stdout.split("\r\x1b[K");
  expect(pieces[1]).toMatch(/^c [\d.]+ s, \d+ conflicts/);
  expect(pieces.at(-1)).toMatch(/^c engine.*s UNKNOWN/s);
});

test("a proof that cannot be written is an error, with no answer", () => {
  const result = backjump(["-q", "--proof", "/dev/full"], writeDimacs(pigeonhole(3)));
  expect(result).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("no space left"),
  });
});

test("dist/cli.js runs the command too, and what that loads on demand", () => {
  const asModule = (args) =>
    run(process.execPath, [fromRoot("dist/cli.js"), ...args], { input: "p cnf 2 1\n1 2 0\n" });
  expect(asModule([]).status).toBe(10);
  expect(asModule(["count"]).stdout.match(/^c s exact arb int .*/gm)).toEqual([
    "c s exact arb int 3",
  ]);
});
