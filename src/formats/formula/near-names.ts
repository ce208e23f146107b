// Finds, among many names, one that a given name is a slip of the finger away from: another case, a
// letter more or less, or two swapped. A changed letter or digit is how families of names are made,
// as in doorA and doorB, so that is no slip.

/** Shorter words lie too near each other. */
const WORD = /\p{L}{4}/u;

export class NearNames {
  /** By the name in lower case, and in `shortened` with a letter left out too. Made at first need. */
  #index: { whole: Map<string, string>; shortened: Map<string, string> } | undefined;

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

  #indexed(): { whole: Map<string, string>; shortened: Map<string, string> } {
    const [whole, shortened] = [new Map<string, string>(), new Map<string, string>()];
    for (const name of this.names) {
      const key = this.#keyOf(name);
      if (whole.has(key)) continue;
      whole.set(key, name);
      for (const i of letterPlaces(key)) shortened.set(without(key, i), name);
    }
    return { whole, shortened };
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
