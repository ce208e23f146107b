// A product configurator. After each click it says which options are forced and how many products are
// left. For an option that is ruled out, it says why, and what to undo.

import { and, atMost, type Formula, iff, implies, not, or, Problem } from "backjump";
import { Counter } from "backjump/count";
import { isMain, Random, range, timed } from "./support.js";

export interface Rule {
  formula: Formula;
  text: string;
}

export interface View {
  /** The products that fit the choices. */
  count: bigint;
  /** The options that all of them have, or that none has. */
  forced: Map<string, boolean>;
}

export interface Obstacle {
  /** These rules and these choices together forbid the option, and none of them is idle. */
  rules: string[];
  choices: string[];
  /** The fewest choices to give up for it; `undefined` if no product has it at all. */
  undo: string[] | undefined;
}

export class Configurator {
  readonly #problem = new Problem();
  readonly #counter: Counter<Problem>;

  constructor(rules: Rule[]) {
    for (const { formula, text } of rules) this.#problem.require(formula, text);
    this.#counter = new Counter(this.#problem);
  }

  /** The first call compiles the rules. Each later one is a single pass over what that made. */
  view(choices: string[]): View {
    const tally = this.#counter.tally({ assumptions: choices });
    if (tally.status !== "counted") throw new Error(`counting stopped: ${tally.reason}`);
    const forced = new Map<string, boolean>();
    for (const [option, count] of tally.counts)
      if (count === 0n || count === tally.count) forced.set(option, count > 0n);
    return { count: tally.count, forced };
  }

  /** Nothing if the option can be had along with the choices. */
  obstacleTo(option: string, choices: string[]): Obstacle | undefined {
    // In a scope the option is a given, so it is never among the things to give up.
    this.#problem.push();
    this.#problem.require(option);
    const found = this.#problem.diagnose({ assumptions: choices });
    this.#problem.pop();
    if (!found) return undefined;
    const undo = found.relax as string[] | undefined;
    return { rules: found.labels, choices: found.assumptions as string[], undo };
  }
}

/** A tree of options, in groups of alternatives or of extras, with rules across its nearby branches. */
export function madeUpRules(optionCount: number, seed: number): Rule[] {
  const random = new Random(seed);
  const option = (index: number): string => `option${index}`;
  const rules: Rule[] = [{ formula: option(0), text: `${option(0)} is the product` }];
  let next = 1;
  for (let parent = 0; next < optionCount; parent++) {
    const size = Math.min(random.between(3, 9), optionCount - next);
    const [whole, parts] = [option(parent), range(size).map(() => option(next++))];
    if (parent > 6 && random.fraction() < 0.6) {
      const formula = and(iff(whole, or(parts)), atMost(1, parts));
      rules.push({ formula, text: `${whole} comes with one of ${parts.join(", ")}` });
    } else {
      const text = `${parts.join(", ")} are extras of ${whole}`;
      rules.push({ formula: implies(or(parts), whole), text });
    }
  }
  for (const _ of range(optionCount / 5)) {
    const first = random.between(optionCount / 10, optionCount - 41);
    const [a, b] = [option(first), option(first + random.between(10, 40))];
    if (random.fraction() < 0.5) rules.push({ formula: implies(a, b), text: `${a} needs ${b}` });
    else rules.push({ formula: not(and(a, b)), text: `${a} does not go with ${b}` });
  }
  return rules;
}

if (isMain(import.meta.url)) {
  const seed = Number(process.argv[2] ?? 1);
  const random = new Random(seed);
  const options = range(2000).map((index) => `option${index}`);
  const configurator = new Configurator(madeUpRules(options.length, seed));
  const choices: string[] = [];
  const show = (title: string): View => {
    const [view, time] = timed(() => configurator.view(choices));
    const left = `about 10^${`${view.count}`.length - 1} products`;
    console.log(`${title}: ${left}, ${view.forced.size} options forced (${time} ms)`);
    return view;
  };
  const start = show("At the start");
  let view = start;
  for (const _ of range(20)) {
    const { forced } = view;
    choices.push(random.pick(options.filter((each) => !forced.has(each))));
    view = show(`A click on ${choices.at(-1)}`);
  }
  const lost = options.filter((each) => view.forced.get(each) === false && !start.forced.has(each));
  const wish = random.pick(lost);
  const obstacle = configurator.obstacleTo(wish, choices);
  console.log(`${wish} is ruled out by ${obstacle?.choices.join(" and ")}, because`);
  for (const rule of obstacle?.rules ?? []) console.log(`  ${rule}`);
  console.log(`To have it, undo ${obstacle?.undo?.join(" and ")}.`);
}
