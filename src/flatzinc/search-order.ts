// A model's search annotations as a hint: the first search tries these values, in this order.

import {
  type Annotation,
  type Argument,
  isAnnotation,
  isVariable,
  type Variable,
} from "../formats/flatzinc/flatzinc.js";
import type { Domain } from "../formats/flatzinc/domain.js";

type DomainOf = (variable: Variable) => Domain;

/** By a rule for choosing a variable: what comes first is least. Ranks are taken once, from the domains at the start. */
const RANKS: Record<string, ((domain: Domain) => number) | undefined> = {
  first_fail: ({ size }) => size,
  most_constrained: ({ size }) => size,
  dom_w_deg: ({ size }) => size,
  anti_first_fail: ({ size }) => -size,
  smallest: ({ min }) => min,
  largest: ({ max }) => -max,
};

/** A warm start's values come before any search's. */
export function firstChoices(search: Annotation[], domainOf: DomainOf): Map<Variable, number> {
  const all = search.flatMap(flattened);
  const starts = all.filter(({ name }) => name === "warm_start").flatMap(warmStart);
  const choices = new Map<Variable, number>();
  for (const [variable, value] of starts.concat(all.flatMap((each) => choicesOf(each, domainOf))))
    if (!choices.has(variable)) choices.set(variable, value);
  return choices;
}

function flattened(annotation: Annotation): Annotation[] {
  if (annotation.name !== "seq_search" && annotation.name !== "warm_start_array")
    return [annotation];
  return annotation.args.flat().filter(isAnnotation).flatMap(flattened);
}

function warmStart({ args: [variables, values] }: Annotation): [Variable, number][] {
  return listOf(variables).flatMap((variable, i): [Variable, number][] => {
    const value = listOf(values)[i];
    return isVariable(variable) && typeof value === "number" ? [[variable, value]] : [];
  });
}

function choicesOf({ name, args }: Annotation, domainOf: DomainOf): [Variable, number][] {
  if (name !== "int_search" && name !== "bool_search") return [];
  const [order, choice] = args.slice(1, 3).map((each) => (isAnnotation(each) ? each.name : ""));
  const variables = listOf(args[0]).filter(isVariable);
  const rank = Object.hasOwn(RANKS, order) ? RANKS[order] : undefined;
  if (rank) variables.sort((a, b) => rank(domainOf(a)) - rank(domainOf(b)));
  return variables.map((variable) => {
    const { min, max } = domainOf(variable);
    if (/^(indomain_(max|reverse_split)|outdomain_min)$/.test(choice)) return [variable, max];
    return [
      variable,
      /^indomain_(median|middle)$/.test(choice) ? Math.floor(min / 2 + max / 2) : min,
    ];
  });
}

function listOf(argument: Argument | undefined): Argument[] {
  return Array.isArray(argument) ? argument : [];
}
