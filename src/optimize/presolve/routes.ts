// Routes: steps of which each counter can take at most one. A counter rises along them, so those that are
// taken have no cycle. The relaxation hardly sees that in the rows, and gets it as cuts from
// assembly/optimizer/cuts/routes.ts. If at most one also leads to each counter, they fall into paths,
// and the counters' spans limit what one path can carry.

import type { Questions } from "../../solver/oracle.js";
import { ALWAYS, type Choice, mirrorOf, type Step, type Steps, type Switch } from "./steps.js";

export const NO_ROW = -1;

/** A counter. */
export interface Stop {
  /** To the stops with these indices, each with the sum that it comes from. At most one is on. */
  arcs: { to: number; on: Switch; index: number }[];
  /** A sum that has all of their switches, if there is one. */
  row: number;
  /** If this is on, no arc to it or from it is. */
  skip: Switch | undefined;
  /** The demands of the stops on one path add up to no more than the capacity, which they share. */
  demand: number;
  capacity: number;
}

/** Where most steps are not kept apart by choices, as in a schedule, cycles are the least of it. */
const LEAST_ARC_SHARE = 0.5;

export interface Routes {
  stops: Stop[];
  /** No arc leads from one network of stops to another. */
  networkCount: number;
}

export function* routesOf({ steps, choices, spanOf }: Steps): Questions<Routes> {
  const routes: Routes = { stops: [], networkCount: 0 };
  if (steps.length === 0) return routes;
  const choicesOf = new Map<Switch, Choice[]>();
  for (const choice of choices) for (const on of choice.switches) append(choicesOf, on, choice);
  const { stops } = routes;
  for (const images of networksOf(steps)) {
    const [first, second] = images.map((each) => networkOf(each, choicesOf, spanOf, stops.length));
    const best = second && isBetter(second, first) ? second : first;
    const hasChoices = best.arcCount > best.stops.length;
    if (hasChoices && best.arcCount >= LEAST_ARC_SHARE * images[0].length) {
      for (const stop of best.stops) stops.push(stop);
      routes.networkCount++;
    }
    yield { work: images[0].length };
  }
  return routes;
}

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  lists.get(key)?.push(item) ?? lists.set(key, [item]);
}

/** The steps of each connected set of counters, together with those of its mirror image. */
function networksOf(steps: Step[]): Step[][][] {
  const parents = new Map<number, number>();
  const rootOf = (counter: number): number => {
    let root = counter;
    while (parents.has(root)) root = parents.get(root) as number;
    if (root !== counter) parents.set(counter, root);
    return root;
  };
  for (const { from, to } of steps)
    if (rootOf(from) !== rootOf(to)) parents.set(rootOf(from), rootOf(to));
  const byRoot = new Map<number, Step[]>();
  for (const step of steps) append(byRoot, rootOf(step.from), step);
  const pairs = new Map<number, Step[][]>();
  for (const [root, own] of byRoot) append(pairs, Math.min(root, rootOf(mirrorOf(root))), own);
  return [...pairs.values()];
}

interface Network {
  stops: Stop[];
  arcCount: number;
  /** The paths that all stops' demands would fill. */
  load: number;
}

function isBetter(network: Network, other: Network): boolean {
  return (network.arcCount - other.arcCount || network.load - other.load) > 0;
}

/** Its stops are numbered from `first`. */
function networkOf(
  steps: Step[],
  choicesOf: Map<Switch, Choice[]>,
  spanOf: Steps["spanOf"],
  first: number,
): Network {
  const [leaving, arriving] = [new Map<number, Step[]>(), new Map<number, Step[]>()];
  for (const step of steps) append(leaving, step.from, step);
  const exits = new Map([...leaving].map(([from, own]) => [from, rivalsAmong(own, choicesOf)]));
  for (const { rivals } of exits.values())
    for (const step of rivals) append(arriving, step.to, step);
  const entries = new Map([...arriving].map(([to, own]) => [to, rivalsAmong(own, choicesOf)]));
  const arePaths = [...entries].every(
    ([to, { rivals }]) => rivals.length === arriving.get(to)?.length,
  );

  const counters = [...new Set([...exits.keys(), ...arriving.keys()])];
  const indices = new Map(counters.map((counter, i) => [counter, first + i]));
  const network: Network = { stops: [], arcCount: 0, load: 0 };
  let capacity = 1;
  for (const counter of counters) {
    const { rivals, choice } = exits.get(counter) ?? { rivals: [] };
    // The demands before a path's last stop add up to no more than its counter.
    const shortest = rivals.reduce((least, step) => Math.min(least, step.length), Infinity);
    const demand = arePaths && rivals.length > 0 ? shortest : 0;
    capacity = Math.max(capacity, spanOf(counter) + demand);
    const arcs = rivals.map(({ to, on, index }) => ({ to: indices.get(to) as number, on, index }));
    const skip = arePaths ? skipOf(exits.get(counter), entries.get(counter)) : undefined;
    network.stops.push({ arcs, row: choice?.index ?? NO_ROW, skip, demand, capacity });
    network.arcCount += arcs.length;
  }
  for (const stop of network.stops) {
    stop.capacity = capacity;
    network.load += stop.demand / capacity;
  }
  return network;
}

/** Steps of which at most one is on: a single one, two with opposite switches, or those that the choice has. */
interface Rivals {
  rivals: Step[];
  choice?: Choice;
}

/** A switch that excludes all of a counter's steps, as a circuit's arc from a node to itself does. */
function skipOf(exit: Rivals | undefined, entry: Rivals | undefined): Switch | undefined {
  if (!exit?.choice || !entry?.choice) return undefined;
  const shared = new Set(entry.choice.switches);
  for (const { on } of [...exit.rivals, ...entry.rivals]) shared.delete(on);
  return exit.choice.switches.find((on) => shared.has(on));
}

/** As many as it can find. No two have the same switch. */
function rivalsAmong(steps: Step[], choicesOf: Map<Switch, Choice[]>): Rivals {
  const byChoice = new Map<Choice, Step[]>();
  const bySwitch = new Map(steps.map((each) => [each.on, each]));
  for (const [on, step] of bySwitch)
    for (const choice of choicesOf.get(on) ?? []) append(byChoice, choice, step);
  // Presolving turns a choice between two into one column.
  const paired = steps.find(({ on }) => on > 0 && bySwitch.has(-on));
  let best: Rivals = {
    rivals: paired
      ? [paired, bySwitch.get(-paired.on) as Step]
      : [bySwitch.get(ALWAYS) ?? steps[0]],
  };
  for (const [choice, rivals] of byChoice)
    if (rivals.length > best.rivals.length) best = { rivals, choice };
  return best;
}
