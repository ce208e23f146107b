// Sharing out work among rivals. Each has a clock, which its work advances in inverse proportion to its
// share, and the one whose clock is earliest goes next. Those that have lately gained most for their
// work have the largest shares, and none is ever left out for good.

/** What an item did this much of its own work ago counts for about a third. */
const MEMORY = 400_000;

interface Account {
  clock: number;
  /** Both fade as it works. */
  gain: number;
  work: number;
}

export class Ledger<Item> {
  readonly #accounts = new Map<Item, Account>();
  /** The clock of the item that was last charged, when its turn began. */
  #now = 0;

  constructor(items: Iterable<Item> = []) {
    for (const item of items) this.add(item);
  }

  get items(): Item[] {
    return [...this.#accounts.keys()];
  }

  /** Its first turn comes once the others have each done `delay` more work at a share of 1. */
  add(item: Item, delay = 0): void {
    this.#accounts.set(item, { clock: this.#now + delay, gain: 0, work: 1 });
  }

  remove(item: Item): void {
    this.#accounts.delete(item);
  }

  /** There must be one. */
  next(): Item {
    let [first, earliest] = [undefined as Item, Infinity];
    for (const [item, { clock }] of this.#accounts)
      if (clock < earliest) [first, earliest] = [item, clock];
    return first;
  }

  /** Its share is `base`, and up to `bonus` more for the best rate of gain. */
  charge(item: Item, work: number, gain: number, base: number, bonus: number): void {
    const account = this.#accountOf(item);
    this.#now = account.clock;
    const fading = MEMORY / (MEMORY + work);
    // The first gains are far the largest, and should not outweigh a steady run of later ones.
    account.gain = fading * account.gain + Math.sqrt(gain);
    account.work = fading * account.work + work;
    let bestRate = Number.MIN_VALUE;
    for (const each of this.#accounts.values())
      bestRate = Math.max(bestRate, each.gain / each.work);
    account.clock += work / (base + (bonus * account.gain) / account.work / bestRate);
  }

  #accountOf(item: Item): Account {
    return this.#accounts.get(item) as Account;
  }
}
