// The counter's WebAssembly module, assembly/counter, with one formula in it.

import { BackjumpError, StateError } from "../cnf/errors.js";
import type { Literal } from "../cnf/literal.js";
import { heaviestFirst, totalWeight } from "../constraints/terms.js";
import { giveBack, takeInstance } from "../engine/instances.js";
import { compileEmbedded } from "../engine/instantiate.js";
import { EMBEDDED } from "../generated/counter.js";
import { inSlices } from "../optimize/slices.js";
import { codeOf, type Formula, literalOf } from "./formula.js";
import { type CountStats, outOfMemory, type Steps } from "./steps.js";

/** The exports of assembly/counter/index.ts. */
interface Exports {
  memory: WebAssembly.Memory;
  reset(variableCount: number, maxMemory: number, cacheBytes: number, haste: number): void;
  isFull(): number;
  describeVariable(code: number, role: number, priority: number): void;
  clauseRoom(wordCount: number): number;
  addSum(degree: number): void;
  addTerm(weight: number, code: number): void;
  closeFormula(): number;
  startSolving(): void;
  startBackbone(): void;
  assume(code: number): void;
  startExtending(): void;
  startCounting(isCompiling: boolean): void;
  run(ticks: number): Outcome;
  totalsAddress(): number;
  memoryUsed(): number;
  nodeCount(): number;
  trailRecord(): number;
  witnessRecord(): number;
  diagramRecord(): number;
  limbsRecord(): number;
  factorStartsRecord(): number;
}

enum Outcome {
  Paused,
  Done,
  Unsatisfiable,
}

export interface ModuleSettings {
  maxMemory: number;
  /** Each instance adds its work to these. */
  stats: CountStats;
  /** For tests: another build, a cache of another size, eager restarts and reductions, and shorter slices. */
  module?: WebAssembly.Module;
  cacheBytes?: number;
  haste?: number;
  sliceTicks?: number;
}

/** About a millisecond. */
const SLICE_TICKS = 400_000;
/** The share of `maxMemory` for the cache's entries. Its tables and unfilled chunks take a third as much again. */
const CACHE_SHARE = 0.4;
const MAX_CACHE_BYTES = 2 ** 30;

let embedded: WebAssembly.Module | undefined;

export class CounterModule {
  readonly #module: WebAssembly.Module;
  readonly #wasm: Exports;
  #reported = [0, 0, 0];
  /** A trap may leave the instance halfway through any change, so it is never run again. */
  #failure: unknown;

  constructor(private readonly settings: ModuleSettings) {
    this.#module = settings.module ?? embeddedCounter();
    this.#wasm = instanceOf(this.#module);
  }

  /**
   * The formula is tidy, as `substitute` leaves it. False if it is plainly unsatisfiable.
   * `witness` has each variable's true literal in a model, and `priorities` its worth as a decision.
   */
  *load(formula: Formula, witness?: Int32Array, priorities?: Float64Array): Steps<boolean> {
    const wasm = this.#wasm;
    const { clauses, sums, roles } = formula;
    const { maxMemory, haste = 1 } = this.settings;
    const { cacheBytes = Math.min(CACHE_SHARE * maxMemory, MAX_CACHE_BYTES) } = this.settings;
    try {
      wasm.reset(roles.length - 2, maxMemory, cacheBytes, haste);
      for (let variable = 2; witness && priorities && variable < roles.length; variable++)
        wasm.describeVariable(codeOf(witness[variable]), roles[variable], priorities[variable]);
      const wordCount = clauses.reduce((total, clause) => total + 2 + clause.length, 0);
      const words = this.#view(wasm.clauseRoom(wordCount), wordCount);
      let end = 0;
      yield* inSlices(clauses.length, (i) => {
        words[++end] = clauses[i].length;
        for (const literal of clauses[i]) words[++end] = codeOf(literal);
        end++;
        return clauses[i].length;
      });
      // The module's sums are "at least", so all is negated.
      yield* inSlices(sums.length, (i) => {
        const { terms, bound } = sums[i];
        wasm.addSum(Number(totalWeight(terms) - bound));
        for (const { weight, literal } of [...terms].sort(heaviestFirst))
          wasm.addTerm(Number(weight), codeOf(-literal));
        return 16 * terms.length;
      });
      return wasm.closeFormula() !== 0;
    } catch (error) {
      throw this.#explained(error);
    }
  }

  /** False if there is no model. */
  *solve(): Steps<boolean> {
    return yield* this.#run(() => this.#wasm.startSolving());
  }

  /** After `solve`: literals that are true in every model. */
  *backbone(): Steps<Int32Array> {
    yield* this.#run(() => this.#wasm.startBackbone());
    return this.#vector(this.#wasm.trailRecord()).map(literalOf);
  }

  /** After `solve`: makes the witness a model with these literals, which some model must have. */
  *extend(literals: Iterable<Literal>): Steps<void> {
    const isExtended = yield* this.#run(() => {
      for (const literal of literals) this.#wasm.assume(codeOf(literal));
      this.#wasm.startExtending();
    });
    if (!isExtended) throw new BackjumpError("a sample is no model; please report this bug");
  }

  /** By variable: its true literal in the last model. */
  witness(): Int32Array {
    const codes = this.#vector(this.#wasm.witnessRecord());
    const literals = new Int32Array(codes.length + 1).fill(1, 1, 2);
    for (let i = 1; i < codes.length; i++) literals[i + 1] = literalOf(codes[i]);
    return literals;
  }

  /** With a witness: numbers whose product is the count. */
  *count(): Steps<bigint[]> {
    yield* this.#run(() => this.#wasm.startCounting(false));
    const limbs = this.#vector(this.#wasm.limbsRecord());
    const starts = this.#vector(this.#wasm.factorStartsRecord());
    return Array.from(starts, (start, i) => naturalOf(limbs.subarray(start, starts[i + 1])));
  }

  /** With a witness: the records of a diagram. Past `maxNodes` it is out of memory. */
  *compile(maxNodes: number): Steps<Int32Array> {
    const steps = this.#run(() => this.#wasm.startCounting(true));
    while (!steps.next().done) {
      if (this.#wasm.nodeCount() > maxNodes) throw outOfMemory();
      yield;
    }
    return this.#vector(this.#wasm.diagramRecord()).slice();
  }

  /** It may not be used afterwards. */
  release(): void {
    giveBack(this.#module, this.#wasm);
  }

  *#run(start: () => void): Steps<boolean> {
    if (this.#failure) throw this.#failure;
    try {
      start();
      while (!this.#failure) {
        const outcome = this.#wasm.run(this.settings.sliceTicks ?? SLICE_TICKS);
        this.#report();
        if (outcome !== Outcome.Paused) return outcome === Outcome.Done;
        yield;
      }
    } catch (error) {
      this.#failure = this.#explained(error);
    }
    throw this.#failure;
  }

  #report(): void {
    const { stats } = this.settings;
    const wasm = this.#wasm;
    const totals = new BigInt64Array(wasm.memory.buffer, wasm.totalsAddress(), 4);
    const now = Array.from(totals.subarray(1), Number);
    stats.conflicts += now[0] - this.#reported[0];
    stats.components += now[1] - this.#reported[1];
    stats.cacheHits += now[2] - this.#reported[2];
    stats.memory = Math.max(stats.memory, wasm.memoryUsed());
    this.#reported = now;
  }

  #explained(error: unknown): unknown {
    const isFull = error instanceof WebAssembly.RuntimeError && this.#wasm.isFull();
    return isFull ? outOfMemory() : error;
  }

  /** It lasts until the memory grows. */
  #view(address: number, length: number): Int32Array {
    return new Int32Array(this.#wasm.memory.buffer, address >>> 0, length);
  }

  #vector(record: number): Int32Array {
    const [address, size] = this.#view(record, 2);
    return this.#view(address, size);
  }
}

function embeddedCounter(): WebAssembly.Module {
  try {
    embedded ??= compileEmbedded(EMBEDDED);
  } catch (error) {
    throw new StateError(`counting needs WebAssembly, which cannot be compiled here: ${error}`);
  }
  return embedded;
}

function instanceOf(module: WebAssembly.Module): Exports {
  try {
    return takeInstance<Exports>(module);
  } catch (error) {
    throw error instanceof RangeError ? outOfMemory() : error;
  }
}

/** From its 32-bit limbs, the lowest first. */
function naturalOf(limbs: Int32Array): bigint {
  const digits = Array.from(limbs, (limb) => (limb >>> 0).toString(16).padStart(8, "0"));
  return BigInt(`0x${digits.reverse().join("")}`);
}
