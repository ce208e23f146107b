// Small random FlatZinc models, each around one builtin.

import { range } from "../../generators/random.js";
import { BUILTINS } from "../../src/formats/flatzinc/builtins.js";

const REIFIED = /^(int_(lin_)?(eq|ne|le)|int_lt|set_in|bool_(eq|le|lt|clause))$/;
const WITH_TRUTH = /^(array_)?bool_(and|or)$|^bool_xor$/;

/** Each standard builtin with its signature, as the MiniZinc handbook lists them. */
export const STANDARD = Object.entries(BUILTINS)
  .filter(([name]) => !/^(fzn|backjump)_/.test(name))
  .flatMap(([name, [signature]]) => [
    [name, WITH_TRUTH.test(name) ? `${signature}b` : signature],
    ...(REIFIED.test(name) ? [[`${name}_reif`, `${signature}b`]] : []),
  ]);

/** Variables for constraints to draw on. At most `wideCount` integers have enough values to be kept as bits. */
export class ModelWriter {
  constraints = [];

  constructor(random, { integers = 3, booleans = 3, wideCount = 1, mayRepeat = true } = {}) {
    this.mayRepeat = mayRepeat;
    this.random = random;
    this.domains = range(integers).map((i) => this.#domain(i < wideCount && random(2)));
    this.booleans = range(booleans).map((i) => `b${i}`);
  }

  #domain(isWide) {
    const { random } = this;
    const low = isWide ? [-40, -17, 0, 3][random(4)] : random(7) - 4;
    const values = range(isWide ? 34 + random(6) : 1 + random(6), low);
    return random(3) ? values : values.filter((_, i) => i === 0 || random(isWide ? 20 : 3));
  }

  add(name, signature) {
    const { random } = this;
    const length =
      random(/m..imum|element/.test(name) ? 3 : 4) + Number(/m..imum|element/.test(name));
    let next = random(this.domains.length);
    const place = () =>
      this.mayRepeat ? random(this.domains.length) : next++ % this.domains.length;
    const one = {
      n: () => random(9) - 4,
      i: () => (random(6) ? `x${place()}` : one.n()),
      b: () => (random(6) ? this.booleans[random(this.booleans.length)] : random(2) === 1),
      s: () => (random(2) ? `{${range(random(4)).map(one.n)}}` : `${one.n()}..${one.n()}`),
    };
    const args = [...signature].map((letter, i) => {
      if (name === "array_bool_element" && i === 1)
        return `[${range(length).map(() => random(2) === 1)}]`;
      if (/^int_lin|bool_lin_le/.test(name) && i === 2) return one.n();
      return one[letter]?.() ?? `[${range(length).map(one[letter.toLowerCase()])}]`;
    });
    this.constraints.push(`constraint ${name}(${args.join(", ")});`);
    return this;
  }

  text(solve = "solve satisfy;") {
    const integers = this.domains.map((values, i) => `var {${values}}: x${i} :: output_var;`);
    const booleans = this.booleans.map((name) => `var bool: ${name} :: output_var;`);
    return `${[...integers, ...booleans, ...this.constraints, solve].join("\n")}\n`;
  }
}

/** Each with its lines in order, and all in order. */
export const solutionsIn = (stdout) =>
  stdout
    .replace(/^%.*\n/gm, "")
    .split("----------\n")
    .slice(0, -1)
    .map((solution) => solution.trim().split("\n").sort().join(" "))
    .sort();
