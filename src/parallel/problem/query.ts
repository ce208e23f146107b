// A call on a WorkerProblem, checked and packed on the calling thread.

import { checkInteger } from "../../cnf/checks.js";
import { describe } from "../../cnf/errors.js";
import { checkedFormulas, type Formula, type Operand } from "../../formula/formula.js";
import { checkOnImprovement } from "../../optimize/result.js";
import { checkedNames, checkedObjectives } from "../../problem/checked.js";
import { entriesOf, type Hint } from "../../problem/hint.js";
import type { AnyOptions } from "../../problem/query.js";
import { checkedRequest, MAX_THREADS } from "../../solver/options.js";
import { FormulaPacker } from "./formulas.js";
import type { PackedQuery, QueryName } from "./protocol.js";

export interface Query extends Pick<AnyOptions, "signal" | "onProgress" | "onImprovement"> {
  packed: PackedQuery;
  /** As the caller gave them, for the answers that name some. */
  assumptions: Formula[];
  /** All that it has, but for the list `over`. */
  formulas: Operand[];
  over: Operand[];
}

/** Its options' names have been checked. */
export function checkedQuery(
  name: QueryName,
  options: AnyOptions & { threads?: number },
  defaultThreads = 1,
): Query {
  const { threads = defaultThreads } = options;
  checkInteger("threads", threads, 1, MAX_THREADS);
  checkOnImprovement(options);
  const { wishes, objectives, hint, signal, onProgress, onImprovement } = options;
  const { timeout, conflicts } = checkedRequest({ ...options, assumptions: [] });
  const assumptions = checkedFormulas(options.assumptions ?? [], "assumptions");
  const packer = new FormulaPacker();
  const over = options.over === undefined ? undefined : checkedNames(options.over);
  const formulas: Operand[] = [];
  const numbered = (list: Operand[]): number[] => {
    for (const each of list) formulas.push(each);
    return list.map((each) => packer.add(each));
  };
  const packed: PackedQuery = {
    name,
    assumptions: numbered(assumptions),
    wishes: wishes === undefined ? undefined : numbered(checkedFormulas(wishes, "wishes")),
    over: over?.map((each) => packer.add(each)),
    objectives: checkedObjectives(objectives ?? []).map(({ sum, sign }) => ({
      ...sum,
      operands: numbered(sum.operands),
      sign,
    })),
    formulas: packer.finish(),
    hint: hint === undefined ? undefined : plainHint(hint),
    timeout,
    conflicts,
    helperCount: threads - 1,
    reportsImprovements: onImprovement !== undefined,
  };
  return { packed, assumptions, formulas, over: over ?? [], signal, onProgress, onImprovement };
}

/** The worker judges the values, so one that could not travel goes as its description. */
function plainHint(hint: Hint): Map<string, unknown> {
  const travels = (value: unknown): boolean => Object(value) !== value && typeof value !== "symbol";
  const entries = Array.from(entriesOf(hint)).filter(([name]) => typeof name === "string");
  return new Map(entries.map(([name, value]) => [name, travels(value) ? value : describe(value)]));
}
