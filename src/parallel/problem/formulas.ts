// Formulas between threads. Structured cloning forgets classes, and overflows on a deep formula, so they
// travel as a table in which each shared part is once, after its operands.

import { IntBuffer } from "../../cnf/int-buffer.js";
import { type Folder, fold } from "../../formula/fold.js";
import { Compound, type Detail, IntegerVariable, type Operand } from "../../formula/formula.js";

/** An operand is a number: the index of a compound, or the complement of the index of a leaf. */
export interface PackedFormulas {
  leaves: (string | boolean | Pick<IntegerVariable, "name" | "min" | "max">)[];
  kinds: Compound["kind"][];
  details: (Detail | undefined)[];
  /** For each compound: the count of its operands, and then those. */
  operands: Int32Array;
}

type Leaf = Exclude<Operand, Compound>;

export class FormulaPacker implements Folder<number> {
  readonly #table: Omit<PackedFormulas, "operands"> = { leaves: [], kinds: [], details: [] };
  readonly #operands = new IntBuffer();
  readonly #leaves = new Map<Leaf, number>();
  readonly #compounds = new Map<Compound, number>();
  #onLeaf: ((leaf: Leaf) => void) | undefined;

  /** `onLeaf` hears of the leaves, except within the parts that are in the table already. */
  add(operand: Operand, onLeaf?: (leaf: Leaf) => void): number {
    this.#onLeaf = onLeaf;
    try {
      return fold(operand, this, this.#compounds);
    } catch (error) {
      // Its leaves must be heard of again.
      this.#compounds.clear();
      throw error;
    }
  }

  finish(): PackedFormulas {
    return { ...this.#table, operands: this.#operands.view().slice() };
  }

  leaf(leaf: Leaf): number {
    this.#onLeaf?.(leaf);
    const known = this.#leaves.get(leaf);
    if (known !== undefined) return known;
    const number = -this.#table.leaves.push(leaf);
    this.#leaves.set(leaf, number);
    return number;
  }

  combine(node: Compound, operands: number[]): number {
    this.#operands.push(operands.length);
    for (const operand of operands) this.#operands.push(operand);
    this.#table.details.push(node.detail);
    return this.#table.kinds.push(node.kind) - 1;
  }
}

/** Gives the operand for each number. */
export function unpackFormulas(packed: PackedFormulas): (number: number) => Operand {
  const leaves = packed.leaves.map((leaf) =>
    typeof leaf === "object" ? new IntegerVariable(leaf.name, leaf.min, leaf.max) : leaf,
  );
  const compounds: Compound[] = [];
  const operandOf = (number: number): Operand => (number < 0 ? leaves[~number] : compounds[number]);
  let next = 0;
  for (const [i, kind] of packed.kinds.entries()) {
    const operands = new Array<Operand>(packed.operands[next++]);
    for (let j = 0; j < operands.length; j++) operands[j] = operandOf(packed.operands[next++]);
    compounds.push(new Compound(kind, operands, packed.details[i]));
  }
  return operandOf;
}
