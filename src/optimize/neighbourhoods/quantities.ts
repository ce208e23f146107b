// A program's variables as the quantities that a user would change. The bits of an integer are one quantity,
// since some of them are of little use without the others, and all of them could spell more than its bounds allow.
// A quantity is known by its lead: a variable that is in no integer, or an integer's part with the factor 1.

import type { Questions } from "../../solver/oracle.js";
import { Role, type Values } from "../instance.js";
import { type BinaryProgram, isTrue } from "../linear/binary-program.js";
import { type Integer, integersIn } from "../presolve/integers.js";
import { inSlices } from "../slices.js";

export interface BoundedInteger extends Integer {
  least: number;
  greatest: number;
  /** Of the rows that have only its parts: the tightest bound on each side, if any, and those on its spelling. */
  leastRow?: number;
  greatestRow?: number;
  spellingRows: number[];
}

export interface Quantities {
  /** By variable. */
  leads: Int32Array;
  /** By lead. */
  integers: (BoundedInteger | undefined)[];
  /** By row: how many quantities it has. */
  widths: Int32Array;
}

export function* quantitiesOf(program: BinaryProgram, roles: Uint8Array): Questions<Quantities> {
  const { starts, literals } = program;
  const leads = new Int32Array(roles.length).map((_, variable) => variable);
  const integers: Quantities["integers"] = [];
  const found = roles.includes(Role.IntegerPart, 1) ? yield* integersIn(program) : [];
  if (found.length > 0) integers.length = roles.length;
  for (const { parts, range } of found) {
    const lead = Math.abs(parts[parts.length - 1].literal);
    if (roles[lead] !== Role.IntegerPart) continue;
    integers[lead] = { parts, range, least: 0, greatest: range, spellingRows: [] };
    for (const { literal } of parts) leads[Math.abs(literal)] = lead;
  }
  const widths = new Int32Array(program.rowCount);
  yield* inSlices(program.rowCount, (row) => {
    const first = leads[Math.abs(literals[starts[row]])];
    let isOwn = true;
    for (let i = starts[row]; i < starts[row + 1]; i++) {
      const variable = Math.abs(literals[i]);
      if (leads[variable] === variable) widths[row]++;
      if (leads[variable] !== first) isOwn = false;
    }
    const integer = isOwn ? integers[first] : undefined;
    if (integer) {
      widths[row] = 1;
      addOwnRow(integer, program, row);
    }
    return program.sizeOf(row);
  });
  return { leads, integers, widths };
}

export function spelledBy({ parts }: Integer, values: Values): number {
  let value = 0;
  for (const { literal, factor } of parts) if (isTrue(literal, values)) value += factor;
  return value;
}

/** A row with all parts alike in sign is a bound. The others say that one part needs another. */
function addOwnRow(integer: BoundedInteger, program: BinaryProgram, row: number): void {
  const { starts, literals, weights, degrees } = program;
  const [start, end] = [starts[row], starts[row + 1]];
  const { parts, range } = integer;
  const own = literals.subarray(start, end);
  const sign = [1, -1].find((each) => parts.every(({ literal }) => own.includes(each * literal)));
  if (!sign) {
    integer.spellingRows.push(row);
    return;
  }
  const unit = weights[start + own.indexOf(sign * parts[parts.length - 1].literal)];
  const needed = Math.ceil(degrees[row] / unit);
  if (sign > 0 && needed > integer.least) [integer.least, integer.leastRow] = [needed, row];
  if (sign < 0 && range - needed < integer.greatest)
    [integer.greatest, integer.greatestRow] = [range - needed, row];
}

/** The rows over the integer alone from which all such rows follow. */
export function ownRowsOf({ leastRow, greatestRow, spellingRows }: BoundedInteger): number[] {
  return [leastRow, greatestRow].filter((row) => row !== undefined).concat(spellingRows);
}
