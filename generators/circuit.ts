/** Builds the clauses of a Boolean circuit. Wires are literals; numbers are wires, lowest bit first. */
export class Circuit {
  readonly clauses: number[][] = [];
  #lastVariable = 0;
  readonly zero: number = this.input();

  constructor() {
    this.clauses.push([-this.zero]);
  }

  input(): number {
    return ++this.#lastVariable;
  }

  inputs(count: number): number[] {
    return Array.from({ length: count }, () => this.input());
  }

  and(a: number, b: number): number {
    const out = this.input();
    this.clauses.push([-out, a], [-out, b], [out, -a, -b]);
    return out;
  }

  or(a: number, b: number): number {
    return -this.and(-a, -b);
  }

  xor(a: number, b: number): number {
    return this.choose(a, -b, b);
  }

  choose(condition: number, then: number, otherwise: number): number {
    const out = this.input();
    this.clauses.push([-condition, -then, out], [-condition, then, -out]);
    this.clauses.push([condition, -otherwise, out], [condition, otherwise, -out]);
    return out;
  }

  /** Wraps at the width of `a`. */
  add(a: number[], b: number[]): number[] {
    let carry = this.zero;
    return a.map((bit, i) => {
      const half = this.xor(bit, b[i]);
      const sum = this.xor(half, carry);
      carry = this.or(this.and(bit, b[i]), this.and(half, carry));
      return sum;
    });
  }

  multiply(a: number[], b: number[], width: number): number[] {
    const shifted = (by: number): number[] =>
      Array.from({ length: width }, (_, i) => (a[i - by] ? this.and(a[i - by], b[by]) : this.zero));
    return b.slice(1).reduce((sum, _, i) => this.add(sum, shifted(i + 1)), shifted(0));
  }

  requireDifferent(a: number[], b: number[]): void {
    this.clauses.push(a.map((bit, i) => this.xor(bit, b[i])));
  }

  requireValue(bits: number[], value: bigint): void {
    for (const [i, bit] of bits.entries())
      this.clauses.push([(value >> BigInt(i)) & 1n ? bit : -bit]);
  }
}
