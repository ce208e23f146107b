// The optimiser's WebAssembly module, assembly/optimizer, as the searches use it.

import { giveBack, type Spares, takeInstance } from "../../engine/instances.js";
import { compileEmbedded } from "../../engine/instantiate.js";
import { EMBEDDED } from "../../generated/optimizer.js";
import type { Pause, Questions } from "../../solver/oracle.js";
import { inSlices } from "../slices.js";
import type { Relaxed } from "./scoreboard.js";

/** The exports of assembly/optimizer/index.ts. */
interface Exports {
  memory: WebAssembly.Memory;
  reset(seed: number, maxMemory: number): void;
  isFull(): number;
  bufferFor(count: number): number;
  addColumns(count: number, rowCount: number): void;
  addRow(size: number, lower: number, upper: number): void;
  closeProgram(): void;
  addStop(demand: number, capacity: number, row: number, skip: number): void;
  addArc(to: number, on: number, row: number): void;
  takeWitness(): void;
  lowerCutoff(cutoff: number): void;
  steps(): number;
  solutionAddress(): number;
  beginWalk(
    greed: number,
    softGreed: number,
    growth: number,
    tenure: number,
    thoroughSteps: number,
  ): void;
  runWalk(steps: number): number;
  beginTree(): void;
  runTree(steps: number): number;
  treeBound(): number;
  isCutoffReached(): number;
  treeNodes(): number;
  fixedCount(): number;
  listFixed(): void;
  rootSolutions(): number;
  relaxedAddress(): number;
}

export interface OptimizerSettings {
  module: WebAssembly.Module;
  maxMemory: number;
  spares?: Spares;
}

/** Writes a row's terms as a column and a coefficient each, and gives its two sides. */
export type RowWriter = (
  row: number,
  terms: Float64Array,
) => { size: number; lower: number; upper: number };

/** About two milliseconds. */
export const SLICE_STEPS = 1_000_000;
export const STEPS_PER_WORK = 150;

let embedded: WebAssembly.Module | null | undefined;

/** Compiled at first use. Nothing where that is forbidden. */
export function embeddedOptimizer(): WebAssembly.Module | undefined {
  try {
    if (embedded === undefined) embedded = compileEmbedded(EMBEDDED);
  } catch {
    embedded = null;
  }
  return embedded ?? undefined;
}

export class Optimizer {
  #columnCount = 0;
  #reportedSteps = 0;

  private constructor(readonly wasm: Exports) {}

  /** Runs a search with an instance of its own. If there is no memory for it, the search just ends. */
  static *serve(
    { module, maxMemory, spares }: OptimizerSettings,
    seed: number,
    search: (optimizer: Optimizer) => Questions<void>,
  ): Questions<void> {
    const wasm = instanceOf(module, spares);
    if (!wasm) return;
    wasm.reset(seed, maxMemory);
    try {
      yield* search(new Optimizer(wasm));
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError && wasm.isFull())) throw error;
    } finally {
      giveBack(module, wasm, spares);
    }
  }

  /** `columns` has a cost and a range for each. */
  *load(columns: Float64Array, rowCount: number, writeRow: RowWriter): Questions<void> {
    const { wasm } = this;
    this.#columnCount = columns.length / 2;
    const address = wasm.bufferFor(columns.length);
    let buffer = this.#view(address, columns.length);
    buffer.set(columns);
    wasm.addColumns(this.#columnCount, rowCount);
    yield* inSlices(rowCount, (row) => {
      // Growing the memory detaches every view of it.
      if (buffer.length === 0) buffer = this.#view(address, columns.length);
      const { size, lower, upper } = writeRow(row, buffer);
      wasm.addRow(size, lower, upper);
      return 4 + 2 * size;
    });
    wasm.closeProgram();
    yield this.pause();
  }

  /** By column. It lasts until the next call. */
  get solution(): Float64Array {
    return this.#view(this.wasm.solutionAddress(), this.#columnCount);
  }

  /** Of the root's last solution: by column, and as short-lived. */
  get relaxed(): Relaxed {
    const count = this.#columnCount;
    const both = this.#view(this.wasm.relaxedAddress(), 2 * count);
    return { values: both.subarray(0, count), prices: both.subarray(count) };
  }

  /** With the work since the last one. */
  pause(): Pause {
    const before = this.#reportedSteps;
    this.#reportedSteps = this.wasm.steps();
    return { work: 1 + (this.#reportedSteps - before) / STEPS_PER_WORK };
  }

  #view(address: number, length: number): Float64Array {
    return new Float64Array(this.wasm.memory.buffer, address >>> 0, length);
  }
}

function instanceOf(module: WebAssembly.Module, spares: Spares | undefined): Exports | undefined {
  try {
    return takeInstance<Exports>(module, spares);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
