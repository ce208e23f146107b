// Telling the format of text that has no file name.

import { expect, test } from "vitest";
import { recognizeFormat } from "../../src/formats/recognize.js";

test.each([
  ["+1e+06 x1 >= 8 ;", "opb"],
  ["+0x10 x1 >= 8 ;", "opb"],
  ["cover: +x1 +x2 >= 1;", "opb"],
  ["+ -1 a >= 0;", "opb"],
  ['-1 "a b" ≥ 0;', "opb"],
  ["[2] +1 x1 >= 1;", "opb"],
  ["% title\nh 1 0\n", "wcnf"],
  ["1e+06 1 0\nh 1 0\n", "wcnf"],
  ["% title\np wcnf 1 1\n1 1 0\n", "wcnf"],
  ["c: a note\np cnf 1 1\n1 0\n", "cnf"],
  ["1e3*a + b >= 1", "formula"],
  ["10*a + b >= 1", "formula"],
])("%j on standard input is %s", (text, format) => {
  expect(recognizeFormat(text, "-", true).format).toBe(format);
});
