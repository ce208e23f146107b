import { IntBuffer } from "./int-buffer.js";

const PAGE_SHIFT = 12;
const PAGE_WORDS = (1 << PAGE_SHIFT) / 32;

/** A set of variables that remembers their order. Bits in pages keep large numbers cheap. */
export class VariableSet {
  readonly #pages: (Int32Array | undefined)[] = [];
  readonly #members = new IntBuffer();

  get size(): number {
    return this.#members.length;
  }

  has(variable: number): boolean {
    const page = this.#pages[variable >> PAGE_SHIFT];
    return page !== undefined && (page[wordOf(variable)] & bitOf(variable)) !== 0;
  }

  /** Adds the variables of `literals`, skipping zeros. Returns the new ones, smallest first. */
  addAll(literals: Int32Array): Int32Array {
    const before = this.size;
    for (let i = 0; i < literals.length; i++) {
      const variable = Math.abs(literals[i]);
      if (variable !== 0 && !this.has(variable)) {
        this.#toggle(variable);
        this.#members.push(variable);
      }
    }
    return this.#members.data.subarray(before, this.size).sort();
  }

  /** Forgets all but the first `size` variables added. */
  truncate(size: number): void {
    while (this.size > size) this.#toggle(this.#members.data[--this.#members.length]);
  }

  members(): Int32Array {
    return this.#members.view();
  }

  #toggle(variable: number): void {
    const page = this.#pages[variable >> PAGE_SHIFT] ?? new Int32Array(PAGE_WORDS);
    this.#pages[variable >> PAGE_SHIFT] = page;
    page[wordOf(variable)] ^= bitOf(variable);
  }
}

function wordOf(variable: number): number {
  return (variable >> 5) & (PAGE_WORDS - 1);
}

function bitOf(variable: number): number {
  return 1 << (variable & 31);
}
