import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  ArgumentError,
  MAX_VARIABLE,
  ParseError,
  parseDimacs,
  parseIcnf,
  readDimacs,
  writeDimacs,
  writeIcnf,
} from "../../src/index.js";

const TEXT = "c a comment\np cnf 3 2\n1 -2 0\n3 0\n";
const CLAUSES = [[1, -2], [3]];

test.each([
  ["a string", TEXT],
  ["an ArrayBuffer", new TextEncoder().encode(TEXT).buffer],
  ["pieces", [...TEXT]],
  ["CRLF", TEXT.replaceAll("\n", "\r\n")],
  ["CR", TEXT.replaceAll("\n", "\r")],
  ["a byte-order mark", `\ufeff${TEXT}`],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
  ["UTF-16 with no mark", Buffer.from(TEXT, "utf16le")],
  ["a Latin-1 comment", Buffer.from(`c für\n${TEXT}`, "latin1")],
  ["SATLIB's trailer", `${TEXT}%\n0\n`],
  ["a DOS end mark", `${TEXT}\x1a`],
  ["free layout", " P  CNF\t3 2 c why\n+1\nc 0\n\n-2 0 3 c 0\n0"],
])("reads %s", (_, input) => {
  expect([...parseDimacs(input, { strict: true })]).toEqual(CLAUSES);
});

test.each([
  [
    "1 -2 0 3 0",
    'line 1, column 1: there is no "p cnf" header; if each clause starts with its weight, use --format wcnf (or parseWcnf)',
  ],
  ["p cnf 3 1\n1 -2 0 3 0", "line 1, column 1: the header declares 1 clauses, but there are 2"],
  ["p cnf 1 2\n1 -2 0 3 0", "line 2, column 3: variable 2 is past the 1 that the header declares"],
  ["p cnf 3 2\n1 -2 0 3\n\n", "line 2, column 9: the last clause does not end with 0"],
])("warns of %j", (text, message) => {
  const warnings = [];
  expect([
    ...parseDimacs(text, { onWarning: (warning) => warnings.push(warning.message) }),
  ]).toEqual(CLAUSES);
  expect(warnings).toEqual([message]);
  expect(() => parseDimacs(text, { strict: true })).toThrow(message);
});

test.each([
  ["", 1, 1, "no header and no clause"],
  ["p cnf 2000000000 1\n", 1, 7, "the limit is 268435455"],
  ["p cnf 3\n", 1, 8, "too few numbers"],
  ["p cnf 3 -1\n", 1, 9, 'the count "-1"'],
  ["p cnf 3 1 7 8\n", 1, 13, "more after it"],
  ["p cnf 3 1 7\n1 0\n", 1, 1, "a third number"],
  ["p wcnf 3 1 9\n", 1, 3, 'the format "wcnf"'],
  ["p inccnf\n", 1, 1, "found iCNF"],
  ["p cnf 1 1\r\np cnf 1 1\r\n", 2, 1, "second header"],
  ["1 0\np cnf 1 1\n", 2, 1, "before the clauses"],
  ["p cnf 3 9\n1 0\n-2", 3, 3, "inside clause 2 of 9"],
  ["1 0\n2", 2, 2, "inside clause 2"],
  ["1 2x 0", 1, 4, 'found "x"'],
  ["1-2 0", 1, 2, 'found "-"'],
  ["1 - 2 0", 1, 3, "digits after the sign"],
  ["1 -0", 1, 3, '"-0"'],
  ["1 −2 0", 1, 3, "typographic minus"],
  ["1 -4294967297 0", 1, 3, "past the limit"],
  ["p cnf 2 1\nx1 2 0", 2, 1, "XOR clauses"],
  ["p cnf 2 1\ne 1 0", 2, 1, "QDIMACS"],
  [gzipSync(TEXT), 1, 1, "gzip data"],
])("refuses %j", (input, line, column, reason) => {
  expect(() => parseDimacs(input)).toThrow(ParseError);
  expect(() => parseDimacs(input)).toThrow(
    new RegExp(`^line ${line}, column ${column}: .*${reason}`),
  );
});

test("memory follows the data, not the header", () => {
  const cnf = parseDimacs(`p cnf ${MAX_VARIABLE} 4000000000\n1 0\n`, { lenient: true });
  expect(cnf.variableCount).toBe(MAX_VARIABLE);
  expect(cnf.literals.buffer.byteLength).toBeLessThan(1000);
});

test("reads Node and web streams", async () => {
  expect([...(await readDimacs(Readable.from([...TEXT])))]).toEqual(CLAUSES);
  expect([...(await readDimacs(new Blob([TEXT]).stream()))]).toEqual(CLAUSES);
  await expect(readDimacs(TEXT)).rejects.toThrow(ArgumentError);
  expect(() => parseDimacs(42)).toThrow(ArgumentError);
});

const literals = fc.array(fc.integer({ min: -MAX_VARIABLE, max: MAX_VARIABLE }).filter(Boolean));
const comment = fc.string({ unit: fc.constantFrom("\n", "\r", "1 0", "%", "p", "é") });
const plain = (steps) => steps.map(({ clauses, assumptions }) => [[...clauses], assumptions]);

test("what is written reads back, and a comment stays a comment", () => {
  const steps = fc.array(fc.record({ clauses: fc.array(literals), assumptions: literals }), {
    minLength: 1,
  });
  const property = fc.property(steps, comment, (steps, comment) => {
    const [{ clauses }] = steps;
    expect([...parseDimacs(writeDimacs(clauses, { comment }), { strict: true })]).toEqual(clauses);
    expect(plain(parseIcnf(writeIcnf(steps, { comment }), { strict: true }))).toEqual(plain(steps));
  });
  fc.assert(property, { seed: 1 });
});

test("iCNF loses no clause, and refuses what is unfinished", () => {
  expect(plain(parseIcnf("p inccnf\n1 0\n", { strict: true }))).toEqual([[[[1]], []]]);
  expect(plain(parseIcnf("p inccnf\na 2 0\n1 0\n"))).toEqual([
    [[], [2]],
    [[[1]], []],
  ]);
  expect(() => parseIcnf("p inccnf\na 2 0\n1 0\n", { strict: true })).toThrow(
    'no "a" line follows',
  );
  expect(() => parseIcnf("p inccnf\n1\na 2 0\n")).toThrow(
    'line 3, column 1: expected 0 before this "a"',
  );
  expect(() => parseIcnf("p inccnf\na 2")).toThrow("cut short");
  expect(() => parseIcnf(TEXT)).toThrow("expected iCNF");
});
