// What a job and its result hold. Both are JSON, and neither is believed until it has been checked.
// A job's id follows from its formula and cube, so adding a job that exists changes nothing, and a
// submitter that starts again finds the results that are there.

import { createHash } from "node:crypto";
import { describe } from "../cnf/errors.js";
import { isLiteral, type Literal } from "../cnf/literal.js";
import { COUNTS, type CubeOutcome, type CubeTask } from "../parallel/cubes/work.js";
import { ClusterError } from "./errors.js";

/** Of jobs, results and stored formulas. A change that an older reader would misread raises it. */
export const FORMAT_VERSION = 1;
const MAX_DEPTH = 10;

export interface JobRecord extends CubeTask {
  version: number;
  /** The formula's SHA-256. */
  problem: string;
}

export type ResultRecord = CubeOutcome & { version: number };

export function hashOf(bytes: Uint8Array | string): string {
  return createHash("sha256").update(bytes).digest("hex");
}

export function jobIdOf({ problem, cube }: JobRecord): string {
  return `${problem}-${hashOf(cube.join()).slice(0, 32)}`;
}

export function checkedJob(data: unknown): JobRecord {
  const { version, problem, cube, conflicts, depth } = versioned<JobRecord>(data, "job");
  expect(typeof problem === "string" && /^[\da-f]{64}$/.test(problem), "job", "formula hash");
  expect(isLiteralList(cube), "job", "cube");
  expect(Number.isSafeInteger(conflicts) && conflicts > 0, "job", "conflict budget");
  expect(Number.isInteger(depth) && depth > 0 && depth <= MAX_DEPTH, "job", "depth");
  return { version, problem, cube, conflicts, depth };
}

/** The result must be one for this task's cube. */
export function checkedResult(data: unknown, { cube }: CubeTask): CubeOutcome {
  const result = versioned<ResultRecord>(data, "result");
  const numbers = [...COUNTS, "memory", "time"] as const;
  expect(
    numbers.every((name) => Number.isFinite(result.stats?.[name])),
    "result",
    "statistics",
  );
  if (result.status === "sat") expect(isLiteralList(result.literals), "result", "model");
  else if (result.status === "unsat") {
    const { core } = result;
    const assumed = new Set(cube);
    expect(isLiteralList(core) && core.every((each) => assumed.has(each)), "result", "core");
  } else {
    const extendsCube = (each: unknown): boolean =>
      isLiteralList(each) &&
      each.length > cube.length &&
      cube.every((literal, i) => each[i] === literal);
    const { status, cubes } = result;
    expect(
      status === "split" && Array.isArray(cubes) && cubes.every(extendsCube),
      "result",
      "split",
    );
  }
  return result;
}

/** Whether the fault is in what Redis holds, and not in the reading of it. */
export function isDamage(error: unknown): boolean {
  // BullMQ parses a job's fields as it reads them.
  return [ClusterError, SyntaxError, TypeError].some((kind) => error instanceof kind);
}

/** A worker that has lost its lock cannot complete the job, and leaves the result as its progress. */
export function savedResultOf({ progress }: { progress: unknown }): object | undefined {
  return typeof progress === "object" && progress !== null ? progress : undefined;
}

export function checkVersion(version: unknown, what: string): void {
  if (version === FORMAT_VERSION) return;
  throw new ClusterError(
    `the ${what} has format version ${describe(version)}, and this release reads ${FORMAT_VERSION}`,
  );
}

function versioned<Shape>(data: unknown, what: string): Shape {
  checkVersion(Object(data).version, what);
  return data as Shape;
}

function isLiteralList(value: unknown): value is Literal[] {
  return Array.isArray(value) && value.every(isLiteral);
}

function expect(holds: boolean, what: string, part: string): void {
  if (!holds) throw new ClusterError(`the ${what} has no valid ${part}`);
}
