// Files that have lost their end, or a 0, in every format.

import { expect, test } from "vitest";
import { count, projectionOf } from "../../src/count/index.js";
import { parseConstrained } from "../../src/formats/dimacs.js";
import * as b from "../../src/index.js";
import { parseGcnf } from "../support/readers.js";

const TEN = "1 2 3 4 5 6 7 8 9 10";
const FILES = [
  [b.parseDimacs, "p cnf 12 3\n-1 0\n3 12 0\n-2 11 0\n"],
  [parseConstrained, "p cnf 12 3\n-1 0\nx 3 12 0\nx -2 11 0\n"],
  [parseConstrained, `p cnf+ 12 2\n-1 0\n${TEN} 11 <= 10\n`],
  [parseConstrained, "p knf 12 2\n-1 0\nk 2 3 4 12 0\n"],
  [b.parseWcnf, "p wcnf 12 3 10\n10 -1 0\n3 12 0\n15 2 11 0\n"],
  [parseGcnf, "p gcnf 12 2 1\n{0} -1 0\n{1} 3 12 0\n"],
  [b.parseOpb, "* #variable= 2 #constraint= 2\nmin: +1 x1 ;\n+9 x1 >= 1 ;\n+9 x1 +9 x2 >= 12 ;\n"],
  [b.parseOpb, "* #variable= 2 #constraint= 2\n+9 x1 >= 1\n+9 x1 +9 x2 >= 12\n"],
  [b.parseOpb, "* #variable= 2 #constraint= 2\nsoft: ;\n[2] +9 x1 >= 1 ;\n+9 x2 >= 12 ;\n"],
];

test.each(FILES)(
  "%o gives an error or the whole, wherever %j is cut after its header",
  (parse, text) => {
    const whole = parse(text);
    for (let length = text.indexOf("\n"); length < text.length; length++) {
      let result;
      try {
        result = parse(text.slice(0, length));
      } catch (error) {
        expect(error).toBeInstanceOf(b.ParseError);
        continue;
      }
      expect(result, text.slice(0, length)).toEqual(whole);
    }
  },
);

test.each([
  [b.parseDimacs, "p cnf 1 2\n1 0\n", "p cnf 1 1\n1 0\n"],
  [b.parseDimacs, "p cnf 12 1\n1", "p cnf 12 1\n1 0"],
  [b.parseDimacs, "p cnf 3 1\n1 0\nc p show 1 2", "p cnf 3 1\n1 0\nc p show 1 2\n"],
  [b.parseDimacs, "1 2\n-1 0\n", "1 2 -1 0\n"],
  [b.parseIcnf, "p inccnf\n1 2\n-1 0\na 0\n", "p inccnf\n1 2 -1 0\na 0\n"],
  [b.parseIcnf, "p inccnf\n1 0\na 1", "p inccnf\n1 0\na 1 0"],
  [b.parseWcnf, "h 1 2 0\n3 -1\n5 -2 0\n", "h 1 2 0\n3 -1 5 -2 0\n"],
  [b.parseWcnf, "p wcnf 1 2 9\n3 1 0\n", "p wcnf 1 1 9\n3 1 0\n"],
  [b.parseOpb, "+1 x1 >= 1;\n+1 x2 >= 1", "+1 x1 >= 1;\n+1 x2 >= 1;"],
])("%o reads %j only if lenient", (parse, text, whole) => {
  expect(() => parse(text)).toThrow("--lenient");
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning.reason);
  expect(parse(text, { lenient: true, onWarning })).toEqual(parse(whole));
  expect(warnings).toContainEqual(expect.stringMatching(/cut short|does not end with 0/));
});

test("a projection survives reading, writing and encoding", () => {
  const cnf = b.parseDimacs(["p cnf 5 1 2\nc t pmc\nc p sh", "ow 1 2 0\n1 2 3 4 5 0\n"]);
  for (const each of [cnf, b.parseDimacs(b.writeDimacs(cnf)), b.toThreeSat(cnf)])
    expect([projectionOf(each), count(each).count]).toEqual([[1, 2], 4n]);
  expect(count(cnf, { over: [1] }).count).toBe(2n);
  expect(() => count(b.parseDimacs("p cnf 5 0 3\nc p show 1 2 0\n"))).toThrow("declares 3 shown");
});

test("an encoding's own variables do not count", () => {
  expect(count(b.toThreeSat([[1, 2, 3, 4, 9]])).count).toBe(31n);
  expect(count(b.encode(b.parseFormula("a & b & c | d & e & f | g & a")).cnf).count).toBe(51n);
});

test("weights stop a count, also once written again, and no solve", () => {
  const cnf = b.parseDimacs(b.writeDimacs(b.parseDimacs("p cnf 1 1\nc p weight 1 0.3 0\n1 0\n")));
  expect(() => count(cnf)).toThrow("weights are not supported");
  expect(b.solve(cnf).status).toBe("sat");
});
