// Annealing as one of a stage's searches: when it runs, and the stage taken back to the circuit that it came from.

import type { Literal } from "../../cnf/literal.js";
import type { AtMost } from "../../constraints/constraint.js";
import {
  heaviestFirst,
  type LiteralSum,
  renamedTerms,
  type WeightedLiteral,
} from "../../constraints/terms.js";
import { Gate } from "../../encode/circuit.js";
import { gateValues } from "../../encode/gate-values.js";
import type { EngineOptions } from "../../solver/options.js";
import type { Questions } from "../../solver/oracle.js";
import { seededRandom } from "../../tasks/random.js";
import { type Bounds, costOf } from "../bounds.js";
import {
  type Instance,
  type Renumbering,
  Role,
  sizeOf,
  type Source,
  type Values,
  valuationOf,
} from "../instance.js";
import { isLinear } from "../linear/binary-program.js";
import { Search } from "../portfolio.js";
import { Offers } from "./offers.js";
import { anneal, type Subject } from "./search.js";
import { circuitOf, type Logic } from "./wiring.js";

/** With fewer gates among an objective's terms, the searches on rows see all that annealing would. */
const LEAST_GATE_SHARE = 0.25;
/** Beside the 1 of a plain search. Where the lower bound is close, the search that gave it will do better. */
const LEAST_SHARE = 0.5;
const UNPROVED_SHARE = 6;
/** An offer evaluates and checks the whole instance, so two are this much work apart, and this share of its size. */
const LEAST_TURN = 20_000;
const TURN_PER_SIZE = 0.3;

export interface Origin {
  source: Source;
  renumbering: Renumbering;
  /** The instance's constraints that keep the minima of earlier stages. */
  minima: AtMost[];
}

export function isOverFormulas({ terms }: LiteralSum, { source, renumbering }: Origin): boolean {
  const { logic } = source;
  const gates = terms.filter((term) => logic && isGate(logic, renumbering.sourceOf(term.literal)));
  return gates.length > LEAST_GATE_SHARE * terms.length;
}

/** Nothing where it has little to add. The bounds have a model. */
export function annealingOf(
  instance: Instance,
  bounds: Bounds,
  origin: Origin,
  engine: EngineOptions,
): Search | undefined {
  const { logic } = origin.source;
  const { objective } = bounds;
  const hasTasks = instance.constraints.some((each) => each.kind === "noOverlap");
  const isWanted = hasTasks || isOverFormulas(objective, origin);
  if (!logic || !isWanted || !isLinear(instance, objective)) return undefined;

  const offers = new Offers(instance, bounds, engine);
  const subject = subjectOf(instance, bounds, origin, logic, offers);
  const turn = LEAST_TURN + TURN_PER_SIZE * sizeOf(instance);
  function* run(): Questions<void> {
    try {
      for (const pause of anneal(subject, turn, seededRandom(engine.seed ?? 0))) {
        yield* offers.complete();
        const unproved =
          Number(bounds.upper - bounds.lower) / Number(bounds.upper - objective.constant);
        search.share = LEAST_SHARE + UNPROVED_SHARE * unproved ** 2;
        yield pause;
      }
      yield* offers.complete();
    } finally {
      offers.dispose();
    }
  }
  const search: Search = new Search(run(), LEAST_SHARE, false);
  return search;
}

function subjectOf(
  instance: Instance,
  bounds: Bounds,
  origin: Origin,
  logic: Logic,
  offers: Offers,
): Subject {
  const { source, renumbering, minima } = origin;
  const back = (literal: Literal): Literal => renumbering.sourceOf(literal);
  const { terms, constant } = bounds.objective;
  let withGates: ReturnType<typeof gateValues> | undefined;
  return {
    logic,
    units: source.units,
    limits: minima.map((each) => ({ ...each, terms: renamedTerms(each.terms, back) })),
    objective: { terms: renamedTerms(terms, back), constant },
    best: () => renumbering.modelOf(bounds.best as Values),
    cutoff: () => bounds.upper,
    offer(inputs) {
      withGates ??= gateValues(renumbering.variables, logic.extension, logic.base);
      const values = renumbering.valuesOf(withGates(inputs));
      setQuantities(instance, values, (literal) => !isGate(logic, back(literal)));
      offers.make(values);
    },
  };
}

function isGate(logic: Logic, literal: Literal): boolean {
  return circuitOf(logic, literal).kindOf(literal) !== Gate.None;
}

/** A global constraint has bits of its own for a sum. They are the most that the sum's row "bits ≤ sum" allows. */
function setQuantities(
  { constraints, roles }: Instance,
  values: Values,
  isInput: (literal: Literal) => boolean,
): void {
  const isOwn = ({ literal }: WeightedLiteral): boolean =>
    roles[literal] === Role.Encoding && isInput(literal);
  for (const each of constraints) {
    if (each.kind !== "atMost" || each.condition) continue;
    const bits = each.terms.filter(isOwn);
    if (bits.length === 0 || bits.length === each.terms.length) continue;
    for (const { literal } of bits) values[literal] = 0;
    let room = each.bound - costOf({ terms: each.terms, constant: 0n }, valuationOf(values));
    for (const { weight, literal } of bits.sort(heaviestFirst)) {
      values[literal] = Number(weight <= room);
      if (weight <= room) room -= weight;
    }
  }
}
