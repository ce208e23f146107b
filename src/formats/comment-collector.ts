// Keeps the comments of a DIMACS file that may bear on its count, as the reader passes them in pieces.
// counting-comments.ts says what they mean.

import type { CountingNotes } from "../cnf/cnf.js";
import type { Place } from "./parse-options.js";

/** Enough to tell those comments from prose. */
const HEAD_LENGTH = 40;
const MAY_BEAR_ON_COUNT =
  /^c\s*(p\s+(?!cnf)[a-z]|t\s+[a-z]*mc|(ind|show|weights?|w|max)\s+[-+]?[\d.]|must\s+\w+\s+by)/i;

export class CommentCollector {
  readonly comments: CountingNotes["comments"] = [];
  #head = "";
  #rest = "";
  #place: Place | undefined;

  /** Its "c" has been read. Without this call, a comment is passed over. */
  begin(place: Place): void {
    this.#head = "c";
    this.#rest = "";
    this.#place = place;
  }

  add(bytes: Uint8Array, endsLine: boolean): void {
    if (!this.#place) return;
    const room = HEAD_LENGTH - this.#head.length;
    for (let i = 0; i < room && i < bytes.length; i++) this.#head += String.fromCharCode(bytes[i]);
    if (bytes.length <= room && !endsLine) return;
    const isKept = MAY_BEAR_ON_COUNT.test(this.#head);
    if (isKept) this.#rest += String.fromCharCode(...bytes.subarray(room));
    const [line, column] = this.#place;
    if (isKept && endsLine) this.comments.push({ text: this.#head + this.#rest, line, column });
    if (!isKept || endsLine) this.#place = undefined;
  }
}
