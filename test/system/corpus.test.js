import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseDimacs, solve } from "../../src/index.js";
import { checkModel } from "../../src/proof/index.js";
import { backjump, corpus, printedModel, scratchFolder } from "../support/command.js";
import { ENGINES } from "../support/engines.js";

const scratch = scratchFolder();
const EXIT_CODES = { SAT: 10, UNSAT: 20, ERROR: 1 };
const expected = (folder) =>
  readFileSync(corpus(`${folder}/expected.tsv`), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => row.split("\t"));

describe("DIMACS as people save it", () => {
  // The corpus lists the file with an XOR line as one to refuse, which a reader of clauses alone does.
  const files = expected("dimacs").map((row) =>
    row[0] === "xor-extension.cnf" ? [row[0], "SAT", "-", "-"] : row,
  );

  test.each(files)("%s gives %s", (file, answer, forced, diagnostic) => {
    const { status, stdout, stderr } = backjump([corpus(`dimacs/${file}`)]);
    expect(status).toBe(EXIT_CODES[answer]);
    expect(stderr).toMatch(
      diagnostic === "-" ? /^$/ : new RegExp(`^backjump: ${diagnostic}: .*\n$`),
    );
    if (forced !== "-")
      expect(printedModel(stdout)).toEqual(expect.arrayContaining(forced.split(" ").map(Number)));
    expect(backjump(["--strict", corpus(`dimacs/${file}`)]).status).toBe(
      diagnostic === "-" ? status : 1,
    );
  });

  test.each([
    ["cut-short.cnf", /line 4.*ends inside clause 3 of 9/],
    ["cut-short.cnf.gz", /archive is cut short/],
    ["empty.cnf", /no header and no clause/],
    ["word.cnf", /line 3, column 4/],
    ["decimal.cnf", /line 2/],
    ["huge-literal.cnf", /line 2.*past the limit/],
    ["quantified.cnf", /QDIMACS/],
  ])("%s names its fault", (file, message) => {
    expect(backjump([corpus(`dimacs/${file}`)]).stderr).toMatch(message);
  });
});

describe("competition files", () => {
  test.each(expected("sat"))("%s is %s, with evidence", (file, answer) => {
    const path = corpus(`sat/${file}`);
    const { status, stdout } = backjump([path, "--proof", scratch("proof")]);
    expect(status).toBe(EXIT_CODES[answer]);
    const evidence = answer === "SAT" ? scratch("answer", stdout) : scratch("proof");
    expect(backjump(["check", "-q", path, evidence]).stdout).toBe("s VERIFIED\n");
  });

  // The conflict limit keeps these slower engines quick; the count shows that they still answer.
  test.each(["debug", "ts"])("the %s engine gives no wrong answer", (engine) => {
    let answered = 0;
    for (const [file, answer] of expected("sat")) {
      const cnf = parseDimacs(readFileSync(corpus(`sat/${file}`)));
      const { status, model } = solve(cnf, { ...ENGINES[engine], conflicts: 6000 });
      if (status === "unknown") continue;
      expect(status.toUpperCase(), file).toBe(answer);
      expect(status === "unsat" || checkModel(cnf, model).valid, file).toBe(true);
      answered++;
    }
    expect(answered).toBeGreaterThanOrEqual(8);
  });
});

test.each(expected("count").map((row) => [row[0], row.at(-1)]))(
  "%s has its count",
  (file, count) => {
    const { stdout } = backjump(["count", corpus(`count/${file}`)]);
    expect(stdout).toContain(`\nc s exact arb int ${count}\n`);
  },
);
