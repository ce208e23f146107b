// The default command on OPB: linear constraints, with or without an objective.

import { type Opb, readOpb } from "../../formats/opb.js";
import { spellOpbName } from "../../formats/opb-terms.js";
import { checkedSum } from "../../formula/arithmetic.js";
import { and, type Compound, type Formula } from "../../formula/formula.js";
import type { Optimum, ProblemResult } from "../../problem/options.js";
import { Problem } from "../../problem/problem.js";
import type { Solution } from "../../problem/solution.js";
import { engineOptionsOf } from "../../solver/options.js";
import { wrongModel } from "../failure.js";
import type { Outcome } from "../output/outcome.js";
import { helpersFor } from "./helpers.js";
import type { Job } from "./job.js";

export async function solveOpb(job: Job): Promise<Outcome> {
  const { options, limits, report, read, load } = job;
  const opb = await read(readOpb);
  const { constraints, objectives } = opb;
  // The one that is no comparison is the reader's declaration.
  const count = constraints.filter((each) => (each as Compound).kind === "linear").length;
  report.comment(`read ${count} constraints over ${opb.names.length} variables`);
  if (objectives.length === 0 && helpersFor(job).count > 0)
    report.warn("with no objective, only one thread searches");
  // The header may declare variables that nothing has, and those are printed too.
  const problem = new Problem({ ...engineOptionsOf(options), strictNames: false });
  await load(constraints, (constraint) => problem.require(constraint));
  const result = await (objectives.length === 0
    ? problem.optimizeAsync(limits).then(withoutCosts)
    : problem.optimizeAsync({
        ...limits,
        objectives,
        helpers: helpersFor(job),
        onImprovement: ({ cost }) => report.improve(cost),
      }));
  if (!("model" in result)) return result;
  const { model } = result;
  if (!model.value(and(constraints))) throw wrongModel();
  if ("cost" in result && result.cost !== objectiveValue(opb, model)) throw wrongModel();
  const values = () => ({
    named: opbNames(opb).map((name) => [name, model.value(name)] as const),
    spell: spellOpbName,
  });
  return { ...result, values };
}

/** The optimiser has searches that `solve` lacks, so it takes files with no objective too. */
function withoutCosts(result: Optimum): ProblemResult {
  return "model" in result ? { status: "sat", model: result.model, stats: result.stats } : result;
}

function objectiveValue({ objectives }: Opb, model: Solution): bigint {
  const { coefficients, operands } = checkedSum(Object.values(objectives[0])[0], "the objective");
  return coefficients.reduce(
    (sum, each, i) => (model.value(operands[i] as Formula) ? sum + each : sum),
    0n,
  );
}

/** Variables in no constraint are listed too, unless they outnumber the others by this many. */
const MAX_UNUSED_VARIABLES = 2 ** 20;

function opbNames({ names, declaredVariables }: Opb): string[] {
  if (!names.every((name) => /^x(0|[1-9]\d*)$/.test(name))) return names;
  const all = new Set(names);
  if (declaredVariables - names.length <= MAX_UNUSED_VARIABLES) {
    for (let i = 1; all.size < declaredVariables; i++) all.add(`x${i}`);
  }
  return [...all].sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
}
