// Very many strings that are seldom read. One that was built from parts takes several times the room of its
// letters, and the collector must visit every part. So they are joined, a page at a time.

import { IntBuffer } from "../cnf/int-buffer.js";

const PAGE_SIZE = 256;

export class TextList {
  readonly #pages: string[] = [];
  /** For each string of the pages: where it ends in its page. */
  readonly #ends = new IntBuffer();
  /** Those that come after the pages. */
  #loose: string[] = [];

  push(text: string): void {
    if (this.#loose.push(text) < 2 * PAGE_SIZE) return;
    // Half stay loose, so that pushing and truncating by turns does not join and split each time.
    const page = this.#loose.splice(0, PAGE_SIZE);
    let end = 0;
    for (const each of page) {
      end += each.length;
      this.#ends.push(end);
    }
    this.#pages.push(page.join(""));
  }

  at(index: number): string {
    const { data, length } = this.#ends;
    if (index >= length) return this.#loose[index - length];
    const page = this.#pages[Math.floor(index / PAGE_SIZE)];
    return page.slice(index % PAGE_SIZE ? data[index - 1] : 0, data[index]);
  }

  /** Keeps the first `count`. */
  truncate(count: number): void {
    if (count < this.#ends.length) {
      const joined = count - (count % PAGE_SIZE);
      this.#loose = Array.from({ length: count - joined }, (_, i) => this.at(joined + i));
      this.#pages.length = joined / PAGE_SIZE;
      this.#ends.length = joined;
    } else this.#loose.length = count - this.#ends.length;
  }
}
