// The parsers' property: any bytes give a result or a ParseError, the same wherever chunks are cut.

import assert from "node:assert/strict";
import fc from "fast-check";
import { ParseError, parseDimacs, parseIcnf } from "../../src/index.js";
import { chunked } from "../support/checker.js";

const token = fc.oneof(
  { weight: 12, arbitrary: fc.integer({ min: -9, max: 9 }).map((value) => `${value} `) },
  { weight: 6, arbitrary: fc.constantFrom("0\n", "0\r\n", "0\r", " ", "\t", "\na ") },
  {
    weight: 1,
    arbitrary: fc.constantFrom(
      "c é\n",
      "p cnf 9 2\n",
      "%\n",
      "-",
      "+",
      "x",
      ".",
      "\0",
      "268435455",
      "4294967297",
    ),
  },
);
const header = fc.constantFrom("", "p cnf 5 3\n", "p inccnf\n", "\ufeffp cnf 9 1\n", "p cnf ");
const text = fc
  .tuple(header, fc.array(token, { maxLength: 30 }))
  .map(([first, rest]) => first + rest.join(""));
const bytes = fc.oneof(
  { weight: 4, arbitrary: text.map((each) => Buffer.from(each)) },
  { weight: 1, arbitrary: text.map((each) => Buffer.from(each, "utf16le")) },
  { weight: 1, arbitrary: fc.uint8Array({ maxLength: 40 }) },
);

function outcome(parse, input) {
  const warnings = [];
  try {
    return {
      result: parse(input, { onWarning: ({ message }) => warnings.push(message) }),
      warnings,
    };
  } catch (error) {
    assert(error instanceof ParseError && error.line >= 1 && error.column >= 1, error);
    return { error: error.message, warnings };
  }
}

export const parserProperty = fc.property(
  fc.constantFrom(parseDimacs, parseIcnf),
  bytes,
  fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }),
  (parse, input, sizes) =>
    assert.deepEqual(outcome(parse, chunked(input, sizes)), outcome(parse, input)),
);
