// A solver's model, read by name. Variables that encodings made have no name, so they cannot show.
// It copies no table of names. The statement's goes on changing, so it reads past what has come since, and
// asks the scopes that have closed for what has gone.

import { ArgumentError, describe } from "../cnf/errors.js";
import type { Model } from "../cnf/model.js";
import { unknownName } from "../encode/names.js";
import type { Variable } from "../encode/translate.js";
import type { Value } from "../formula/evaluate.js";
import type { IntegerVariable } from "../formula/formula.js";
import { costOf } from "../optimize/bounds.js";
import type { NamedValues } from "./solution.js";
import type { Scope, Statement } from "./statement.js";

export class ModelValues implements NamedValues {
  readonly #scope: Scope | undefined;
  readonly #lastVariable: number;

  /** Its names are the first `nameCount` of the statement's, and then those of the call. */
  constructor(
    private readonly model: Pick<Model, "value">,
    private readonly statement: Statement,
    private readonly nameCount: number,
    private readonly callVariables: ReadonlyMap<string, Variable>,
  ) {
    this.#scope = statement.scope;
    this.#lastVariable = statement.log.variableCount;
  }

  names(): string[] {
    let later = [...this.callVariables.keys()];
    let count = this.nameCount;
    for (let scope = this.#scope; scope?.lostNames; scope = scope.outer) {
      later = [...scope.lostNames.keys()].slice(0, count - scope.nameCount).concat(later);
      count = scope.nameCount;
    }
    return this.statement.translation.names.slice(0, count).concat(later);
  }

  get(name: string): Value | undefined {
    const variable = this.callVariables.get(name) ?? this.#variableOf(name);
    if (typeof variable === "number") return this.model.value(variable);
    if (!variable && this.statement.translation.refusesStrangers) throw this.#errorFor(name);
    return variable && Number(costOf(variable, this.model));
  }

  integerNamed(name: string): IntegerVariable | undefined {
    const type = this.statement.translation.typeOf(name);
    return typeof type === "object" ? type : undefined;
  }

  /** Nothing for a name that came later, whatever the model used its numbers for. */
  #variableOf(name: string): Variable | undefined {
    let last = this.#lastVariable;
    for (let scope = this.#scope; scope?.lostNames; scope = scope.outer) {
      const lost = scope.lostNames.get(name);
      if (lost !== undefined) return upTo(last, lost);
      last = scope.variableCount;
    }
    const variable = this.statement.translation.variables.get(name);
    return variable && upTo(last, variable);
  }

  #errorFor(name: string): ArgumentError {
    if (!this.statement.translation.variables.has(name)) return unknownName(name, this.names());
    return new ArgumentError(`${describe(name)} came into the problem after this solution`);
  }
}

function upTo(last: number, variable: Variable): Variable | undefined {
  const first = typeof variable === "object" ? variable.terms[0]?.literal : variable;
  return first > last ? undefined : variable;
}
