// Lines that start with "%", in DIMACS and its dialects.
// SATLIB's files end with a "%" line and a stray "0". That trailer alone may end a file: a "%" line
// with clauses after it is a comment, as in TeX and Prolog, and gets a warning.

export const PERCENT_COMMENT =
  'reading this "%" line as a comment; only the trailer of a SATLIB file ends the input';

/** The "0" may be the trailer's, with another file appended, or an empty clause. */
export const PERCENT_AMBIGUOUS =
  'more follows what looks like the "%" and "0" that end a SATLIB file; remove those two lines';

/** Whether the text of a "%" line may hold a clause, which must not vanish in silence. */
export function mayHoldClause(bytes: Uint8Array): boolean {
  return bytes.some((byte) => byte >= 0x31 && byte <= 0x39);
}
