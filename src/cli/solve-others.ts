// The default command on everything but plain clauses: WCNF, OPB, GCNF and formulas.
// Every model is checked against the input as it was read, before anything about it is printed.

import { LimitError } from "../cnf/errors.js";
import { firstFalsifiedClause, type Model } from "../cnf/model.js";
import { Numbering } from "../cnf/numbering.js";
import { ClauseLog } from "../encode/clause-log.js";
import { parseStatements } from "../formats/formula/parse.js";
import { printName } from "../formats/formula/print.js";
import { parseGcnf } from "../formats/gcnf.js";
import { type Opb, parseOpb } from "../formats/opb.js";
import { spellOpbName } from "../formats/opb-terms.js";
import type { Format } from "../formats/recognize.js";
import { textOf } from "../formats/text.js";
import { parseWcnf, type Wcnf } from "../formats/wcnf.js";
import { checkedSum } from "../formula/arithmetic.js";
import { and, type Formula } from "../formula/formula.js";
import { solveMaxSatAsync } from "../optimize/maxsat.js";
import { TaskRunner } from "../optimize/task.js";
import { Workbench } from "../optimize/workbench.js";
import { minimalConflict } from "../problem/conflict.js";
import { Problem } from "../problem/problem.js";
import type { Solution } from "../problem/solution.js";
import { checkedRequest, type SolveAsyncOptions } from "../solver/options.js";
import { wrongModel } from "./failure.js";
import { parsed } from "./input.js";
import { type Outcome, OutcomeReport } from "./outcome.js";
import type { SolveArguments } from "./solve-arguments.js";

interface Job {
  options: SolveArguments;
  limits: Omit<SolveAsyncOptions, "assumptions">;
  report: OutcomeReport;
  read<Parsed>(parse: Parameters<typeof parsed<Parsed>>[0]): Parsed;
}

export async function solveOther(
  format: Exclude<Format, "cnf">,
  bytes: Uint8Array,
  options: SolveArguments,
  signal: AbortSignal,
): Promise<number> {
  const report = new OutcomeReport(options, signal);
  const outcome = await SOLVERS[format]({
    options,
    limits: { conflicts: options.conflicts, signal, onProgress: report.onProgress },
    report,
    read: (parse) => parsed(parse, bytes, options.path ?? "-", options.strict),
  });
  return report.finish(outcome);
}

async function solveWcnf({ options, limits, report, read }: Job): Promise<Outcome> {
  const wcnf = read(parseWcnf);
  const { hard, soft } = wcnf;
  report.comment(`read ${hard.clauseCount} hard and ${soft.clauseCount} soft clauses`);
  const result = await solveMaxSatAsync(wcnf, {
    ...options,
    ...limits,
    onImprovement: ({ cost }) => report.improve(cost),
  });
  if (!("model" in result)) return result;
  if (
    firstFalsifiedClause(hard, result.model) ||
    brokenWeight(wcnf, result.model) !== result.cost
  ) {
    throw wrongModel();
  }
  const count = Math.max(hard.variableCount, soft.variableCount);
  return { ...result, values: () => ({ bits: count, model: result.model }) };
}

function brokenWeight({ soft, weights }: Wcnf, model: Model): bigint {
  let total = 0n;
  let index = 0;
  for (const clause of soft) {
    if (!clause.some((literal) => model.value(literal))) total += weights[index];
    index++;
  }
  return total;
}

async function solveOpb({ options, limits, report, read }: Job): Promise<Outcome> {
  const opb = read(parseOpb);
  const { constraints, objectives } = opb;
  report.comment(`read ${constraints.length} constraints over ${opb.names.length} variables`);
  const problem = new Problem(options);
  for (const constraint of constraints) problem.require(constraint);
  const result = await (objectives.length === 0
    ? problem.solveAsync(limits)
    : problem.optimizeAsync({
        ...limits,
        objectives,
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

async function solveGcnf({ options, limits, report, read }: Job): Promise<Outcome> {
  const { cnf, groups } = read(parseGcnf);
  const numbering = new Numbering(cnf.literals);
  const log = new ClauseLog(numbering.variables.length);
  const numbers = [...new Set(groups)].filter(Boolean).sort((a, b) => a - b);
  const selectors = new Map(numbers.map((group) => [group, log.newVariable()]));
  report.comment(`read ${cnf.clauseCount} clauses in ${numbers.length} groups`);
  let index = 0;
  for (const clause of cnf)
    log.addIf(
      selectors.get(groups[index++]) ?? 0,
      clause.map((literal) => numbering.dense(literal)),
    );

  const { solver } = new Workbench(log, options);
  const runner = new TaskRunner(checkedRequest(limits));
  const assumptions = [...selectors.values()];
  const found = await unlessStopped(runner.runAsync(minimalConflict(solver, [], assumptions)));
  if (found instanceof LimitError)
    return { status: "unknown", reason: found.reason, stats: solver.stats };
  if (found) {
    const conflict = found.map((selector) => numbers[selector - numbering.variables.length - 1]);
    return { status: "unsat", stats: solver.stats, groups: conflict };
  }
  // The solver still stands at its model, so this is no new search.
  const result = solver.solve({ assumptions });
  if (result.status !== "sat") return result;
  if (firstFalsifiedClause(cnf, numbering.originalModel(result.model))) throw wrongModel();
  return result;
}

async function solveFormula({ options, limits, report, read }: Job): Promise<Outcome> {
  const text = read(textOf);
  const statements = read(() => parseStatements(text));
  report.comment(`read ${statements.length} ${statements.length === 1 ? "formula" : "formulas"}`);
  const problem = new Problem(options);
  statements.forEach(({ formula }, i) => {
    problem.require(formula, options.explains ? `${i}` : undefined);
  });
  const result = await problem.solveAsync(limits);
  if (result.status === "sat") {
    if (!result.model.value(and(statements.map((each) => each.formula)))) throw wrongModel();
    return {
      ...result,
      values: () => ({ named: [...result.model.assignment()], spell: printName }),
    };
  }
  if (result.status === "unknown" || !options.explains) return result;
  const labels = await unlessStopped(problem.explainAsync(limits));
  if (labels instanceof LimitError) {
    report.warn("stopped before the explanation");
    return result;
  }
  const conflict = labels?.map((label) => {
    const { line, start, end } = statements[Number(label)];
    return { line, text: text.slice(start, end) };
  });
  return { ...result, conflict };
}

function unlessStopped<Value>(promise: Promise<Value>): Promise<Value | LimitError> {
  return promise.catch((error) => (error instanceof LimitError ? error : Promise.reject(error)));
}

const SOLVERS = { wcnf: solveWcnf, opb: solveOpb, gcnf: solveGcnf, formula: solveFormula };
