// Room for typed arrays. Their memory is freed only by a full collection once they have lived a while, so
// the steps towards one large program, or small programs by the hundred, would hold tens of megabytes of dead ones.

interface ArrayType<List> {
  new (length: number): List;
  new (buffer: ArrayBuffer, offset: number, length: number): List;
  BYTES_PER_ELEMENT: number;
}

export interface Space {
  zeros<List>(type: ArrayType<List>, length: number): List;
  /** They must be its own, and may not be used afterwards. */
  free(...lists: ArrayBufferView[]): void;
}

const LEAST_FREED_BYTES = 100_000;

/** Each of its arrays has memory of its own. */
export const OPEN_SPACE: Space = {
  zeros: (type, length) => new type(length),
  free(...lists) {
    // A transfer gives the memory to a new object, which the next minor collection takes.
    for (const { buffer } of lists)
      if (buffer.byteLength >= LEAST_FREED_BYTES)
        globalThis.structuredClone?.(buffer, { transfer: [buffer as ArrayBuffer] });
  },
};

/** Its arrays all go at once. */
export class Workspace implements Space {
  #bytes = new Uint8Array(0);
  #used = 0;
  readonly #outgrown: Uint8Array[] = [];

  zeros<List>(type: ArrayType<List>, length: number): List {
    const size = 8 * Math.ceil((length * type.BYTES_PER_ELEMENT) / 8);
    if (this.#used + size > this.#bytes.length) {
      this.#outgrown.push(this.#bytes);
      this.#bytes = new Uint8Array(2 * (this.#bytes.length + size));
      this.#used = 0;
    }
    this.#used += size;
    return new type(this.#bytes.buffer, this.#used - size, length);
  }

  free(): void {}

  /** None of its arrays may be used afterwards. */
  clear(): void {
    OPEN_SPACE.free(...this.#outgrown.splice(0));
    this.#bytes.fill(0, 0, this.#used);
    this.#used = 0;
  }
}
