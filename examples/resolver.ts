// A package resolver: the newest versions that fit together, a lockfile kept where it still fits, and a
// reason in words when nothing does.

import { and, type Formula, implies, not, Problem, type Solution } from "backjump";
import { isMain, Random, range, timed } from "./support.js";

/** Versions are numbered from 1, and a range includes both its ends. */
export interface Need {
  name: string;
  from: number;
  to: number;
}

/** For each package: what each of its versions needs, from the oldest. */
export type Registry = Map<string, Need[][]>;
export type Lockfile = Map<string, number>;
export type Resolution = { versions: Lockfile } | { reasons: string[] };

/**
 * A package is a ladder of Booleans: rung v says that it is installed, at version v or later.
 * Any range is then two literals, however many versions it spans.
 */
class Ladders {
  readonly #rungs = new Map<string, Formula[]>();

  constructor(registry: Registry) {
    for (const [name, { length }] of registry)
      this.#rungs.set(name, [true, ...range(length).map((i) => `${name}>=${i + 1}`), false]);
  }

  atLeast(name: string, version: number): Formula {
    return this.#rungs.get(name)?.[version] ?? false;
  }

  within({ name, from, to }: Need): Formula {
    return and(this.atLeast(name, from), not(this.atLeast(name, to + 1)));
  }

  /** 0 if it is not installed. */
  versionIn(model: Solution, name: string): number {
    let version = 0;
    while (model.value(this.atLeast(name, version + 1))) version++;
    return version;
  }
}

export function resolve(registry: Registry, wanted: Need[], lockfile?: Lockfile): Resolution {
  const ladders = new Ladders(registry);
  using problem = stated(registry, wanted, ladders, false);
  const assumptions = lockfile ? keptVersions(problem, registry, ladders, lockfile) : [];
  // Each package in turn is left out if it can be, and is otherwise as new as those before it allow.
  const wishes = [...registry].flatMap(([name, { length }]) => [
    not(ladders.atLeast(name, 1)),
    ...range(length).map((age) => ladders.atLeast(name, length - age)),
  ]);
  const result = problem.solve({ assumptions, wishes });
  if (result.status !== "sat") {
    using labelled = stated(registry, wanted, ladders, true);
    return { reasons: labelled.explain() ?? [] };
  }
  // A kept version may no longer be needed, so follow the needs from the top.
  const versions: Lockfile = new Map(wanted.map(({ name }) => [name, 0]));
  for (const name of versions.keys()) {
    const version = ladders.versionIn(result.model, name);
    versions.set(name, version);
    for (const need of registry.get(name)?.[version - 1] ?? [])
      if (!versions.has(need.name)) versions.set(need.name, 0);
  }
  return { versions };
}

/** Each label costs a variable, so only a failure pays for them. */
function stated(
  registry: Registry,
  wanted: Need[],
  ladders: Ladders,
  isLabelled: boolean,
): Problem {
  const problem = new Problem();
  const needs = (who: string, { name, from, to }: Need): string =>
    `${who} needs ${name} ${from === to ? from : `${from} to ${to}`}`;
  for (const need of wanted) problem.require(ladders.within(need), needs("the project", need));
  for (const [name, versions] of registry) {
    for (let version = 1; version <= versions.length; version++) {
      problem.require(implies(ladders.atLeast(name, version), ladders.atLeast(name, version - 1)));
      const isChosen = ladders.within({ name, from: version, to: version });
      for (const need of versions[version - 1]) {
        const label = isLabelled ? needs(`${name} ${version}`, need) : undefined;
        problem.require(implies(isChosen, ladders.within(need)), label);
      }
    }
  }
  return problem;
}

/** The lockfile is a hint. The solver repairs it, and the versions that are left of it then stay. */
function keptVersions(
  problem: Problem,
  registry: Registry,
  ladders: Ladders,
  lockfile: Lockfile,
): Formula[] {
  const hint = new Map<string, boolean>();
  for (const [name, version] of lockfile) {
    for (let rung = 1; rung <= (registry.get(name)?.length ?? 0); rung++)
      hint.set(ladders.atLeast(name, rung) as string, rung <= version);
  }
  const result = problem.solve({ hint });
  if (result.status !== "sat") return [];
  return [...lockfile]
    .map(([name, version]) => ladders.within({ name, from: version, to: version }))
    .filter((locked) => result.model.value(locked));
}

/** Each package needs a few later ones, at about its own age. Some also refuse the next major version. */
export function madeUpRegistry(packages: number, versions: number, seed: number): Registry {
  const random = new Random(seed);
  const needsOf = (index: number): Need[][] => {
    const later = packages - 1 - index;
    const count = later < 50 ? 0 : random.between(1, 5);
    const targets = range(count).map(
      () => packages - 1 - Math.floor(later * random.fraction() ** 1.5),
    );
    const links = [...new Set(targets)].map((target) => ({
      name: `lib${target}`,
      lag: random.between(0, 6),
      isCapped: random.fraction() < 0.15,
    }));
    return range(versions).map((i) =>
      links.map(({ name, lag, isCapped }) => {
        const from = Math.max(1, i + 1 - lag - random.between(0, 1));
        return { name, from, to: isCapped ? 5 * Math.ceil(from / 5) : versions };
      }),
    );
  };
  return new Map(range(packages).map((index) => [`lib${index}`, needsOf(index)]));
}

if (isMain(import.meta.url)) {
  const registry = madeUpRegistry(2000, 20, Number(process.argv[2] ?? 1));
  const wanted = range(50).map((index) => ({ name: `lib${index}`, from: 1, to: 20 }));
  const show = (title: string, needs: Need[], lockfile?: Lockfile): Lockfile | undefined => {
    const [resolution, time] = timed(() => resolve(registry, needs, lockfile));
    if ("reasons" in resolution) {
      console.log(`${title}: impossible (${time} ms), because`);
      for (const reason of resolution.reasons) console.log(`  ${reason}`);
      return undefined;
    }
    const { versions } = resolution;
    const moved = [...versions].filter(([name, version]) => lockfile?.get(name) !== version);
    console.log(`${title}: ${versions.size} packages, ${moved.length} new or changed (${time} ms)`);
    return versions;
  };
  const lockfile = show("A fresh install", wanted);
  show("Adding lib60", [...wanted, { name: "lib60", from: 1, to: 20 }], lockfile);
  const [{ name }] = registry.get("lib0")?.[19] ?? [];
  show(`The newest lib0 with the oldest ${name}`, [
    { name: "lib0", from: 19, to: 20 },
    { name, from: 1, to: 1 },
  ]);
}
