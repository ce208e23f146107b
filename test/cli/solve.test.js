import { spawn } from "node:child_process";
import { once } from "node:events";
import { linkSync, openSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { pigeonhole, randomClauses } from "../../generators/families.js";
import { range } from "../../generators/random.js";
import { writeDimacs } from "../../src/index.js";
import { backjump, CLI, fromRoot, printedModel, run, scratchFolder } from "../support/command.js";

const scratch = scratchFolder();
const SAT = "p cnf 3 2\n1 0\n-1 -2 0\n";
const ENDLESS = scratch("endless.cnf", writeDimacs(randomClauses(600, 2700, 3, 1)));
const PIGEONS = scratch("pigeons.cnf", writeDimacs(pigeonhole(5)));

describe("answers", () => {
  test.each([[[]], [["-"]], [["--engine", "ts", "--seed", "3"]]])(
    "from standard input with %j",
    (args) => {
      expect(backjump(["-q", ...args], SAT)).toMatchObject({
        status: 10,
        stdout: "s SATISFIABLE\nv 1 -2 -3 0\n",
        stderr: "",
      });
    },
  );

  test("comments come by default, and -n drops the model", () => {
    expect(backjump(["-n"], SAT).stdout).toMatch(/^(c .*\n)+s SATISFIABLE\n$/);
    expect(backjump(["-q", PIGEONS])).toMatchObject({ status: 20, stdout: "s UNSATISFIABLE\n" });
  });

  test("a long model is wrapped, and a sparse one lists only what occurs", () => {
    const { stdout } = backjump(["-q"], "p cnf 5000 1\n5000 0\n");
    expect(printedModel(stdout).map(Math.abs)).toEqual(range(5000, 1));
    expect(stdout).toMatch(/^s SATISFIABLE\n(v .{1,78}\n)+$/);
    expect(backjump(["-q"], "p cnf 200000000 2\n1 0\n-200000000 0\n").stdout).toContain(
      "v 1 -200000000 0\n",
    );
  });

  test("as JSON", () => {
    expect(JSON.parse(backjump(["--json"], SAT).stdout)).toMatchObject({
      status: "sat",
      model: [1, -2, -3],
      stats: { engine: "wasm" },
    });
  });

  test("iCNF gives one for each a line, and exits with the last", () => {
    const text = "p inccnf\n1 2 0\na -1 0\n-2 0\na -1 0\n";
    expect(backjump(["-q"], text)).toMatchObject({
      status: 20,
      stdout: "s SATISFIABLE\nv -1 2 0\ns UNSATISFIABLE\n",
    });
    expect(JSON.parse(backjump(["--json"], text).stdout.split("\n")[1]).core).toEqual([-1]);
  });

  test("gzip is known by content, in several members too", () => {
    const members = Buffer.concat([gzipSync("p cnf 1 2\n1 0\n"), gzipSync("-1 0\n")]);
    expect(backjump(["--strict", scratch("plain.cnf", members)]).status).toBe(20);
  });

  test("without WebAssembly", () => {
    const { status, stderr } = run(process.execPath, ["--no-expose-wasm", CLI, PIGEONS]);
    expect(status).toBe(20);
    expect(stderr).toContain("using the TypeScript engine");
  });

  test("--help and --version", () => {
    expect(backjump(["--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Usage: backjump/),
    });
    expect(backjump(["--version"]).stdout).toBe(
      `${JSON.parse(readFileSync(fromRoot("package.json"))).version}\n`,
    );
  });
});

describe("stopping", () => {
  test.each([
    [["--time", "0.3"], "timeout"],
    [["--conflicts", "10"], "conflicts"],
    [["--memory", "0.1"], "memory"],
  ])("%j", (args, reason) => {
    const { status, stdout } = backjump([ENDLESS, ...args]);
    expect(status).toBe(0);
    expect(stdout).toContain(`c stopped: ${reason}\ns UNKNOWN\n`);
  });

  async function finish(child) {
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"])
      child[name].on("data", (chunk) => (output[name] += chunk));
    const [status] = await once(child, "close");
    return { status, ...output };
  }

  test.each(["SIGINT", "SIGTERM"])("%s prints the statistics", async (signal) => {
    const child = spawn(process.execPath, [CLI, ENDLESS]);
    child.stdout.once("data", () => child.kill(signal));
    const { status, stdout } = await finish(child);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^c conflicts +\d+$.*^s UNKNOWN$/ms);
  });

  test("the time limit holds while input has yet to come", async () => {
    const result = await finish(spawn(process.execPath, [CLI, "-q", "--time", "0.2"]));
    expect(result).toMatchObject({ status: 0, stdout: "s UNKNOWN\n" });
  });

  test("a closed pipe ends it quietly", async () => {
    const child = spawn(process.execPath, [CLI, "-q", scratch("wide.cnf", "p cnf 500000 0\n")]);
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await finish(child)).toMatchObject({ status: 10, stderr: "" });
  });
});

describe("errors are one line", () => {
  test.each([
    [["--bogus"], SAT, "unknown option '--bogus'"],
    [["--time", "soon"], SAT, '--time takes a number from 0 to 2000000, not "soon"'],
    [["--seed", "1.5"], SAT, "--seed takes an integer"],
    [["--engine", "c"], SAT, "--engine takes wasm or ts"],
    [["a.cnf", "b.cnf"], SAT, "expected one file"],
    [[scratch("missing.cnf")], "", "missing.cnf: no such file or directory"],
    [[scratch("")], "", "illegal operation on a directory"],
    [[], "p cnf 1 1\n1 x 0\n", "standard input: line 2, column 3"],
    [["--strict"], "1 0\n", 'there is no "p cnf" header'],
    [[], gzipSync(SAT).subarray(0, -6), "the gzip archive is cut short"],
    [[], Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, 0]), "cannot unpack zstd"],
    [["--proof", scratch("p.drat")], "p inccnf\na 0\n", "--proof needs a CNF file"],
    [["--proof", scratch("no/p.drat")], SAT, "cannot write"],
    [["--proof-format", "text"], SAT, "needs --proof"],
  ])("%j", (args, input, message) => {
    const { status, stdout, stderr } = backjump(["-q", ...args], input);
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/^backjump: error: .*\n$/);
    expect(stderr).toContain(message);
  });
});

describe("--proof", () => {
  test.each(["binary", "text"])("writes %s that the check command verifies", (format) => {
    expect(backjump([PIGEONS, "--proof", scratch(format), "--proof-format", format]).status).toBe(
      20,
    );
    expect(readFileSync(scratch(format)).includes(0)).toBe(format === "binary");
    expect(backjump(["check", "-q", PIGEONS, scratch(format)])).toMatchObject({
      status: 0,
      stdout: "s VERIFIED\n",
    });
  });

  test("never overwrites the input, under any name", () => {
    const input = scratch("input.cnf", SAT);
    linkSync(input, scratch("link.cnf"));
    expect(backjump([input, "--proof", scratch("link.cnf")]).stderr).toContain(
      "will not overwrite",
    );
    const redirected = run(process.execPath, [CLI, "--proof", input], {
      stdio: [openSync(input), "pipe", "pipe"],
    });
    expect(redirected.stderr).toContain("will not overwrite");
    expect(readFileSync(input, "utf8")).toBe(SAT);
  });
});
