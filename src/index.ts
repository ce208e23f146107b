export { type Clauses, Cnf } from "./cnf/cnf.js";
export {
  ArgumentError,
  BackjumpError,
  LimitError,
  ParseError,
  StateError,
  type UnknownReason,
} from "./cnf/errors.js";
export { type Literal, MAX_VARIABLE } from "./cnf/literal.js";
export type { Model } from "./cnf/model.js";
export {
  conjunctiveForm,
  disjunctiveForm,
  type EncodeOptions,
  type Encoding,
  encode,
  toThreeSat,
} from "./encode/encode.js";
export { parseDimacs, parseIcnf, readDimacs } from "./formats/dimacs.js";
export type { IcnfStep } from "./formats/dimacs-reader.js";
export { type WriteOptions, writeDimacs, writeIcnf } from "./formats/dimacs-writer.js";
export { type PrintOptions, printFormula } from "./formats/formula/print.js";
export { type ParsedProblem, parseFormula, parseProblem } from "./formats/formula/statements.js";
export { type Opb, parseOpb } from "./formats/opb.js";
export type { ParseOptions } from "./formats/parse-options.js";
export { parseWcnf, type Wcnf } from "./formats/wcnf.js";
export {
  allDifferent,
  atLeast,
  atMost,
  type CountOptions,
  exactly,
  integer,
  linear,
  type Sum,
  type Term,
  type Weight,
} from "./formula/arithmetic.js";
export { type Assignment, evaluate } from "./formula/evaluate.js";
export {
  and,
  binary,
  type Compound,
  type CountEncoding,
  type Formula,
  type IntegerVariable,
  iff,
  ifThenElse,
  implies,
  not,
  or,
  type Relation,
  xor,
} from "./formula/formula.js";
export {
  type Arc,
  circuit,
  element,
  maximum,
  minimum,
  noOverlap,
  type Task,
} from "./formula/globals.js";
export {
  type MaxSat,
  type MaxSatOptions,
  type MaxSatResult,
  solveMaxSat,
  solveMaxSatAsync,
} from "./optimize/maxsat.js";
export type { Best, CostBounds } from "./optimize/result.js";
export * from "./preprocess/index.js";
export {
  checkEntailment,
  checkEquivalence,
  checkValidity,
  type Judgement,
  type JudgementOptions,
} from "./problem/logic.js";
export type {
  BackboneResult,
  Declared,
  Diagnosis,
  MinimizeOptions,
  Objective,
  OptimizeOptions,
  Optimum,
  OverOptions,
  PreferOptions,
  ProblemOptions,
  ProblemResult,
  ProblemSolveOptions,
  QueryOptions,
} from "./problem/options.js";
export type { Hint } from "./problem/hint.js";
export { Problem } from "./problem/problem.js";
export type { Solution } from "./problem/solution.js";
export type {
  EngineOptions,
  Guidance,
  ImpliedOptions,
  ModelsOptions,
  ProofSink,
  SolveAsyncOptions,
  SolveOptions,
  SolverOptions,
} from "./solver/options.js";
export type { LinearRelation, LinearTerm } from "./constraints/checked.js";
export type { Result, Stats } from "./solver/result.js";
export { solve } from "./solver/solve.js";
export { Solver } from "./solver/solver.js";
