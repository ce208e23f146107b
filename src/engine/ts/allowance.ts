type TypedArray = Int8Array | Uint8Array | Int32Array | Float64Array;

/** Every typed array of one engine grows through this, which holds them to `maxMemory`. */
export class Allowance {
  /** The most that has been in use at once. */
  peak = 0;
  #used = 0;

  constructor(private readonly limit: number) {}

  /** `array`, or a longer copy if it is short of `length`. Throws a RangeError when memory is out. */
  fit<Array extends TypedArray>(array: Array, length: number): Array {
    if (length <= array.length) return array;
    const capacity = Math.max(length, 2 * array.length);
    const used = this.#used + (capacity - array.length) * array.BYTES_PER_ELEMENT;
    // Offsets into these arrays are themselves stored as 32-bit integers.
    if (used > this.limit || capacity >= 2 ** 31) throw new RangeError("out of memory");
    const longer = new (array.constructor as new (length: number) => Array)(capacity);
    longer.set(array);
    this.#used = used;
    this.peak = Math.max(this.peak, used);
    return longer;
  }

  /** Every array so far is about to be dropped. */
  startAfresh(): void {
    this.#used = 0;
  }
}
