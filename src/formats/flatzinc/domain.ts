// Sets of integers, as ranges.

/** Each range's least and greatest member, in rising order, with a gap between any two. An end may be infinite. */
export class Domain {
  private constructor(readonly ranges: readonly (readonly [low: number, high: number])[]) {}

  static between(low: number, high: number): Domain {
    return new Domain(low <= high ? [[low, high]] : []);
  }

  /** The ranges may be empty, overlap, and come in any order. */
  static ofRanges(given: Iterable<readonly [number, number]>): Domain {
    const ranges: [number, number][] = [];
    for (const [low, high] of [...given].filter(([a, b]) => a <= b).sort((a, b) => a[0] - b[0])) {
      const last = ranges.at(-1);
      if (last && low <= last[1] + 1) last[1] = Math.max(last[1], high);
      else ranges.push([low, high]);
    }
    return new Domain(ranges);
  }

  static of(values: readonly number[]): Domain {
    return Domain.ofRanges(values.map((value) => [value, value]));
  }

  /** Infinite if it is empty, as is `max`. */
  get min(): number {
    return this.ranges[0]?.[0] ?? Infinity;
  }

  get max(): number {
    return this.ranges.at(-1)?.[1] ?? -Infinity;
  }

  get size(): number {
    return this.ranges.reduce((size, [low, high]) => size + high - low + 1, 0);
  }

  /** The greatest absolute value. */
  get magnitude(): number {
    return Math.max(-this.min, this.max, 0);
  }

  has(value: number): boolean {
    return this.ranges.some(([low, high]) => low <= value && value <= high);
  }

  values(): number[] {
    return this.ranges.flatMap(([low, high]) =>
      Array.from({ length: high - low + 1 }, (_, i) => low + i),
    );
  }

  intersection(other: Domain): Domain {
    const ranges: [number, number][] = [];
    for (let [i, j] = [0, 0]; i < this.ranges.length && j < other.ranges.length; ) {
      const [a, b] = [this.ranges[i], other.ranges[j]];
      const [low, high] = [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
      if (low <= high) ranges.push([low, high]);
      if (a[1] < b[1]) i++;
      else j++;
    }
    return new Domain(ranges);
  }
}
