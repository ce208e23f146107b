// Records at fixed addresses.
// All mutable state of a module lives in these, never in `let` globals. A field is then one load
// from a constant address, and a reset is one fill that cannot forget anything. The price is that
// a module may have no other static data: no strings, array literals or function values.

export class Static {
  /** A zeroed `T` in static memory. Each place that calls this gets its own. */
  @inline static record<T>(): T {
    return changetype<T>(memory.data(<i32>offsetof<T>(), 16));
  }

  /** Zeroes every static record. That also empties every vector and frees every block. */
  static reset(): void {
    memory.fill(ASC_MEMORY_BASE, 0, __heap_base - ASC_MEMORY_BASE);
  }
}
