// The WebAssembly core as an Engine.
// Growing memory detaches every view of it, so the one view is checked before each use.

import type { Literal } from "../cnf/literal.js";
import type { Constraint } from "../constraints/constraint.js";
import { GLOBAL_KINDS } from "../constraints/global.js";
import { EMBEDDED } from "../generated/core.js";
import { COUNTERS, OPTIONS } from "../generated/tables.js";
import type { Engine, EngineSettings, EngineSnapshot, Outcome, Totals } from "./engine.js";
import { giveBack, type Spares, takeInstance } from "./instances.js";
import { compileEmbedded, PAGE_BYTES } from "./instantiate.js";

/** The exports of assembly/index.ts that the host uses. */
interface Core {
  memory: WebAssembly.Memory;
  ipasir_init(): number;
  ipasir_release(solver: number): void;
  backjump_status(): number;
  backjump_set_memory_limit(bytes: number): void;
  backjump_set_option(index: number, value: number): number;
  backjump_peak_memory(): number;
  backjump_counters(): number;
  backjump_buffer(count: number): number;
  backjump_declare_buffer(count: number): void;
  backjump_add_buffer(count: number): void;
  backjump_model(lastVariable: number): number;
  backjump_core(): number;
  backjump_prefer_buffer(count: number): void;
  backjump_propagate(): number;
  backjump_lookahead(): number;
  backjump_export(): number;
  backjump_import_buffer(count: number): void;
  backjump_start_proof(format: number): void;
  backjump_seal(): void;
  backjump_take_proof(): number;
  backjump_proof_address(): number;
  internal_assume_buffer(count: number): void;
  internal_wish_buffer(count: number): void;
  internal_witness_buffer(count: number): void;
  internal_begin(count: number, conflicts: number): void;
  internal_run(ticks: number): number;
  internal_buffer_record(): number;
  internal_plain_branch(count: number): number;
  internal_forget_buffer(count: number): void;
  internal_add_linear(count: number, degree: number, condition: number, guard: number): void;
  internal_add_xor(count: number, condition: number, guard: number): void;
  internal_add_global(
    kind: number,
    literalCount: number,
    wordCount: number,
    condition: number,
    guard: number,
  ): void;
  internal_restore_all(): void;
  internal_decided_assumptions(): number;
  internal_branch(count: number): number;
}

/** The core keeps all its state in memory, and its static records within the first page. */
interface MemorySnapshot extends EngineSnapshot {
  bytes: Uint8Array;
  hasWishes: boolean;
}

/** Enough for most formulas' first search. Pages that are never written cost nothing. */
const BYTES_PER_LITERAL = 20;
const MAX_EXPECTED_BYTES = 2 ** 28;
const OUTCOMES: Record<number, Outcome | undefined> = {
  1: "paused",
  2: "conflicts",
  3: "memory",
  10: "sat",
  20: "unsat",
};
const OPTION_NAMES = OPTIONS.map(([name]) => name);
const SEED_OPTION = OPTION_NAMES.indexOf("seed");
const PROOF_FORMATS = { text: 1, binary: 2 };
/** On clauses. Constraints and cutting planes take many more. */
const TICKS_PER_PROPAGATION = 16;
const [TICKS, CONFLICTS, DECISIONS, PROPAGATIONS, RESTARTS] = [
  "ticks",
  "conflicts",
  "decisions",
  "propagations",
  "restarts",
].map((name) => COUNTERS.indexOf(name));
/** Literals per bulk call: small enough to stay in cache, and to let V8 swap in optimised code. */
const BATCH_LITERALS = 16384;

/** A typed array costs about a microsecond to make, which is as much as finding a model this small. */
const MAX_PLAIN_MODEL = 256;

const NO_WORDS = new Int32Array(0);

let embedded: WebAssembly.Module | undefined;

/** Compiled at first use. Throws where that is forbidden. */
export function embeddedCore(): WebAssembly.Module {
  embedded ??= compileEmbedded(EMBEDDED);
  return embedded;
}

export class WasmEngine implements Engine {
  readonly name = "wasm";
  readonly #module: WebAssembly.Module;
  readonly #spares: Spares | undefined;
  readonly #core: Core;
  readonly #maxMemory: number;
  readonly #handle: number;
  /** Where the buffer's address, size and capacity are in `#words`. */
  readonly #bufferRecord: number;
  #view: Int32Array = NO_WORDS;
  #hasWishes = false;

  /** Throws where WebAssembly is missing or forbidden, or no instance can be had. */
  constructor(settings: EngineSettings, givenModule?: WebAssembly.Module) {
    this.#module = givenModule ?? embeddedCore();
    this.#spares = settings.spares;
    const core = takeInstance<Core>(this.#module, this.#spares);
    this.#core = core;
    this.#maxMemory = settings.maxMemory;
    this.#handle = core.ipasir_init();
    this.#bufferRecord = core.internal_buffer_record() >>> 2;
    core.backjump_set_memory_limit(settings.maxMemory);
    for (const name in settings.tuning) this.setOption(name, settings.tuning[name]);
    core.backjump_set_option(SEED_OPTION, settings.seed);
    if (settings.proof) core.backjump_start_proof(PROOF_FORMATS[settings.proof]);
  }

  setOption(name: string, value?: number): void {
    const index = OPTION_NAMES.indexOf(name);
    this.#core.backjump_set_option(index, value ?? OPTIONS[index][3]);
  }

  declare(variables: Int32Array): void {
    if (this.#fillBuffer(variables)) this.#core.backjump_declare_buffer(variables.length);
  }

  /** V8 counts each growth as a whole new memory, and answers every 64 MB of that with a full collection. */
  expect(literals: number): void {
    const { memory } = this.#core;
    const bytes = Math.min(BYTES_PER_LITERAL * literals, MAX_EXPECTED_BYTES, this.#maxMemory);
    const pages = Math.floor((bytes - memory.buffer.byteLength) / PAGE_BYTES);
    try {
      if (pages > 0) memory.grow(pages);
    } catch (error) {
      // The core asks again for what it needs, and reports a refusal.
      if (!(error instanceof RangeError)) throw error;
    }
  }

  addClauses(literals: Int32Array): void {
    for (let start = 0; start < literals.length; start += BATCH_LITERALS) {
      const batch = literals.subarray(start, start + BATCH_LITERALS);
      if (this.#fillBuffer(batch)) this.#core.backjump_add_buffer(batch.length);
    }
  }

  addConstraint(constraint: Constraint, guard: Literal): void {
    const { condition } = constraint;
    if (constraint.kind === "xor") {
      const literals = Int32Array.from(constraint.literals);
      if (this.#fillBuffer(literals))
        this.#core.internal_add_xor(literals.length, condition, guard);
      return;
    }
    if (constraint.kind !== "atMost") {
      const { kind, literals, words } = constraint;
      const code = GLOBAL_KINDS.indexOf(kind);
      if (this.#fillBuffer(Int32Array.from(literals.concat(words))))
        this.#core.internal_add_global(code, literals.length, words.length, condition, guard);
      return;
    }
    // The core's sums are "at least", so all is negated. A bound that `Number` rounds is out of reach.
    const { terms, bound } = constraint;
    const start = this.#bufferStart(3 * terms.length);
    if (!start) return;
    const words = this.#words;
    for (let i = 0, place = start; i < terms.length; i++) {
      const weight = -Number(terms[i].weight);
      words[place++] = terms[i].literal;
      words[place++] = weight;
      words[place++] = Math.floor(weight / 2 ** 32);
    }
    this.#core.internal_add_linear(terms.length, -Number(bound), condition, guard);
  }

  forget(variables: Int32Array): void {
    if (this.#fillBuffer(variables)) this.#core.internal_forget_buffer(variables.length);
  }

  /** For tests: the debug core traps at any clause that this model of the input makes false. */
  witness(literals: readonly Literal[]): void {
    this.#core.internal_witness_buffer(this.#writeList(literals));
  }

  seal(): void {
    this.#core.backjump_seal();
  }

  begin(assumptions: readonly Literal[], conflictLimit: number, wishes?: readonly Literal[]): void {
    if (wishes?.length || this.#hasWishes) {
      const count = this.#writeList(wishes ?? []);
      this.#core.internal_wish_buffer(count);
      this.#hasWishes = count > 0;
    }
    this.#core.internal_begin(this.#writeList(assumptions), conflictLimit);
  }

  run(ticks: number): Outcome {
    const status = this.#core.internal_run(ticks);
    const outcome = OUTCOMES[status];
    if (!outcome) throw new Error(`the core is in state ${status} during a call`);
    return outcome;
  }

  model(lastVariable: number, mayLend = false): Int32Array | Literal[] {
    const count = this.#core.backjump_model(lastVariable);
    if (count <= MAX_PLAIN_MODEL) return this.#listBuffer(count);
    return mayLend ? this.#viewBuffer(count) : this.#readBuffer(count);
  }

  branch(over: Int32Array): Literal[] | "memory" {
    let count = this.#core.internal_plain_branch(over.length);
    if (count < 0 && this.#fillBuffer(over)) count = this.#core.internal_branch(over.length);
    return count < 0 ? "memory" : this.#listBuffer(count);
  }

  core(): Literal[] {
    return this.#listBuffer(this.#core.backjump_core());
  }

  decidedAssumptions(): number {
    return this.#core.internal_decided_assumptions();
  }

  prefer(literals: Int32Array): void {
    if (this.#fillBuffer(literals)) this.#core.backjump_prefer_buffer(literals.length);
  }

  propagate(assumptions: readonly Literal[]): Int32Array | "conflict" {
    this.#core.internal_assume_buffer(this.#writeList(assumptions));
    const count = this.#core.backjump_propagate();
    // Running out of memory proves nothing. The next solve reports it.
    if (OUTCOMES[this.#core.backjump_status()] === "memory") return new Int32Array(0);
    return count < 0 ? "conflict" : this.#readBuffer(count);
  }

  restoreVariables(): void {
    this.#core.internal_restore_all();
  }

  snapshot(): MemorySnapshot {
    const core = this.#core;
    const size = Math.max(core.backjump_peak_memory(), PAGE_BYTES);
    const bytes = new Uint8Array(core.memory.buffer, 0, size);
    return { name: this.name, bytes, hasWishes: this.#hasWishes };
  }

  restore({ bytes, hasWishes }: MemorySnapshot): boolean {
    const { memory } = this.#core;
    const missingPages = Math.ceil((bytes.length - memory.buffer.byteLength) / PAGE_BYTES);
    try {
      if (missingPages > 0) memory.grow(missingPages);
    } catch (error) {
      if (error instanceof RangeError) return false;
      throw error;
    }
    new Uint8Array(memory.buffer).set(bytes);
    this.#hasWishes = hasWishes;
    return true;
  }

  lookAhead(cube: readonly Literal[]): Literal {
    this.#core.internal_assume_buffer(this.#writeList(cube));
    return this.#core.backjump_lookahead();
  }

  takeShared(): Int32Array {
    return this.#readBuffer(this.#core.backjump_export());
  }

  addShared(literals: Int32Array): void {
    if (this.#fillBuffer(literals)) this.#core.backjump_import_buffer(literals.length);
  }

  takeProof(): Uint8Array {
    const core = this.#core;
    const size = core.backjump_take_proof();
    return new Uint8Array(core.memory.buffer, core.backjump_proof_address() >>> 0, size).slice();
  }

  totals(): Totals {
    return {
      conflicts: this.#counter(CONFLICTS),
      decisions: this.#counter(DECISIONS),
      propagations: this.#counter(PROPAGATIONS),
      restarts: this.#counter(RESTARTS),
      memory: this.#core.backjump_peak_memory(),
    };
  }

  work(): number {
    return Math.max(this.#counter(PROPAGATIONS), this.#counter(TICKS) / TICKS_PER_PROPAGATION);
  }

  counters(): Record<string, number> {
    return {
      ...this.totals(),
      ...Object.fromEntries(COUNTERS.map((name, i) => [name, this.#counter(i)])),
    };
  }

  dispose(): void {
    this.#core.ipasir_release(this.#handle);
    giveBack(this.#module, this.#core, this.#spares);
  }

  /** Gives how many it has put in the buffer, which is none when out of memory. */
  #writeList(literals: readonly Literal[]): number {
    const start = literals.length > 0 ? this.#bufferStart(literals.length) : 0;
    if (!start) return 0;
    const words = this.#words;
    for (let i = 0; i < literals.length; i++) words[start + i] = literals[i];
    return literals.length;
  }

  /** All of the memory. Making a view costs more than most calls into the core. */
  get #words(): Int32Array {
    if (this.#view.length === 0) this.#view = new Int32Array(this.#core.memory.buffer);
    return this.#view;
  }

  #counter(index: number): number {
    const low = (this.#core.backjump_counters() >>> 2) + 2 * index;
    const words = this.#words;
    return (words[low] >>> 0) + words[low + 1] * 2 ** 32;
  }

  /** Where the buffer starts in `#words`, with room for `count`; 0 when out of memory. */
  #bufferStart(count: number): number {
    const words = this.#words;
    const hasRoom = count < words[this.#bufferRecord + 2];
    return (hasRoom ? words[this.#bufferRecord] : this.#core.backjump_buffer(count)) >>> 2;
  }

  #viewBuffer(count: number): Int32Array {
    const start = this.#bufferStart(count);
    return this.#words.subarray(start, start ? start + count : 0);
  }

  #readBuffer(count: number): Int32Array {
    return this.#viewBuffer(count).slice();
  }

  #listBuffer(count: number): Literal[] {
    const start = count > 0 ? this.#bufferStart(count) : 0;
    const words = this.#words;
    const literals = new Array<Literal>(start ? count : 0);
    for (let i = 0; i < literals.length; i++) literals[i] = words[start + i];
    return literals;
  }

  /** False when out of memory, which the core remembers. */
  #fillBuffer(values: Int32Array): boolean {
    const start = this.#bufferStart(values.length);
    if (start) this.#words.set(values, start);
    return start !== 0;
  }
}
