// Typed views and growable vectors.
// They compile to bare loads and stores; the debug build checks every index.

import { allocate, blockBytes, reallocate, release } from "./allocator";

/** The numbers in one block. Hot loops keep a view in a local; it dies when its vector grows. */
@unmanaged
export class View<T> {
  @inline get(index: i32): T {
    return load<T>(this.addressOf(index));
  }

  @inline set(index: i32, value: T): void {
    store<T>(this.addressOf(index), value);
  }

  @inline private addressOf(index: i32): usize {
    const base = changetype<usize>(this);
    if (!ASC_NO_ASSERT) assert(<u32>index < blockBytes(base) / <u32>sizeof<T>());
    return base + <usize>index * sizeof<T>();
  }
}

/** A view of unmanaged records, stored side by side. */
@unmanaged
export class RecordView<R> {
  @inline at(index: i32): R {
    const base = changetype<usize>(this);
    if (!ASC_NO_ASSERT) assert(<u32>index < blockBytes(base) / <u32>offsetof<R>());
    return changetype<R>(base + <usize>index * offsetof<R>());
  }
}

/** What vectors and tables share: a block, and how many elements are in it. */
@unmanaged
class Storage {
  data: usize;
  size: i32;
  capacity: i32;

  @inline clear(): void {
    this.size = 0;
  }

  /** Empties it and gives its memory back. */
  release(): void {
    release(this.data);
    this.data = 0;
    this.size = 0;
    this.capacity = 0;
  }

  protected grow(needed: i64, elementBytes: u32): bool {
    const capacity = max(needed, <i64>this.capacity + (this.capacity >> 1) + 8);
    // A count past 2^31 asks for more than there is, and fails like any other request.
    if (capacity > i32.MAX_VALUE) return allocate((<u64>1) << 32) !== 0;
    const data = reallocate(this.data, <u64>capacity * elementBytes, <u32>this.size * elementBytes);
    if (!data) return false;
    this.data = data;
    this.capacity = <i32>capacity;
    return true;
  }

  /** Gives back the room past `capacity`. The block stays where it is. */
  protected trimElements(capacity: i32, elementBytes: u32): void {
    if (capacity >= this.capacity) return;
    reallocate(this.data, <u64>capacity * elementBytes, 0);
    this.capacity = capacity;
    this.size = min(this.size, capacity);
  }

  protected resizeElements(size: i32, elementBytes: u32): bool {
    if (size > this.capacity && !this.grow(size, elementBytes)) return false;
    if (size > this.size) {
      const addedBytes = <usize>(size - this.size) * elementBytes;
      memory.fill(this.data + <usize>this.size * elementBytes, 0, addedBytes);
    }
    this.size = size;
    return true;
  }
}

/** A growable stack of numbers, or of references to unmanaged records. */
@unmanaged
export class Vector<T> extends Storage {
  @inline get view(): View<T> {
    return changetype<View<T>>(this.data);
  }

  @inline get(index: i32): T {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.size);
    return this.view.get(index);
  }

  @inline set(index: i32, value: T): void {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.size);
    this.view.set(index, value);
  }

  /** Out of memory, the value is dropped. */
  @inline push(value: T): void {
    if (this.size < this.capacity || this.grow(<i64>this.size + 1, sizeof<T>())) this.append(value);
  }

  /** `push`, for a caller that has reserved the room. */
  @inline append(value: T): void {
    const size = this.size;
    this.view.set(size, value);
    this.size = size + 1;
  }

  @inline pop(): T {
    return this.view.get(--this.size);
  }

  /** Makes room for `capacity` elements in all. False when out of memory. */
  @inline reserve(capacity: i64): bool {
    return capacity <= this.capacity || this.grow(capacity, sizeof<T>());
  }

  /** New elements are zero. False when out of memory. */
  @inline resize(size: i32): bool {
    return this.resizeElements(size, sizeof<T>());
  }

  /** Keeps room for no more than `capacity` elements, and drops any past that. */
  @inline trim(capacity: i32): void {
    this.trimElements(capacity, sizeof<T>());
  }

  /** Makes it `size` zeros. False when out of memory. */
  @inline reset(size: i32): bool {
    this.size = 0;
    return this.resize(size);
  }
}

/** A growable array of unmanaged records. */
@unmanaged
export class Table<R> extends Storage {
  @inline get view(): RecordView<R> {
    return changetype<RecordView<R>>(this.data);
  }

  @inline at(index: i32): R {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.size);
    return this.view.at(index);
  }

  /** Makes room for `capacity` records in all. False when out of memory. */
  @inline reserve(capacity: i64): bool {
    return capacity <= this.capacity || this.grow(capacity, offsetof<R>());
  }

  /** New records are zero. False when out of memory. */
  @inline resize(size: i32): bool {
    return this.resizeElements(size, offsetof<R>());
  }

  /** Keeps room for no more than `capacity` records, and drops any past that. */
  @inline trim(capacity: i32): void {
    this.trimElements(capacity, offsetof<R>());
  }

  /** Copies a record of whole words to another index. */
  @inline move(from: i32, to: i32): void {
    const source = changetype<usize>(this.at(from));
    const target = changetype<usize>(this.at(to));
    for (let i: usize = 0; i < offsetof<R>(); i += 4) store<u32>(target + i, load<u32>(source + i));
  }
}
