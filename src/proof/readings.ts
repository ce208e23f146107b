// Checking a proof under every reading that its start allows. Nearly always there is just one.
// Each reading is checked in full and on its own, so one that verifies is a refutation.

import type { Cnf } from "../cnf/cnf.js";
import { type CheckerSettings, checkOutputsSuit, ProofChecker } from "./checker.js";
import type { ProofKind } from "./recognize.js";

export type Checker = Pick<ProofChecker, "push" | "end" | "core" | "trimmed">;

/** Where no reading verifies, the rejection is that of the first. */
export function checkerFor(cnf: Cnf, kinds: ProofKind[], settings: CheckerSettings): Checker {
  if (kinds.length === 1) return new ProofChecker(cnf, kinds[0], settings);
  const drat = new ProofChecker(cnf, "binary", settings);
  const lrat = new ProofChecker(cnf, "binary-lrat", { ...settings, lrat: false, core: false });
  return {
    push(bytes) {
      drat.push(bytes);
      lrat.push(bytes);
    },
    end() {
      const asDrat = drat.end();
      if (asDrat.valid) return asDrat;
      const asLrat = lrat.end();
      if (!asLrat.valid && kinds[0] === "binary") return asDrat;
      checkOutputsSuit("binary-lrat", settings);
      return asLrat;
    },
    core: () => drat.core(),
    trimmed: () => drat.trimmed(),
  };
}
