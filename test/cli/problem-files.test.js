// The command on WCNF, OPB, GCNF and formula files.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { randomClauses } from "../../generators/families.js";
import { parseDimacs, solve } from "../../src/index.js";
import { backjump, CLI, scratchFolder } from "../support/command.js";
import { GCNF, OPB, WCNF } from "../support/problem-files.js";

const scratch = scratchFolder();

describe("the command", () => {
  const answer = (text, ...flags) => {
    const { status, stdout, stderr } = backjump(["-q", ...flags], text);
    return [status, stdout.replace(/^(o .*\n)+(?=o )/, "") + stderr];
  };

  test("answers in each competition's format", () => {
    expect(answer(gzipSync(WCNF))).toEqual([30, "o 3\ns OPTIMUM FOUND\nv 100\n"]);
    expect(answer("h 0\n")).toEqual([20, "s UNSATISFIABLE\n"]);
    expect(answer(OPB)).toEqual([30, "o -1\ns OPTIMUM FOUND\nv x1 x2 -x3 x10\n"]);
    expect(answer("max: 2 a 3 b;\n1 a 1 b <= 1;")).toEqual([30, "o 3\ns OPTIMUM FOUND\nv -a b\n"]);
    expect(answer("1 x1 1 ~x2 = 2;")).toEqual([10, "s SATISFIABLE\nv x1 -x2\n"]);
    expect(answer(GCNF)).toEqual([20, "s UNSATISFIABLE\nv 1 4 0\n"]);
    expect(answer("p gcnf 1 1 1\n{1} 1 0")).toEqual([10, "s SATISFIABLE\n"]);
    expect(answer('a & !"b\\nc"\n2*x[1..5] = 6')).toEqual([
      10,
      's SATISFIABLE\nv a -"b\\nc" x=3\n',
    ]);
  });

  test("gives JSON, explains, and names the place of an error", () => {
    expect(JSON.parse(answer(WCNF, "--json")[1])).toMatchObject({
      status: "optimal",
      cost: "3",
      model: "100",
    });
    expect(answer("__proto__", "--json")[1]).toContain('"model":{"__proto__":true}');
    expect(answer("a\nb\n\n!a |\n  !a", "--explain")).toEqual([
      20,
      "c line 1: a\nc line 4: !a |\nc   !a\ns UNSATISFIABLE\n",
    ]);
    expect(answer("a & & b")).toEqual([
      1,
      'backjump: error: standard input: line 1, column 5: expected a formula, found "&" (read as a formula, because it starts as no other format does)\n',
    ]);
    expect(answer("3 1 0", "--format", "wcnf")[0]).toBe(30);
    expect(answer(WCNF, "--proof", scratch("proof"))).toEqual([
      1,
      expect.stringContaining("--proof needs a CNF file"),
    ]);
  });

  test.each([["--algorithm", "dpll"], ["simplify"], ["classify"], ["split"]])(
    "%s does not take weights for variables",
    (...args) => {
      const { status, stderr } = backjump([...args, scratch("soft.wcnf", "3 1 0\n5 -1 0\n")]);
      expect([status, stderr]).toEqual([
        1,
        expect.stringContaining("expected a CNF file, and this is WCNF"),
      ]);
    },
  );

  test("SIGTERM gives the best model so far and its bounds", async () => {
    const soft = randomClauses(300, 3000, 3, 1).map((clause) => `1 ${clause.join(" ")} 0\n`);
    const child = spawn(process.execPath, [CLI, scratch("endless.wcnf", soft.join(""))]);
    let stdout = "";
    child.stdout.on("data", (chunk) => {
      stdout += chunk;
      if (!child.killed && /^o /m.test(stdout)) child.kill("SIGTERM");
    });
    expect(await once(child, "close")).toEqual([10, null]);
    const last = stdout
      .match(/^o \d+/gm)
      .at(-1)
      .slice(2);
    expect(stdout).toMatch(
      new RegExp(`c the optimum is from \\d+ to ${last}\ns SATISFIABLE\nv [01]{300}\n$`),
    );
  });

  test("encode writes DIMACS whose comments name the variables", () => {
    const { status, stdout } = backjump(
      ["encode", "-", "--3sat"],
      '(a | b | c | "d\\n1 0") & !a & !b & !c & x[2..4] > 3',
    );
    expect([status, stdout]).toEqual([
      0,
      expect.stringContaining('c 4 "d\\n1 0"\nc x = 2 + 1*[5] + 1*[6]\np cnf 7 '),
    ]);
    expect(
      solve(parseDimacs(stdout, { strict: true }))
        .model.literals()
        .slice(0, 6),
    ).toEqual([-1, -2, -3, 4, 5, 6]);
  });
});
