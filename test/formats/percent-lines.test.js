// A "%" line ends the file or is a comment, and never hides a clause.

import { describe, expect, test } from "vitest";
import { parseDimacs, parseIcnf, parseWcnf } from "../../src/index.js";
import { parseGcnf, warningsOf } from "../support/readers.js";

describe.each([
  ["CNF", parseDimacs, "p cnf 2 2\n1 0\n", "-2 0\n"],
  ["iCNF", parseIcnf, "p inccnf\n1 0\na 0\n", "-1 0\na 0\n"],
  ["iCNF with a query next", parseIcnf, "p inccnf\n1 0\na 0\n", "a 0\n"],
  ["WCNF", parseWcnf, "c\nc\nh 1 0\n", "0 -1 0\n"],
  ["GCNF", parseGcnf, "p gcnf 1 2 1\n{0} 1 0\n", "{1} -1 0\n"],
])("a %% line in %s", (_, parse, first, second) => {
  const whole = parse(first + second, { strict: true });
  const comment = [expect.stringContaining('reading this "%" line as a comment')];

  test.each(["%", "%\n0\n\n", "% end\n", "%\r\n0\r\nc bye\r\n%\r\n"])(
    "%j ends the file",
    (trailer) => {
      expect(parse(first + second + trailer, { strict: true })).toEqual(whole);
    },
  );

  test("loses nothing after it, and says so once", () => {
    expect(warningsOf(parse, `${first}% second\n%\n${second}%\n0\n`)).toEqual([whole, comment]);
    expect(warningsOf(parse, `% title\n${first}${second}`)).toEqual([whole, comment]);
    expect(warningsOf(parse, `${first}${second}% 1 2 0\n`)).toEqual([whole, comment]);
  });

  test("is refused where its 0 may be a clause", () => {
    expect(() => parse(`${first}%\n0\n${second}`)).toThrow("more follows what looks like");
  });
});
