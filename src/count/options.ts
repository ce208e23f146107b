// What callers can ask of counting, what they get, and the checks on it.

import { check } from "../cnf/checks.js";
import { type Clauses, Cnf, checkedCnf } from "../cnf/cnf.js";
import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { checkedVariables } from "../cnf/variable-set.js";
import { checkCountIsPlain, projectionOf } from "../formats/counting-comments.js";
import { checkedFormulas, type Formula, type IntegerVariable } from "../formula/formula.js";
import type { Problem } from "../problem/problem.js";
import type { Solution } from "../problem/solution.js";
import { STATEMENT } from "../problem/statement.js";
import { checkedRequest } from "../solver/options.js";
import { checkedLimit, type Limits } from "../tasks/limits.js";
import type { ModuleSettings } from "./module.js";
import type { CountStats, Unknown } from "./steps.js";
import { ClauseSubject } from "./subjects/clauses.js";
import { ProblemSubject } from "./subjects/problem.js";
import type { Subject } from "./subjects/subject.js";

export type Countable = Clauses | Problem;

export type AssumptionOf<Of> = Of extends Problem ? Formula : Literal;
export type VariableOf<Of> = Of extends Problem ? string : number;
export type SampleOf<Of> = Of extends Problem ? Solution : Model;

export interface CounterOptions<Of extends Countable = Countable> {
  /** Models that agree on these count once. The default is all of the variables, or those that a DIMACS file shows. */
  over?: Iterable<Of extends Problem ? string | IntegerVariable : number>;
  /** The bytes that the search may use; at most, and by default, 4 GiB. */
  maxMemory?: number;
  /** @internal */
  tuning?: Omit<ModuleSettings, "maxMemory" | "stats">;
}

export interface CountOptions<Of extends Countable = Countable> {
  /** Taken as true for this call only. */
  assumptions?: Iterable<AssumptionOf<Of>>;
  /** Milliseconds. */
  timeout?: number;
  /** The call stops soon after this many conflicts. */
  conflicts?: number;
  /** Only the calls named `Async` can be aborted midway. */
  signal?: AbortSignal;
  /** For the calls named `Async`, which call it about twenty times a second. */
  onProgress?: (stats: CountStats) => void;
}

export interface SamplesOptions<Of extends Countable = Countable> extends CountOptions<Of> {
  /** An integer from 0 to 2^31 − 1. The same seed gives the same samples; with none, they differ each time. */
  seed?: number;
}

export type CountResult = { status: "counted"; count: bigint } | Unknown;

export type TallyResult<Of extends Countable = Countable> =
  /** `counts` has, for each Boolean variable of `over`, the models in which it is true. */
  { status: "counted"; count: bigint; counts: Map<VariableOf<Of>, bigint> } | Unknown;

export interface Query extends Limits {
  assumptions: unknown[];
  onProgress: ((stats: CountStats) => void) | undefined;
}

/** `call` names the caller in errors. For a problem, the names in `assumptions` count by default too. */
export function subjectOf(
  countable: Countable,
  options: CounterOptions & Pick<CountOptions, "assumptions">,
  call: string,
): Subject {
  const { over, assumptions = [] } = options;
  if (isProblem(countable)) {
    const used = checkedFormulas(assumptions as Iterable<Formula>, "assumptions");
    return new ProblemSubject(countable[STATEMENT](call), over as Iterable<string>, used);
  }
  const cnf = checkedCnf(countable);
  // The caller may change a Cnf's array before the work is done.
  const own = countable instanceof Cnf ? new Cnf(cnf.literals.slice(), cnf.declaredVariables) : cnf;
  if (countable instanceof Cnf) checkCountIsPlain(countable);
  const shown = over ?? (countable instanceof Cnf ? projectionOf(countable) : undefined);
  return new ClauseSubject(
    own,
    [],
    shown === undefined ? shown : checkedVariables(shown as Iterable<number>),
  );
}

/** Naming the class would put all of it in the bundle of those who count only clauses. */
function isProblem(countable: Countable): countable is Problem {
  return STATEMENT in Object(countable);
}

export function settingsOf(options: CounterOptions): ModuleSettings {
  const maxMemory = Math.min(checkedLimit("maxMemory", options.maxMemory), 2 ** 32);
  const stats = { conflicts: 0, components: 0, cacheHits: 0, memory: 0 };
  return { ...options.tuning, maxMemory, stats };
}

export function queryOf(subject: Subject, options: CountOptions): Query {
  const { assumptions = [], onProgress } = options;
  const isCallable = onProgress === undefined || typeof onProgress === "function";
  check(isCallable, "onProgress", "a function", onProgress);
  const limits = checkedRequest({ ...options, assumptions: [], onProgress: undefined });
  return { ...limits, assumptions: subject.checked(assumptions), onProgress };
}
