// Finds, among many names, one that a given name is a slip of the finger away from: another case, a
// letter more or less, or two swapped. A changed letter or digit is how families of names are made,
// as in doorA and doorB, so that is no slip.

/** Shorter words lie too near each other. */
const WORD = /\p{L}{4}/u;
const LONG_WORD = /\p{Ll}{5}/u;

interface Index {
  /** By the name in lower case. */
  whole: Map<string, string>;
  /** By that with a letter left out. */
  shortened: Map<string, string>;
  /** The keys that several names have. */
  families: Set<string>;
}

export class NearNames {
  /** Made at first need. */
  #index: Index | undefined;

  /** If it `ignoresNumbers`, x4 is near x1. */
  constructor(
    private readonly names: Iterable<string>,
    private readonly ignoresNumbers = false,
  ) {}

  /** `name` is not among the names. */
  to(name: string): string | undefined {
    this.#index ??= this.#indexed();
    const { whole, shortened } = this.#index;
    if (whole.size === 0) return undefined;
    const key = this.#keyOf(name);
    const slips = letterPlaces(key).flatMap((i) => [without(key, i), swapped(key, i)]);
    return whole.get([key, ...slips].find((each) => whole.has(each)) ?? key) ?? shortened.get(key);
  }

  /**
   * For one of the names: another that it may be a misspelling of. Both may be meant, so this asks more:
   * the slip is inside a long word, and a name that is one of a numbered family has none.
   */
  misspeltAs(name: string): string | undefined {
    if (!LONG_WORD.test(name)) return undefined;
    this.#index ??= this.#indexed();
    const { whole, shortened, families } = this.#index;
    const key = this.#keyOf(name);
    if (families.has(key) || key.length > MAX_TYPED_LENGTH) return undefined;
    const words = name.replace(/\d+/g, "0").matchAll(/\p{Ll}{5,}/gu);
    const places = [...words].flatMap(({ 0: word, index }) =>
      Array.from(word.slice(2), (_, i) => index + 1 + i),
    );
    const slip = places
      .flatMap((i) => [without(key, i), swapped(key, i)])
      .find((each) => each !== key && whole.has(each));
    const longer = shortened.get(key);
    const hasLostLetter = places.some(
      (i) => longer !== undefined && without(this.#keyOf(longer), i) === key,
    );
    return slip ? whole.get(slip) : hasLostLetter ? longer : undefined;
  }

  #indexed(): Index {
    const index: Index = { whole: new Map(), shortened: new Map(), families: new Set() };
    for (const name of this.names) {
      const key = this.#keyOf(name);
      if (index.whole.has(key)) index.families.add(key);
      else {
        index.whole.set(key, name);
        for (const i of letterPlaces(key)) index.shortened.set(without(key, i), name);
      }
    }
    return index;
  }

  #keyOf(name: string): string {
    return this.ignoresNumbers ? name.toLowerCase().replace(/\d+/g, "0") : name.toLowerCase();
  }
}

/** A name of more characters than this is generated, and so has no slips. */
const MAX_TYPED_LENGTH = 40;

function letterPlaces(key: string): number[] {
  if (key.length > MAX_TYPED_LENGTH || !WORD.test(key)) return [];
  return Array.from(key.matchAll(/\p{L}/gu), ({ index }) => index);
}

function without(key: string, i: number): string {
  return key.slice(0, i) + key.slice(i + 1);
}

function swapped(key: string, i: number): string {
  return key.slice(0, i) + key.charAt(i + 1) + key[i] + key.slice(i + 2);
}
