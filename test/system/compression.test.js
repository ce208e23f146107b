// Archives, made by the system's xz, bzip2 and tar.

import { chmodSync, mkdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { randomClauses } from "../../generators/families.js";
import { decompress } from "../../src/cli/input/decompress.js";
import { compressionOf } from "../../src/formats/compression.js";
import { recognizeFormat } from "../../src/formats/recognize.js";
import { writeDimacs } from "../../src/index.js";
import { chunked } from "../support/checker.js";
import { backjump, CLI, run, scratchFolder } from "../support/command.js";

const scratch = scratchFolder();
/** The first half alone is satisfiable. */
const HALVES = ["p cnf 1 2\n1 0\n", "-1 0\n"];
const TEXT = HALVES.join("");
const LONG = writeDimacs([[1], ...randomClauses(20_000, 20_000, 3, 1), [-1]]);
const zeros = (count) => Buffer.alloc(count);
const refusal = (words) => ({ status: 1, stdout: "", stderr: expect.stringContaining(words) });

function pack(command, text) {
  const [program, ...args] = command.split(" ");
  const { status, stdout } = run(program, args, { input: Buffer.from(text), encoding: "buffer" });
  expect(status).toBe(0);
  return stdout;
}

async function unpacked(archive, sizes = [65536]) {
  const source = async function* () {
    yield* chunked(archive, sizes);
  };
  const pieces = [];
  for await (const piece of decompress(compressionOf(archive), source(), "x")) pieces.push(piece);
  return Buffer.concat(pieces).toString();
}

const NEED_XZ = [
  "xz -0 --format=lzma",
  "xz --format=lzma --lzma1=preset=0,lc=0,lp=2,dict=12KiB",
  "xz -0 --check=sha256",
  "xz --lzma2=preset=0,dict=96MiB",
  "xz --x86 --lzma2=preset=0",
  "xz --delta --lzma2=preset=0",
];
const CONCATENABLE = ["gzip", "bzip2 -1", "xz -0 --block-size=50000", "xz -0 --check=sha256"];

describe.each(NEED_XZ)("%s", (command) => {
  test("is read from a file and from standard input", () => {
    const archive = pack(command, LONG);
    expect(backjump(["--strict", scratch("archive", archive)]).status).toBe(20);
    expect(backjump(["--strict"], archive).status).toBe(20);
  });

  test("asks for xz if that is missing", () => {
    const options = { input: pack(command, TEXT), env: { PATH: scratch("nowhere") } };
    expect(run(process.execPath, [CLI], options)).toMatchObject(refusal("needs the xz program"));
  });
});

test("plain xz needs no program", () => {
  const options = { input: pack("xz", TEXT), env: { PATH: scratch("nowhere") } };
  expect(run(process.execPath, [CLI], options).status).toBe(20);
});

test("a failure of xz itself is not called damage", () => {
  mkdirSync(scratch("bin"));
  chmodSync(
    scratch("bin/xz", "#!/bin/sh\necho 'xz: (stdin): Cannot allocate memory' >&2\nexit 1\n"),
    0o755,
  );
  const options = { input: pack(NEED_XZ[0], TEXT), env: { PATH: scratch("bin") } };
  expect(run(process.execPath, [CLI], options)).toMatchObject(
    refusal("could not unpack it: Cannot allocate memory"),
  );
});

test("xz streams of different settings are each read once, whatever XZ_OPT says", () => {
  const parts = ["p cnf 2 3\n1 0\n", "2 0\n", "-1 0\n"];
  const input = Buffer.concat(parts.map((part, i) => pack(i === 1 ? NEED_XZ[2] : "xz", part)));
  const env = { ...process.env, XZ_OPT: "--single-stream" };
  expect(run(process.execPath, [CLI, "--strict"], { input, env }).status).toBe(20);
});

test("xz takes over in the middle of a stream with no byte lost or repeated", async () => {
  const archive = pack("xz -0 -T1 --block-size=200000", LONG);
  // A block's header follows the stream's, and any dictionary that is large enough will do.
  const blockHeader = (bytes) => bytes.subarray(12, 24);
  const last = archive.lastIndexOf(blockHeader(archive));
  expect(last).toBeGreaterThan(12);
  archive.set(blockHeader(pack(`${NEED_XZ[3]} -T1`, TEXT)), last);
  expect(await unpacked(archive)).toBe(LONG);
});

describe.each(CONCATENABLE)("%s", (command) => {
  const [first, second] = HALVES.map((half) => pack(command, half));

  test("is read through padding, under any chunking", async () => {
    const long = pack(command, LONG);
    expect(await unpacked(Buffer.concat([long, zeros(300_000), second, zeros(1)]))).toBe(
      LONG + HALVES[1],
    );
    const sizes = fc.array(fc.integer({ min: 1, max: 70 }), { minLength: 1 });
    const property = fc.asyncProperty(fc.nat(40), fc.nat(40), sizes, async (a, b, sizes) => {
      expect(await unpacked(Buffer.concat([first, zeros(a), second, zeros(b)]), sizes)).toBe(TEXT);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test("is refused, or read in full, whichever byte of its second stream is damaged", async () => {
    for (let i = 0; i < second.length; i++) {
      const archive = Buffer.concat([first, zeros(4 * (i % 2)), second]);
      archive[archive.length - 1 - i] ^= 0x10;
      const outcome = await unpacked(archive).catch((error) => error.message);
      if (outcome !== TEXT) expect(outcome).toMatch(/archive is cut short/);
    }
  });

  test("is refused wherever its second stream is cut", async () => {
    for (let length = 1; length < second.length; length++) {
      const archive = Buffer.concat([first, second.subarray(0, length)]);
      await expect(unpacked(archive)).rejects.toThrow(/archive is cut short/);
    }
  });
});

test("bzip2 that ends in a zero of its own keeps it", async () => {
  const texts = Array.from({ length: 60 }, (_, i) => `c ${i}\n`);
  const archives = texts.map((text) => pack("bzip2", text));
  expect(archives.some((archive) => archive.at(-1) === 0)).toBe(true);
  const padded = archives.flatMap((archive) => [archive, zeros(7)]);
  expect(await unpacked(Buffer.concat(padded))).toBe(texts.join(""));
});

test.each([NEED_XZ[0], NEED_XZ[2]])("%s gives no answer from part of the data", (command) => {
  const archive = pack(command, LONG);
  for (const damaged of [archive.subarray(0, -3), Buffer.concat([archive, Buffer.from("more")])]) {
    expect(backjump([], damaged)).toMatchObject(refusal("archive is cut short or damaged"));
  }
});

test.each([
  ["gnu", (tar) => tar],
  ["v7", (tar) => tar],
  ["pax", gzipSync],
  ["ustar", (tar) => pack("xz", tar)],
])("names tar of the %s format", (format, wrap) => {
  const cnf = scratch("member.cnf", TEXT);
  const tar = run("tar", [`--format=${format}`, "-cf", "-", "-C", scratch(""), "member.cnf"], {
    encoding: "buffer",
  });
  expect(backjump([], wrap(tar.stdout))).toMatchObject(refusal("tar archive; extract"));
  expect(backjump(["check", cnf, "-"], wrap(tar.stdout))).toMatchObject(refusal("tar archive"));
});

test.each([
  ["zip; extract", "504b0304"],
  ["7z; extract", "377abcaf271c"],
  ["rar; extract", "526172211a0701"],
  ["zstd; pipe", "28b52ffd"],
  ["lz4; pipe", "04224d18"],
  ["lzip; pipe", "4c5a495001"],
  ["compress (.Z); pipe", "1f9d90"],
])("says: cannot unpack %s", (words, magic) => {
  expect(backjump([], Buffer.from(magic, "hex"))).toMatchObject(refusal(`cannot unpack ${words}`));
});

test("takes no text for lzma", () => {
  const utf32 = Buffer.from(Uint32Array.from("p cnf 1 1", (c) => c.charCodeAt(0)).buffer);
  for (const text of [Buffer.from(TEXT), Buffer.from(TEXT, "utf16le"), utf32, zeros(20)]) {
    expect(compressionOf(text)).toBeUndefined();
  }
});

test("a name tells the format through .lzma", () => {
  expect(recognizeFormat("3 1 0\n", "soft.wcnf.lzma", true).format).toBe("wcnf");
});
