import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseDimacs, writeDimacs } from "../../src/index.js";
import { checkModel } from "../../src/proof/index.js";
import { backjump, printedModel, scratchFolder } from "../support/command.js";

const file = scratchFolder();
// No rule touches the first eight clauses. The others go by units, pure literals and blocking.
const KERNEL = "10 20 30 0 -10 -20 -30 0 10 -20 0 20 -30 0 30 -40 0 40 -10 -50 0 50 -30 0 -50 40 0";
const TEXT = `p cnf 50 13\n${KERNEL}\n1 0 -1 2 0 3 10 0 4 -5 0 5 -4 0\n`;
const input = file("input.cnf", TEXT);
const mapWith = (name, fields) =>
  file(name, JSON.stringify({ format: "backjump-simplify-map", version: 1, ...fields }));

describe("simplify", () => {
  test.each([[[]], [["--renumber"]]])("maps a solver's model back, with %j", (flags) => {
    const map = file("round.map");
    const simplified = backjump(["simplify", input, "--map", map, ...flags]);
    const cnf = parseDimacs(simplified.stdout, { strict: true });
    expect([simplified.status, cnf.variableCount]).toEqual([0, flags.length > 0 ? 5 : 50]);
    expect(cnf.clauseCount).toBeLessThanOrEqual(8);
    const answer = backjump(["-"], simplified.stdout).stdout;
    const { status, stdout } = backjump(["simplify", input, "--map", map, "--extend", "-"], answer);
    expect([status, stdout.split("\n")[0]]).toEqual([0, "s SATISFIABLE"]);
    expect(checkModel(parseDimacs(TEXT), printedModel(stdout))).toEqual({ valid: true });
  });

  test("follows --rules, --protect, --output and --quiet", () => {
    const output = file("output.cnf");
    const flags = ["--rules", "units", "--protect", "2,9", "-o", output, "-q"];
    const result = backjump(["simplify", "-", ...flags], writeDimacs([[1], [-1, 2], [3, 4]]));
    expect(result).toMatchObject({ status: 0, stdout: "", stderr: "" });
    expect(readFileSync(output, "utf8")).toBe("p cnf 9 2\n2 0\n3 4 0\n");
  });

  const empty = { variables: [], witnesses: [] };
  const extending = (map, answer = file("answer", "v 1 0\n")) => ["--map", map, "--extend", answer];
  test.each([
    [["-o", input], "it is an input"],
    [["--map", input], "it is an input"],
    [["--rules", "unit"], 'not "unit"'],
    [["--protect", "1,x"], 'not "x"'],
    [["--protect", "1", "--renumber"], "would change the numbers"],
    [["--extend", "-"], "needs the --map"],
    [extending(input), "not a whole map"],
    [extending(mapWith("newer", { version: 2 })), "has version 2"],
    [extending(mapWith("cut", { ...empty, witnesses: [1] })), "position 1 of its witnesses"],
    [extending(mapWith("other", empty)), "falsifies clause 1 of"],
    [extending(file("other"), file("unsat", "s UNSATISFIABLE\n")), "no model to map"],
  ])("refuses bad call %#, and leaves the input alone", (flags, words) => {
    const result = backjump(["simplify", input, ...flags]);
    expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(words) });
    expect(readFileSync(input, "utf8")).toBe(TEXT);
  });
});

test("classify prints a table, or JSON", () => {
  const text = writeDimacs([[1, 2, 3], [-1]]);
  const { status, stdout } = backjump(["classify", "-"], text);
  expect(status).toBe(0);
  expect(stdout).toMatch(/of length 3 +1\n.*\nHorn +no\nrenamable Horn +yes\n2-SAT +no\n/);
  const json = JSON.parse(backjump(["classify", "-", "--json"], text).stdout);
  expect(json).toMatchObject({ lengths: { 1: 1, 3: 1 }, qHorn: true });
});

test.each(["simplify", "classify"])("%s has help, and needs a file", (command) => {
  const usage = expect.stringContaining(`Usage: backjump ${command}`);
  expect(backjump([command, "--help"])).toMatchObject({ status: 0, stdout: usage });
  const complaint = expect.stringContaining("takes one FILE");
  expect(backjump([command])).toMatchObject({ status: 1, stderr: complaint });
});
