// A file whose models are to be counted, sampled or listed: clauses with their projection, or formulas.

import { firstFalsifiedClause, type Model } from "../../cnf/model.js";
import { checkedVariables } from "../../cnf/variable-set.js";
import { holds } from "../../constraints/constraint.js";
import { checkVariableCount } from "../../count/formula.js";
import { subjectOf } from "../../count/options.js";
import { ClauseSubject } from "../../count/subjects/clauses.js";
import type { Subject } from "../../count/subjects/subject.js";
import { checkCountIsPlain, projectionOf } from "../../formats/counting-comments.js";
import type { DimacsFile } from "../../formats/dimacs-reader.js";
import { type FormulaFile, hasGoals, readFormulaFile } from "../../formats/formula/statements.js";
import { printName } from "../../formats/formula/print.js";
import { and } from "../../formula/formula.js";
import { Problem } from "../../problem/problem.js";
import type { Solution } from "../../problem/solution.js";
import { Driver } from "../../solver/driver.js";
import { checkedRequest, checkedSettings, type EngineOptions } from "../../solver/options.js";
import { CommandError, wrongModel } from "../failure.js";
import { formatName, located, readProblem, readWhole, recognize } from "../input/input.js";
import { inputName } from "../input/raw.js";
import { namedWord } from "../output/outcome.js";
import { warn } from "../output/output.js";
import type { CommonArguments } from "./arguments.js";

export interface ModelsFile<Sample = unknown> {
  isProjected: boolean;
  subject(): Subject;
  all(engine: EngineOptions, signal: AbortSignal): Iterable<Sample>;
  /** The model on one line, once it has been checked against the input. */
  lineOf(model: Sample, json: boolean): string;
}

/** Weights change no model, so they are refused only where they would change the answer. */
export async function readModelsFile(
  flags: CommonArguments,
  refusesWeights: boolean,
): Promise<ModelsFile> {
  const source = await recognize(flags.path, flags.format);
  if (source.format === "formula")
    return formulasFile(await readWhole(source, readFormulaFile, flags));
  if (source.format !== "cnf") {
    const found = formatName(source.format);
    throw new CommandError(
      `${inputName(flags.path)}: expected CNF or formulas, and this is ${found}`,
    );
  }
  const file = await readProblem(source, ["cnf", "constraints"], flags);
  try {
    return clausesFile(file, refusesWeights);
  } catch (error) {
    throw located(error, source);
  }
}

function clausesFile(
  { cnf, constraints }: DimacsFile & { format: "cnf" },
  refusesWeights: boolean,
): ModelsFile<Model> {
  if (refusesWeights) checkCountIsPlain(cnf);
  const shown = projectionOf(cnf);
  if (!shown) checkVariableCount(cnf.declaredVariables);
  const over = shown && checkedVariables(shown);
  return {
    isProjected: over !== undefined,
    subject: () => new ClauseSubject(cnf, constraints, over),
    all(engine, signal) {
      const driver = new Driver(checkedSettings(engine));
      driver.addClauses(cnf);
      driver.addConstraints(constraints);
      return driver.models(over ?? driver.variables(), checkedRequest({ signal }));
    },
    lineOf(model, json) {
      const isRight =
        !firstFalsifiedClause(cnf, model) && constraints.every((each) => holds(each, model));
      if (!isRight) throw wrongModel();
      const literals = over
        ? Array.from(over, (variable) => (model.value(variable) ? variable : -variable))
        : model.literals();
      return json ? JSON.stringify({ model: literals }) : ["v", ...literals, 0].join(" ");
    },
  };
}

function formulasFile(file: FormulaFile): ModelsFile<Solution> {
  if (hasGoals(file))
    warn("every model counts alike, so the objectives and preferences are ignored");
  const whole = and(file.statements.map((statement) => statement.formula));
  const problemWith = (engine: EngineOptions): Problem => {
    const problem = new Problem(engine);
    problem.require(whole);
    return problem;
  };
  return {
    isProjected: false,
    subject: () => subjectOf(problemWith({}), {}, "count"),
    all: (engine, signal) => problemWith(engine).solutions({ signal }),
    lineOf(model, json) {
      if (!model.value(whole)) throw wrongModel();
      if (json) return JSON.stringify({ model });
      return ["v", ...[...model.assignment()].map((each) => namedWord(each, printName))].join(" ");
    },
  };
}
