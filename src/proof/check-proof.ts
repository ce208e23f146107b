import { type Clauses, Cnf } from "../cnf/cnf.js";
import { ArgumentError, describe } from "../cnf/errors.js";
import { checkedLiterals, isList, type Literal } from "../cnf/literal.js";
import { checkOptions, type Surplus } from "../cnf/slips.js";
import { bytesOf, isChunk } from "../formats/text.js";
import type { ProofStats } from "./checker.js";
import { checkerFor } from "./readings.js";
import { type ProofFormat, Recognizer } from "./recognize.js";
import type { Rejection } from "./rejection.js";

export interface CheckOptions {
  /** By default the content tells. Text and binary are always told apart by content. */
  format?: ProofFormat;
  /** Taken as unit clauses after the formula's. */
  assumptions?: Iterable<Literal>;
  /** Also give the trimmed proof. For DRAT only. */
  lrat?: boolean;
  /** Also give the unsatisfiable core. For DRAT only. */
  core?: boolean;
  /** @internal Another build of the checker. */
  module?: WebAssembly.Module;
}

export interface Refutation {
  valid: true;
  stats: ProofStats;
  /** The clauses, assumptions among them, that the refutation depends on. */
  core?: Cnf;
  /** The trimmed proof, as LRAT text. */
  lrat?: Uint8Array;
}

export type ProofCheck = Refutation | Rejection;

/** Checks that a DRAT or LRAT proof, whole or in pieces, shows the clauses to be unsatisfiable. */
export function checkProof(
  clauses: Clauses,
  proof: Uint8Array | string | Iterable<Uint8Array>,
  options: CheckOptions = {},
  ...surplus: Surplus
): ProofCheck {
  checkOptions("checkProof", options, ["format", "assumptions", "lrat", "core", "module"], surplus);
  checkArguments(proof, options);
  const { format, assumptions = [], lrat, core, module } = options;
  const cnf = withUnits(Cnf.from(clauses), checkedLiterals(assumptions, "assumptions"));
  const recognizer = new Recognizer(format, cnf.clauseCount, (content) => {
    if (content !== "solution") return checkerFor(cnf, content, { lrat, core, module });
    throw new ArgumentError("this is a solver's printed answer, not a proof");
  });
  for (const chunk of isChunk(proof) ? [proof] : proof) recognizer.push(bytesOf(chunk));
  const checker = recognizer.end();
  const result: ProofCheck = checker.end();
  if (result.valid && core) result.core = checker.core();
  if (result.valid && lrat) result.lrat = joined([...checker.trimmed()]);
  return result;
}

function checkArguments(proof: unknown, options: CheckOptions): void {
  if (!isChunk(proof) && !isList(proof)) {
    throw new ArgumentError(`a proof is text, bytes or a list of chunks, not ${describe(proof)}`);
  }
  const { format, module } = options;
  if (format !== undefined && format !== "drat" && format !== "lrat") {
    throw new ArgumentError(`format must be "drat" or "lrat", not ${describe(format)}`);
  }
  if (module !== undefined && !(module instanceof WebAssembly.Module)) {
    throw new ArgumentError(`module must be a WebAssembly.Module, not ${describe(module)}`);
  }
}

function withUnits(cnf: Cnf, units: Literal[]): Cnf {
  if (units.length === 0) return cnf;
  const literals = new Int32Array(cnf.literals.length + 2 * units.length);
  literals.set(cnf.literals);
  for (const [i, unit] of units.entries()) literals[cnf.literals.length + 2 * i] = unit;
  return new Cnf(literals, cnf.variableCount);
}

function joined(pieces: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let length = 0;
  for (const piece of pieces) {
    whole.set(piece, length);
    length += piece.length;
  }
  return whole;
}
