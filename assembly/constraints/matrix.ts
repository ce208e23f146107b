// Gauss-Jordan elimination during search (Han and Jiang, "When Boolean Satisfiability Meets Gaussian
// Elimination in a Simplex Way", 2012).
// A matrix holds parity equations as rows of bits. Each open row has a basic column, which is
// unassigned and in no other row. When that is assigned, another of the row's takes its place, and
// is added out of the other rows. So whatever any sum of equations implies, one row shows: its basic
// column is the last that is unassigned. Every form of the matrix says the same, so backtracking
// undoes no elimination. A row with no unassigned column is closed, and cannot change until it opens
// again, which makes it a lazy reason.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { Region } from "../memory/region";
import { Vector } from "../memory/vector";
import { Literal, not, Variable, variableOf } from "../store/literal";
import { assign, isTrue, lazyReason, trail } from "../store/trail";
import { Constraint, ConstraintKind } from "./constraint";

const NO_COLUMN = -1;

/** One bit for each column. */
@unmanaged
class Bits {
  @inline word(index: i32): u64 {
    return load<u64>(changetype<usize>(this) + ((<usize>index) << 3));
  }

  @inline setWord(index: i32, word: u64): void {
    store<u64>(changetype<usize>(this) + ((<usize>index) << 3), word);
  }

  @inline has(column: i32): bool {
    return <bool>((this.word(column >> 6) >> <u64>column) & 1);
  }

  @inline put(column: i32, bit: bool): void {
    const others = this.word(column >> 6) & ~((<u64>1) << (<u64>column));
    this.setWord(column >> 6, others | ((<u64>bit) << (<u64>column)));
  }
}

/** Its bits follow the fields. */
@unmanaged
export class Row extends Constraint {
  matrix: Matrix;
  basic: i32;
  /** Another unassigned column, when last looked at. While it still is one, the row implies nothing. */
  witness: i32;
  /** 1 if an odd number of its columns must be true. */
  parity: i32;
  /** The trail's size when it was closed. */
  closedAt: i32;

  @inline get bits(): Bits {
    return changetype<Bits>(changetype<usize>(this) + offsetof<Row>());
  }
}

@unmanaged
export class Matrix {
  words: i32;
  rowCount: i32;
  /** The open rows come first, and then the closed ones, the latest first. */
  openCount: i32;
  /** It has been told of assignments that it has yet to propagate. */
  isPending: i32;
  unassigned: Bits;
  /** Of the assigned columns, those that are true. */
  truth: Bits;
  private rows: usize;
  private literals: usize;

  /** All rows are empty and open, and all columns unassigned. None when out of memory. */
  static create(region: Region, rowCount: i32, columnCount: i32): Matrix {
    const words = (columnCount + 63) >> 6;
    const rowBytes = <u64>offsetof<Row>() + 8 * <u64>words;
    const listBytes = 4 * <u64>((rowCount + columnCount + 1) & ~1);
    const bytes = <u64>offsetof<Matrix>() + 16 * <u64>words + rowCount * rowBytes + listBytes;
    const address = region.take(bytes);
    const matrix = changetype<Matrix>(address);
    if (!address) return matrix;
    memory.fill(address, 0, <usize>bytes);
    const masks = address + offsetof<Matrix>();
    memory.fill(masks, 255, 8 * words);
    matrix.words = words;
    matrix.rowCount = matrix.openCount = rowCount;
    matrix.unassigned = changetype<Bits>(masks);
    matrix.truth = changetype<Bits>(masks + 8 * words);
    matrix.rows = masks + 16 * words;
    matrix.literals = matrix.rows + 4 * rowCount;
    for (let i = 0; i < rowCount; i++) {
      const row = changetype<Row>(matrix.rows + <usize>(listBytes + i * rowBytes));
      row.kind = ConstraintKind.Parity;
      row.matrix = matrix;
      // The first propagation finds every row in need of a basic column, and so does the elimination.
      row.basic = NO_COLUMN;
      matrix.setRow(i, row);
    }
    counters.ticks += <i64>(bytes >> 6);
    return matrix;
  }

  @inline row(index: i32): Row {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.rowCount);
    return load<Row>(this.rows + ((<usize>index) << 2));
  }

  /** The positive literal of the column's variable. */
  @inline literalOf(column: i32): Literal {
    return load<Literal>(this.literals + ((<usize>column) << 2));
  }

  @inline setLiteral(column: i32, literal: Literal): void {
    store<Literal>(this.literals + ((<usize>column) << 2), literal);
  }

  @inline note(column: i32, value: bool): void {
    this.unassigned.put(column, false);
    this.truth.put(column, value);
  }

  /** Assigns all that the rows imply. Returns a row that is false, or none. */
  propagate(): Row {
    counters.ticks += 1 + (this.openCount >> 1);
    for (let i = this.openCount - 1; i >= 0; i--) {
      const row = this.row(i);
      if (row.basic !== NO_COLUMN && this.unassigned.has(row.basic)) continue;
      const column = this.unassignedColumn(row);
      if (column !== NO_COLUMN) this.pivot(row, column);
      else if (this.lacksOne(row)) return row;
      else this.close(i);
    }
    for (let i = this.openCount - 1; i >= 0; i--) {
      const row = this.row(i);
      const witness = row.witness;
      if (witness !== row.basic && row.bits.has(witness) && this.unassigned.has(witness)) continue;
      const column = this.unassignedColumn(row);
      if (column !== NO_COLUMN) row.witness = column;
      else {
        this.implyBasic(row);
        this.close(i);
      }
    }
    return changetype<Row>(0);
  }

  /** Opens the row that was closed last. Its basic column was assigned on the same level. */
  reopenRow(): void {
    const row = this.row(this.openCount++);
    if (row.basic !== NO_COLUMN) this.unassigned.put(row.basic, true);
  }

  @inline private setRow(index: i32, row: Row): void {
    store<Row>(this.rows + ((<usize>index) << 2), row);
  }

  /** One other than the basic column, or none. */
  private unassignedColumn(row: Row): i32 {
    for (let i = 0; i < this.words; i++) {
      let word = row.bits.word(i) & this.unassigned.word(i);
      if (i === row.basic >> 6) word &= ~((<u64>1) << (<u64>row.basic));
      if (!word) continue;
      counters.ticks += i >> 3;
      return (i << 6) + <i32>ctz(word);
    }
    counters.ticks += this.words >> 3;
    return NO_COLUMN;
  }

  /** Whether the row's true columns have the wrong parity. */
  private lacksOne(row: Row): bool {
    let odd: u64 = 0;
    for (let i = 0; i < this.words; i++)
      odd ^= row.bits.word(i) & this.truth.word(i) & ~this.unassigned.word(i);
    return (<i32>popcnt(odd) & 1) !== row.parity;
  }

  private pivot(row: Row, column: i32): void {
    const words = this.words;
    let additions = 0;
    row.basic = column;
    for (let i = 0, count = this.openCount; i < count; i++) {
      const other = this.row(i);
      if (!other.bits.has(column) || other === row) continue;
      for (let j = 0; j < words; j++) other.bits.setWord(j, other.bits.word(j) ^ row.bits.word(j));
      other.parity ^= row.parity;
      additions++;
    }
    counters.pivots++;
    counters.ticks += (this.openCount >> 2) + ((<i64>additions * (words + 4)) >> 4);
  }

  private implyBasic(row: Row): void {
    const value = this.lacksOne(row);
    this.note(row.basic, value);
    assign(this.literalOf(row.basic) | <i32>!value, lazyReason(changetype<usize>(row)));
  }

  private close(index: i32): void {
    const row = this.row(index);
    row.closedAt = trail.size;
    this.setRow(index, this.row(--this.openCount));
    this.setRow(this.openCount, row);
    closedRows.push(row);
  }
}

/** Of all matrices, in order. */
export const closedRows = Static.record<Vector<Row>>();

/** Appends the literals of a row that has no unassigned column, each as it is false, but for its variable `spared`. */
export function listFalseLiterals(row: Row, spared: Variable, into: Vector<Literal>): void {
  const matrix = row.matrix;
  for (let i = 0; i < matrix.words; i++) {
    for (let word = row.bits.word(i); word; word &= word - 1) {
      const literal = matrix.literalOf((i << 6) + <i32>ctz(word));
      if (variableOf(literal) !== spared) into.push(isTrue(literal) ? not(literal) : literal);
    }
  }
  counters.ticks += 1 + (into.size >> 1);
}
