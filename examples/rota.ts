// A month's rota for a ward: rules that must hold, requests that should, and a repair when someone is ill.

import { and, atLeast, atMost, exactly, type Formula, not, or, type Solution } from "backjump";
import { WorkerProblem } from "backjump/parallel";
import { isMain, Random, range } from "./support.js";

export const SHIFTS = ["early", "late", "night"] as const;
export type Shift = (typeof SHIFTS)[number];

export interface Ward {
  staff: string[];
  dayCount: number;
  /** How many work each shift, every day. */
  cover: Record<Shift, number>;
  daysOff: { person: string; day: number; weight: number }[];
}

export const works = (person: string, day: number, shift: Shift): string =>
  `${person} ${day} ${shift}`;
const shiftsOn = (person: string, day: number): string[] =>
  SHIFTS.map((shift) => works(person, day, shift));
const isOff = (person: string, day: number): Formula => not(or(shiftsOn(person, day)));

/** The solver runs on another thread, so a page or a server stays free meanwhile. */
export function rotaProblem({ staff, dayCount, cover, daysOff }: Ward): WorkerProblem {
  const problem = new WorkerProblem();
  const days = range(dayCount);
  for (const day of days) {
    for (const shift of SHIFTS) {
      const crew = staff.map((person) => works(person, day, shift));
      problem.require(
        exactly(cover[shift], crew),
        `${cover[shift]} work the ${shift} shift of day ${day}`,
      );
    }
  }
  const fairShifts = (dayCount * (cover.early + cover.late + cover.night)) / staff.length;
  const fairNights = Math.ceil((dayCount * cover.night) / staff.length);
  for (const person of staff) {
    for (const day of days) {
      problem.require(atMost(1, shiftsOn(person, day)));
      const tooSoon = SHIFTS.flatMap((before, i) =>
        SHIFTS.slice(0, i).map((after) =>
          and(works(person, day - 1, before), works(person, day, after)),
        ),
      );
      if (day >= 1) problem.require(not(or(tooSoon)), `${person} rests between shifts`);
      const week = range(6).map((back) => isOff(person, day - back));
      if (day >= 5) problem.require(or(week), `${person} works at most five days in a row`);
    }
    const all = days.flatMap((day) => shiftsOn(person, day));
    const share = and(
      atLeast(Math.floor(fairShifts) - 1, all),
      atMost(Math.ceil(fairShifts) + 1, all),
    );
    problem.require(share, `${person} works a fair share`);
    const nights = days.map((day) => works(person, day, "night"));
    problem.require(atMost(fairNights + 1, nights), `${person} works few nights`);
    problem.prefer(atMost(fairNights, nights), {
      weight: 4,
      label: `${person} has no extra night`,
    });
  }
  for (const { person, day, weight } of daysOff)
    problem.prefer(isOff(person, day), { weight, label: `${person} has day ${day} off` });
  return problem;
}

/** The rota that moves the fewest shifts, with one person away. The scope leaves the problem as it was. */
export async function coverFor(
  problem: WorkerProblem,
  rota: Solution,
  absence: { person: string; days: number[] },
  timeout: number,
): Promise<Solution | undefined> {
  const planned = [...rota.assignment()].filter(([, isWorked]) => isWorked).map(([name]) => name);
  problem.push();
  try {
    for (const day of absence.days) problem.require(isOff(absence.person, day));
    const result = await problem.maximize(planned, { hint: rota, timeout });
    return "model" in result ? result.model : undefined;
  } finally {
    problem.pop();
  }
}

export function madeUpWard(seed: number): Ward {
  const random = new Random(seed);
  const staff = range(30).map((i) => `nurse${i + 1}`);
  // Most requests are for a weekend, so not all can be granted.
  const wantedDay = (): number =>
    random.fraction() < 0.7
      ? 7 * random.between(0, 3) + random.between(5, 6)
      : random.between(0, 27);
  const daysOff = staff.flatMap((person) =>
    [...new Set(range(6).map(wantedDay))].map((day) => ({
      person,
      day,
      weight: random.between(1, 5),
    })),
  );
  return { staff, dayCount: 28, cover: { early: 7, late: 6, night: 5 }, daysOff };
}

if (isMain(import.meta.url)) {
  const ward = madeUpWard(Number(process.argv[2] ?? 1));
  using problem = rotaProblem(ward);
  const best = await problem.optimize({ timeout: 10_000 });
  if (!("model" in best)) throw new Error(`no rota: ${await problem.explain()}`);
  const lineOf = (rota: Solution, person: string): string =>
    range(ward.dayCount)
      .map((day) => SHIFTS.find((shift) => rota.value(works(person, day, shift)))?.[0] ?? ".")
      .join("");
  for (const person of ward.staff) console.log(person.padEnd(9), lineOf(best.model, person));
  console.log(`It costs ${best.cost}, and none costs less than ${best.lowerBound}. Not granted:`);
  for (const label of best.broken) console.log(`  ${label}`);

  const repaired = await coverFor(
    problem,
    best.model,
    { person: "nurse1", days: [8, 9, 10] },
    3000,
  );
  console.log("With nurse1 ill on days 8 to 10:");
  for (const person of ward.staff) {
    const line = repaired && lineOf(repaired, person);
    if (line && line !== lineOf(best.model, person)) console.log(person.padEnd(9), line);
  }
}
