import { ArgumentError } from "./errors.js";
import { IntBuffer } from "./int-buffer.js";
import { checkedLiterals } from "./literal.js";

const PAGE_SHIFT = 12;
const PAGE_WORDS = (1 << PAGE_SHIFT) / 32;
const NONE: Int32Array = new Int32Array(0);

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
    let page = NONE;
    for (let i = 0, pageIndex = -1; i < literals.length; i++) {
      const literal = literals[i];
      if (literal === 0) continue;
      // Signs are random, so `Math.abs` would be a branch that is mispredicted half of the time.
      const variable = (literal ^ (literal >> 31)) - (literal >> 31);
      if (variable >> PAGE_SHIFT !== pageIndex) {
        pageIndex = variable >> PAGE_SHIFT;
        page = this.#pageOf(variable);
      }
      if (page[wordOf(variable)] & bitOf(variable)) continue;
      page[wordOf(variable)] |= bitOf(variable);
      this.#members.push(variable);
    }
    return this.size === before ? NONE : this.#members.data.subarray(before, this.size).sort();
  }

  /** Forgets all but the first `size` variables added. */
  truncate(size: number): void {
    while (this.size > size) {
      const variable = this.#members.data[--this.#members.length];
      this.#pageOf(variable)[wordOf(variable)] ^= bitOf(variable);
    }
  }

  members(): Int32Array {
    return this.#members.view();
  }

  #pageOf(variable: number): Int32Array {
    const page = this.#pages[variable >> PAGE_SHIFT] ?? new Int32Array(PAGE_WORDS);
    this.#pages[variable >> PAGE_SHIFT] = page;
    return page;
  }
}

/** A caller's option `over`, with each variable once and the smallest first. */
export function checkedVariables(list: Iterable<number>): Int32Array {
  const variables = checkedLiterals(list, "over");
  const negative = variables.find((variable) => variable < 0);
  if (negative)
    throw new ArgumentError(`over lists variables, not negative literals such as ${negative}`);
  return new VariableSet().addAll(new Int32Array(variables));
}

function wordOf(variable: number): number {
  return (variable >> 5) & (PAGE_WORDS - 1);
}

function bitOf(variable: number): number {
  return 1 << (variable & 31);
}
