// One check of one proof, fed in pieces. It has an instance of the checker's module to itself.

import { Cnf } from "../cnf/cnf.js";
import { ArgumentError } from "../cnf/errors.js";
import { IntBuffer } from "../cnf/int-buffer.js";
import {
  formatOfKind,
  isBinaryKind,
  type ProofFormat,
  type ProofKind,
  type Sink,
} from "./recognize.js";
import { type Rejection, rejectionOf } from "./rejection.js";
import {
  type CheckerExports,
  instantiateChecker,
  outOfMemory,
  readReport,
  Status,
} from "./wasm.js";

/** Counts stop where the refutation is complete, which may be before the proof ends. */
export interface ProofStats {
  format: ProofFormat;
  lemmas: number;
  /** In DRAT, only the lemmas that the refutation depends on are checked. */
  checkedLemmas: number;
  /** The checked lemmas that needed the RAT rule. */
  ratLemmas: number;
  deletions: number;
  /** Deletions of units, and of clauses that imply one. */
  ignoredDeletions: number;
  /** Deletions of clauses that were not there. */
  missingDeletions: number;
}

export interface CheckerSettings {
  /** Whether `trimmed` and `core` will be called. */
  lrat?: boolean;
  core?: boolean;
  module?: WebAssembly.Module;
  /** In bytes. */
  maxMemory?: number;
}

// Both are small, so that calls return often: only then does V8 swap in its optimised code.
const BUFFER_BYTES = 16384;
const STEPS_PER_CALL = 256;

export function checkOutputsSuit(kind: ProofKind, { lrat, core }: CheckerSettings): void {
  if (formatOfKind(kind) === "lrat" && (lrat || core)) {
    throw new ArgumentError("a core or a trimmed proof needs a DRAT proof, and this one is LRAT");
  }
}

export class ProofChecker implements Sink {
  readonly #cnf: Cnf;
  readonly #kind: ProofKind;
  readonly #wasm: CheckerExports;
  #bufferAddress = 0;

  constructor(cnf: Cnf, kind: ProofKind, settings: CheckerSettings) {
    checkOutputsSuit(kind, settings);
    this.#cnf = cnf;
    this.#kind = kind;
    this.#wasm = instantiateChecker(settings.module);
    if (settings.maxMemory !== undefined) this.#wasm.setMemoryLimit(BigInt(settings.maxMemory));
    this.#reserveBuffer(BUFFER_BYTES);
    const { buffer, byteOffset, byteLength } = cnf.literals;
    for (let start = 0; start < byteLength; start += BUFFER_BYTES) {
      const length = Math.min(BUFFER_BYTES, byteLength - start);
      this.#buffer(length).set(new Uint8Array(buffer, byteOffset + start, length));
      this.#wasm.loadFormula(length / Int32Array.BYTES_PER_ELEMENT);
    }
    this.#wasm.beginProof(formatOfKind(kind) === "lrat", Boolean(settings.lrat));
  }

  push(bytes: Uint8Array): void {
    for (let start = 0; start < bytes.length; start += BUFFER_BYTES) {
      if (this.#status() !== Status.Reading) return;
      const piece = bytes.subarray(start, start + BUFFER_BYTES);
      this.#buffer(piece.length).set(piece);
      this.#wasm.readProof(piece.length, isBinaryKind(this.#kind));
    }
  }

  end(): { valid: true; stats: ProofStats } | Rejection {
    this.#wasm.endProof();
    while (this.#status() === Status.Checking) this.#wasm.checkLemmas(STEPS_PER_CALL);
    const report = readReport(this.#wasm);
    if (report.status !== Status.Verified) return rejectionOf(report, this.#kind);
    const { status, flaw, detail, step, line, ...counts } = report;
    return { valid: true, stats: { format: formatOfKind(this.#kind), ...counts } };
  }

  /** After a valid end: the clauses that the refutation depends on, in their order and spelling. */
  core(): Cnf {
    const { literals, clauseCount, variableCount } = this.#cnf;
    this.#reserveBuffer(Math.max(clauseCount, BUFFER_BYTES));
    this.#wasm.collectCore();
    const isInCore = this.#buffer(clauseCount);
    const core = new IntBuffer();
    for (let i = 0, clause = 0; i < literals.length; i++) {
      if (isInCore[clause]) core.push(literals[i]);
      if (literals[i] === 0) clause++;
    }
    return new Cnf(core.view().slice(), variableCount);
  }

  /** After a valid end, once: the trimmed proof as LRAT text. */
  *trimmed(): Generator<Uint8Array> {
    for (let length = this.#wasm.writeTrimmed(); length > 0; length = this.#wasm.writeTrimmed()) {
      yield this.#buffer(length).slice();
    }
  }

  #status(): Status {
    const status = this.#wasm.status();
    if (status === Status.OutOfMemory) throw outOfMemory();
    return status;
  }

  #reserveBuffer(bytes: number): void {
    this.#bufferAddress = this.#wasm.reserveBuffer(bytes) >>> 0;
    if (this.#bufferAddress === 0) throw outOfMemory();
  }

  /** Made anew each time, because growing memory detaches old views. */
  #buffer(length: number): Uint8Array {
    return new Uint8Array(this.#wasm.memory.buffer, this.#bufferAddress, length);
  }
}
