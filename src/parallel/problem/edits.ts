// The changes to a WorkerProblem that wait for its next call. It keeps the names' types too, so that a
// name which is used in two ways is refused at once, as a Problem refuses it.

import { checkType, type NameType } from "../../encode/names.js";
import type { Formula, Operand } from "../../formula/formula.js";
import type { Preference } from "../../problem/checked.js";
import { FormulaPacker } from "./formulas.js";
import type { ProblemEdit, ProblemEdits } from "./protocol.js";

export class Edits {
  /** Each has a table of its own. */
  readonly #batches: ProblemEdits[] = [];
  #packer = new FormulaPacker();
  #list: ProblemEdit[] = [];
  readonly #types = new Map<string, NameType>();
  /** The same names, in the order of their first use. */
  readonly #names: string[] = [];
  /** For each open scope: how many came before it. */
  readonly #nameCounts: number[] = [];

  get openScopes(): number {
    return this.#nameCounts.length;
  }

  require(formula: Formula, label: string | undefined): void {
    this.#list.push({ kind: "require", formula: this.#add(formula), label });
  }

  prefer(formula: Formula, preference: Preference): void {
    this.#list.push({ kind: "prefer", formula: this.#add(formula), ...preference });
  }

  declare(variables: Operand[]): void {
    const nameCount = this.#names.length;
    const add = (variable: Operand): number => this.#add(variable, this.#packer, nameCount);
    this.#list.push({ kind: "declare", variables: variables.map(add) });
  }

  push(): void {
    this.#nameCounts.push(this.#names.length);
    this.#list.push({ kind: "push" });
  }

  /** A scope must be open. */
  pop(): void {
    this.#forgetNames(this.#nameCounts.pop() as number);
    this.#list.push({ kind: "pop" });
    // A formula of the scope that comes again must bring its names again.
    this.#closeBatch();
  }

  /** A call's names keep their types too. One that is listed by itself may be an integer's. */
  noteNamesOf(formulas: Operand[], listed: Operand[]): void {
    const packer = new FormulaPacker();
    for (const formula of formulas) this.#add(formula, packer);
    for (const each of listed)
      if (typeof each !== "string" || !this.#types.has(each)) this.#add(each, packer);
  }

  take(): ProblemEdits[] {
    this.#closeBatch();
    return this.#batches.splice(0);
  }

  #closeBatch(): void {
    if (this.#list.length === 0) return;
    this.#batches.push({ formulas: this.#packer.finish(), list: this.#list });
    this.#packer = new FormulaPacker();
    this.#list = [];
  }

  /** A refusal leaves the first `nameCount` names. */
  #add(formula: Operand, packer = this.#packer, nameCount = this.#names.length): number {
    try {
      return packer.add(formula, (leaf) => {
        if (typeof leaf === "string") this.#note(leaf, "boolean");
        else if (typeof leaf === "object") this.#note(leaf.name, leaf);
      });
    } catch (error) {
      this.#forgetNames(nameCount);
      throw error;
    }
  }

  #note(name: string, type: NameType): void {
    const known = this.#types.get(name);
    if (known) checkType(name, known, type);
    else {
      this.#types.set(name, type);
      this.#names.push(name);
    }
  }

  #forgetNames(count: number): void {
    for (const name of this.#names.splice(count)) this.#types.delete(name);
  }
}
