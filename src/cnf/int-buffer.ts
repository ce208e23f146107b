/** A growable `Int32Array`. Hot loops may write to `data` and `length` after `reserve`. */
export class IntBuffer {
  data: Int32Array;
  length = 0;

  constructor(capacity = 0) {
    // V8 keeps arrays of up to 64 bytes on its heap, where they are far cheaper to make.
    this.data = new Int32Array(Math.max(capacity, 16));
  }

  push(value: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = value;
  }

  append(values: Int32Array): void {
    this.reserve(values.length);
    this.data.set(values, this.length);
    this.length += values.length;
  }

  /** Makes room for `count` more values. */
  reserve(count: number): void {
    if (this.length + count <= this.data.length) return;
    // Pages that are never written cost nothing, while every copy left behind does.
    const data = new Int32Array(Math.max(this.length + count, 4 * this.length));
    data.set(this.view());
    this.data = data;
  }

  /** The values so far, without a copy. */
  view(): Int32Array {
    return this.data.subarray(0, this.length);
  }
}
