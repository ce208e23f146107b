// Room for arrays that all go at once. A typed array's memory is freed only some collections after its
// last use, so a search that makes small programs by the hundred would hold tens of megabytes of dead ones.

interface ArrayType<List> {
  new (length: number): List;
  new (buffer: ArrayBuffer, offset: number, length: number): List;
  BYTES_PER_ELEMENT: number;
}

export interface Space {
  zeros<List>(type: ArrayType<List>, length: number): List;
}

/** Its arrays last as long as they are used. */
export const OPEN_SPACE: Space = { zeros: (type, length) => new type(length) };

export class Workspace implements Space {
  #bytes = new Uint8Array(0);
  #used = 0;

  zeros<List>(type: ArrayType<List>, length: number): List {
    const size = 8 * Math.ceil((length * type.BYTES_PER_ELEMENT) / 8);
    if (this.#used + size > this.#bytes.length) {
      this.#bytes = new Uint8Array(2 * (this.#bytes.length + size));
      this.#used = 0;
    }
    this.#used += size;
    return new type(this.#bytes.buffer, this.#used - size, length);
  }

  /** None of its arrays may be used afterwards. */
  clear(): void {
    this.#bytes.fill(0, 0, this.#used);
    this.#used = 0;
  }
}
