// Tours as sums (Miller, Tucker and Zemlin, 1960). Each node gets a position, in new variables, which must rise
// along every true arc but those into one node, the root. So every cycle passes the root, and there is only one.
// A depot serves as the root. Where a tour has none, the root is the first node that it does not skip.

import type { Literal } from "../../cnf/literal.js";
import { ClauseLog } from "../../constraints/clause-log.js";
import type { Global } from "../../constraints/global.js";
import { normalized } from "../../constraints/terms.js";
import { type Graph, graphOf } from "../../constraints/tour.js";
import type { Driver } from "../../solver/driver.js";
import type { Questions } from "../../solver/oracle.js";
import { type Instance, Role, type Values, valuationOf } from "../instance.js";
import { inSlices } from "../slices.js";

/** An instance with more variables. Its models are those of the original, each with some values for those. */
export interface Extension {
  instance: Instance;
  extend(model: Values): Values;
}

interface Tour extends Graph {
  condition: Literal;
  /** The nodes that may be the root, in order. For each, a literal that needs all before it to be skipped, or 0. */
  roots: Map<number, Literal>;
  /** By node: its position's variables, the lowest bit first. */
  bits: Literal[][];
}

/** Each takes a propagation of about the whole tour. */
const DEPOTS_TRIED = 20;

/** The driver has the instance's clauses and constraints. */
export function* withPositions(given: Instance, driver: Driver): Questions<Extension> {
  const log = new ClauseLog(given.variableCount);
  const tours: Tour[] = [];
  log.append(given.clauses);
  for (const constraint of given.constraints) {
    if (constraint.kind !== "tour") log.addConstraint(constraint);
    else tours.push(yield* addTour(log, constraint, driver));
  }
  const { variableCount, constraints } = log;
  const roles = new Uint8Array(variableCount + 1).fill(Role.Encoding);
  roles.set(given.roles);
  for (const bit of tours.flatMap((tour) => tour.bits.flat())) roles[bit] = Role.IntegerPart;
  return {
    instance: { ...given, variableCount, clauses: log.literals.view(), constraints, roles },
    extend(model) {
      const values = new Uint8Array(variableCount + 1);
      values.set(model);
      for (const tour of tours) setPositions(tour, values);
      return values;
    },
  };
}

function* addTour(log: ClauseLog, constraint: Global, driver: Driver): Questions<Tour> {
  const { condition } = constraint;
  const { skips, arcs } = graphOf(constraint);
  const depot = depotOf(skips, condition, driver);
  const roots = depot >= 0 ? new Map([[depot, 0]]) : addRoots(log, skips);
  const width = 32 - Math.clz32(skips.length - 1);
  const bits = skips.map((_, node) =>
    roots.get(node) === 0 ? [] : Array.from({ length: width }, () => log.newVariable()),
  );
  const span = 1n << BigInt(width);
  const positions = [1n, -1n].map((sign) =>
    bits.map((own) => own.map((literal, i) => ({ weight: sign << BigInt(i), literal }))),
  );
  yield* inSlices(arcs.length, (i) => {
    const { from, to, literal } = arcs[i];
    if (bits[from].length === 0 || bits[to].length === 0) return 1;
    // Unless all of these are true, the row says nothing.
    const switches = [literal, -(roots.get(to) ?? 0), condition].filter((each) => each);
    const { terms, constant } = normalized({
      terms: switches
        .map((each) => ({ weight: span, literal: each }))
        .concat(positions[0][from], positions[1][to]),
      constant: 0n,
    });
    const bound = BigInt(switches.length) * span - 1n - constant;
    log.addConstraint({ kind: "atMost", terms, bound, condition: 0 });
    return 20 * terms.length;
  });
  return { skips, arcs, condition, roots, bits };
}

/** A node that is skipped only if all are, or -1. */
function depotOf(skips: Literal[], condition: Literal, driver: Driver): number {
  const isDepot = (skip: Literal): boolean => {
    const implied = driver.consequences(condition ? [condition, skip] : [skip]);
    const areTrue = new Set(implied).add(skip);
    return !implied || skips.every((each) => areTrue.has(each));
  };
  const fixed = new Set(driver.consequences([]));
  const sure = skips.findIndex((skip) => fixed.has(-skip));
  return sure >= 0 ? sure : skips.slice(0, DEPOTS_TRIED).findIndex(isDepot);
}

function addRoots(log: ClauseLog, skips: Literal[]): Tour["roots"] {
  const roots = new Map([[0, 0]]);
  for (let node = 1; node < skips.length; node++) {
    const [mayBeRoot, before] = [log.newVariable(), roots.get(node - 1) as Literal];
    log.add(-mayBeRoot, skips[node - 1]);
    if (before) log.add(-mayBeRoot, before);
    roots.set(node, mayBeRoot);
  }
  return roots;
}

function setPositions({ skips, arcs, condition, roots, bits }: Tour, values: Values): void {
  const model = valuationOf(values);
  if (condition && !model.value(condition)) return;
  const next = new Map<number, number>();
  for (const { from, to, literal } of arcs) if (model.value(literal)) next.set(from, to);
  for (const [root, mayBeRoot] of roots) {
    if (mayBeRoot) values[mayBeRoot] = 1;
    if (model.value(skips[root])) continue;
    for (let [node, position] = [next.get(root) ?? root, 1]; node !== root; position++) {
      bits[node].forEach((bit, i) => {
        values[bit] = (position >> i) & 1;
      });
      node = next.get(node) ?? root;
    }
    return;
  }
}
