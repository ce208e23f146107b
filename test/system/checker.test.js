import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { pigeonhole } from "../../generators/families.js";
import { parseDimacs } from "../../src/formats/dimacs.js";
import { writeDimacs } from "../../src/formats/dimacs-writer.js";
import { checkProof } from "../../src/proof/index.js";
import { BUILDS } from "../support/checker.js";
import { backjump, corpus, run, scratchFolder } from "../support/command.js";

const readCnf = (path) => parseDimacs(readFileSync(path));

const scratch = scratchFolder();

function expectRefuted(cnf, proof, module) {
  const result = checkProof(cnf, proof, { module, lrat: true, core: true });
  expect(result.reason).toBeUndefined();
  expect(checkProof(cnf, result.lrat, { module }).reason).toBeUndefined();
  expect(run("cadical", ["-q"], { input: writeDimacs(result.core) }).status).toBe(20);
}

describe.each(BUILDS)("the $build checker", ({ module }) => {
  const proofs = readdirSync(corpus("proofs")).filter((name) => /\.[dl]rat$/.test(name));

  test.each(proofs)("accepts %s", (name) => {
    const cnf = readCnf(corpus(`proofs/${name.replace(/.rat$/, "cnf")}`));
    const proof = readFileSync(corpus(`proofs/${name}`));
    if (name.endsWith("drat")) expectRefuted(cnf, proof, module);
    else expect(checkProof(cnf, proof, { module }).stats.format).toBe("lrat");
  });

  test.each(["drat", "lrat"])("rejects %s that is cut, gutted or foreign", (format) => {
    const cnf = readCnf(corpus("proofs/uuf-100-1.cnf"));
    const text = readFileSync(corpus(`proofs/uuf-100-1.${format}`), "utf8");
    const lines = text.split("\n");
    const gutted = [...lines.slice(0, 20), ...lines.slice(-100)].join("\n");
    for (const result of [
      checkProof(cnf, text.slice(0, text.length / 2), { module }),
      checkProof(cnf, gutted, { module }),
      checkProof(readCnf(corpus("proofs/uuf-100-2.cnf")), text, { module }),
    ]) {
      expect(result.valid).toBe(false);
      expect(result.reason).toContain(`step ${result.step}, line ${result.line}`);
    }
  });

  describe.each(["--binary", "--no-binary"])("on cadical %s", (flag) => {
    test.each(["add128", "6s33", "cmu-bmc-barrel6", "minor032"])("accepts %s", (name) => {
      const [cnf, proof] = [corpus(`sat/${name}.cnf`), scratch("cadical.drat")];
      expect(run("cadical", ["-q", flag, cnf, proof]).status).toBe(20);
      expectRefuted(readCnf(cnf), readFileSync(proof), module);
    });
  });
});

describe("backjump check", () => {
  const check = (args, input) => backjump(["check", ...args], input);
  const VERIFIED = { status: 0, stdout: "s VERIFIED\n" };
  const refusal = (words) => ({ status: 1, stderr: expect.stringContaining(words) });
  const cnf = corpus("proofs/uuf-50-2.cnf");
  const proof = corpus("proofs/uuf-50-2.drat");

  test("reads a compressed proof from standard input", () => {
    expect(check([cnf, "-", "-q"], gzipSync(readFileSync(proof)))).toMatchObject(VERIFIED);
  });

  test("writes the trimmed proof and the core", () => {
    const [lrat, core] = [scratch("out.lrat"), scratch("core.cnf")];
    expect(check([cnf, proof, "-q", "--lrat", lrat, "--core", core])).toMatchObject(VERIFIED);
    expect(check([cnf, lrat, "-q"])).toMatchObject(VERIFIED);
    expect(run("cadical", ["-q", core]).status).toBe(20);
  });

  test("says why a proof fails", () => {
    const result = check([cnf, "-"], "0\n");
    expect(result).toMatchObject({ ...refusal("step 1, line 1"), stdout: "s NOT VERIFIED\n" });
  });

  test("never overwrites an input", () => {
    const own = scratch("own.cnf", "p cnf 1 2\n1 0\n-1 0\n");
    expect(check([own, "-", "--core", own], "0\n")).toMatchObject(refusal("will not overwrite"));
    expect(readCnf(own).clauseCount).toBe(2);
  });

  test("verifies a printed model", () => {
    const satisfiable = scratch("sat.cnf", writeDimacs(pigeonhole(4).slice(1)));
    const { stdout } = run("cadical", [satisfiable]);
    expect(check([satisfiable, "-", "-q"], stdout)).toMatchObject(VERIFIED);
    expect(check([cnf, "-"], stdout)).toMatchObject(refusal("has no true literal"));
  });

  test("explains that a printed UNSATISFIABLE or UNKNOWN proves nothing", () => {
    expect(check([cnf, "-"], run("cadical", [cnf]).stdout)).toMatchObject(refusal("proof file"));
    expect(check([cnf, "-"], "s UNKNOWN\n")).toMatchObject(refusal("nothing to verify"));
  });
});
