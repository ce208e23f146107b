// A priority queue. No item comes before its parent; the children of slot i are 2i + 1 and 2i + 2.

export class Heap<Item> {
  readonly #items: Item[] = [];

  constructor(private readonly comesBefore: (a: Item, b: Item) => boolean) {}

  get first(): Item | undefined {
    return this.#items[0];
  }

  push(item: Item): void {
    this.#raise(item, this.#items.length);
  }

  pop(): Item | undefined {
    const items = this.#items;
    const first = items[0];
    const last = items.pop();
    if (items.length === 0) return first;
    // The last item nearly always belongs near the bottom, so the gap goes all the way down first.
    let gap = 0;
    for (let child = 1; child < items.length; child = 2 * gap + 1) {
      if (child + 1 < items.length && this.comesBefore(items[child + 1], items[child])) child++;
      items[gap] = items[child];
      gap = child;
    }
    this.#raise(last as Item, gap);
    return first;
  }

  #raise(item: Item, from: number): void {
    const items = this.#items;
    let gap = from;
    for (; gap > 0 && this.comesBefore(item, items[(gap - 1) >> 1]); gap = (gap - 1) >> 1) {
      items[gap] = items[(gap - 1) >> 1];
    }
    items[gap] = item;
  }
}
