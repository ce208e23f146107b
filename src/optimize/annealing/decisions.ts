// A wiring's inputs as the decisions that a user would see: an integer, one of several options, or yes or no.
// A decision's values are numbered from 0, and each is spelt by its inputs in just one way.

import type { EncodedInteger } from "../../encode/integers.js";
import { inSlices, type Pauses } from "../slices.js";
import { Node, type Wiring } from "./wiring.js";

export enum Spelling {
  /** Input i is true for the value i alone. A value past the last input says that none is. */
  Options,
  Unary,
  Bits,
}

export interface Decision {
  spelling: Spelling;
  inputs: number[];
  valueCount: number;
  value: number;
}

export function isTrueAt({ spelling }: Decision, place: number, value: number): boolean {
  if (spelling === Spelling.Options) return place === value;
  return spelling === Spelling.Unary ? place < value : Math.floor(value / 2 ** place) % 2 === 1;
}

/** The value that its inputs spell. */
export function spelledValue(
  { spelling, inputs }: Decision,
  isTrue: (input: number) => boolean,
): number {
  if (spelling === Spelling.Options) {
    const place = inputs.findIndex(isTrue);
    return place < 0 ? inputs.length : place;
  }
  const worthOf = (place: number): number => (spelling === Spelling.Bits ? 2 ** place : 1);
  return inputs.reduce((sum, input, place) => (isTrue(input) ? sum + worthOf(place) : sum), 0);
}

/** Each input is in one. The wiring gains the other parts of the integers that it has some of. */
export function* decisionsOf(wiring: Wiring, integers: EncodedInteger[]): Pauses<Decision[]> {
  const decisions: Decision[] = [];
  const taken = new Set<number>();
  const add = (spelling: Spelling, inputs: number[], valueCount: number): void => {
    if (inputs.some((input) => taken.has(input))) return;
    for (const input of inputs) taken.add(input);
    decisions.push({ spelling, inputs, valueCount, value: 0 });
  };
  for (const { terms, isUnary, valueCount } of integers) {
    if (!terms.some((term) => wiring.inputOf(term.literal))) continue;
    const spelling = isUnary ? Spelling.Unary : Spelling.Bits;
    const inputs = terms.map((term) => wiring.nodeOf(term.literal));
    add(spelling, inputs, valueCount);
  }
  for (const { inputs, isNeeded } of yield* groupsIn(wiring))
    add(Spelling.Options, inputs, inputs.length + Number(!isNeeded));
  wiring.kinds.forEach((kind, node) => {
    if (node > 0 && kind === Node.Input) add(Spelling.Options, [node], 2);
  });
  return decisions;
}

interface Group {
  inputs: number[];
  isNeeded: boolean;
}

/** The rules that allow one of some inputs. First come those where another rule needs one, and then the longest. */
function* groupsIn(wiring: Wiring): Pauses<Group[]> {
  const { kinds, starts, bounds, weights } = wiring;
  const groups: number[][] = [];
  const needed = new Set<string>();
  const keyOf = (inputs: number[]): string => Int32Array.from(inputs, Math.abs).sort().join();
  const { data } = wiring.literals;
  yield* inSlices(kinds.length, (node) => {
    if (kinds[node] !== Node.Rule) return 0;
    const [start, end] = [starts[node], starts[node + 1]];
    const literals: number[] = [];
    for (let i = start; i < end && weights[i] === 1; i++) literals.push(data[i]);
    const hasSign = (sign: number): boolean =>
      literals.length === end - start &&
      literals.every((each) => kinds[Math.abs(each)] === Node.Input && sign * each > 0);
    if (bounds[node] === 1 && hasSign(1)) groups.push(literals);
    else if (bounds[node] === literals.length - 1 && hasSign(-1)) needed.add(keyOf(literals));
    return 20 + 4 * literals.length;
  });
  const all: Group[] = [];
  yield* inSlices(groups.length, (i) => {
    all.push({ inputs: groups[i], isNeeded: needed.has(keyOf(groups[i])) });
    return 50 + 10 * groups[i].length;
  });
  const optional = all.filter((group) => !group.isNeeded);
  optional.sort((a, b) => b.inputs.length - a.inputs.length);
  return [...all.filter((group) => group.isNeeded), ...optional];
}
