// The DIMACS reader's fast path, for the lines that make up nearly every file.
// A plain line has one or more literals within a bound, spaces, and ends in LF or CRLF. Anything else
// is left for the general reader, so this never has to report a place or carry a token over.

import type { IntBuffer } from "../cnf/int-buffer.js";
import { LINE_FEED, MINUS, NINE, RETURN, SPACE, ZERO } from "./ascii.js";

export interface PlainLines {
  lines: number;
  /** Where the first line that was not taken begins. */
  end: number;
  /** The column just after the last number taken. */
  lastColumn: number;
}

/** Appends the literals of the plain lines at `from`. The buffer must have room for them. Unless `mayWrap`, each ends with 0. */
export function scanPlainLines(
  bytes: Uint8Array,
  from: number,
  buffer: IntBuffer,
  bound: number,
  mayWrap: boolean,
): PlainLines {
  const data = buffer.data;
  const taken = { lines: 0, end: from, lastColumn: 0 };
  // Stopping at a line feed means that no loop below can run past the end.
  const last = bytes.lastIndexOf(LINE_FEED);
  let length = buffer.length;
  let numberEnd = 0;
  for (let i = from; i <= last; i++) {
    let byte = bytes[i];
    if (byte > SPACE) {
      const sign = byte === MINUS ? -1 : 1;
      const start = sign < 0 ? i + 1 : i;
      let value = 0;
      for (i = start, byte = bytes[i]; byte >= ZERO && byte <= NINE; byte = bytes[++i]) {
        value = (value * 10 + byte - ZERO) | 0;
      }
      // Nine digits cannot overflow.
      if (i === start || i - start > 9 || value > bound || (value === 0 && sign < 0)) break;
      data[length++] = sign * value;
      numberEnd = i;
    }
    if (byte === SPACE || (byte === RETURN && bytes[i + 1] === LINE_FEED)) continue;
    if (byte !== LINE_FEED || length === buffer.length) break;
    if (!mayWrap && data[length - 1] !== 0) break;
    buffer.length = length;
    taken.lastColumn = numberEnd - taken.end + 1;
    taken.end = i + 1;
    taken.lines++;
  }
  return taken;
}
