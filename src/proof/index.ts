// backjump/proof: checking answers, with no trust in the solver that gave them.

export { checkModel, type ModelCheck } from "./check-model.js";
export { type CheckOptions, checkProof, type ProofCheck } from "./check-proof.js";
export type { ProofStats } from "./checker.js";
export { solveChecked } from "./solve-checked.js";
