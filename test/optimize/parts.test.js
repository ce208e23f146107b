// The pieces that the searches on rows are made of.

import { expect, test } from "vitest";
import { range, seededRandom } from "../../generators/random.js";
import { ClauseLog } from "../../src/constraints/clause-log.js";
import { countAtMost, literalsIn } from "../../src/constraints/constraint.js";
import { LAST_BASE_VARIABLE } from "../../src/encode/circuit.js";
import { takeInstance, giveBack } from "../../src/engine/instances.js";
import { OPEN_SPACE, Workspace } from "../../src/optimize/linear/workspace.js";
import { Renumbering, Role } from "../../src/optimize/instance.js";
import { ownRowsOf, quantitiesOf } from "../../src/optimize/neighbourhoods/quantities.js";
import { HashChains } from "../../src/optimize/presolve/hash-chains.js";
import { searchKernels } from "../../src/optimize/searches/kernel.js";
import { Driver } from "../../src/solver/driver.js";
import { checkedSettings } from "../../src/solver/options.js";
import { ENGINES, OPTIMIZERS } from "../support/engines.js";
import { finish, programWith } from "../support/programs.js";

test("a workspace's arrays are zeros that do not overlap, before and after it is cleared", () => {
  const space = new Workspace();
  for (const round of range(3)) {
    const lists = range(20, 1).map((i) =>
      space.zeros([Int8Array, Int32Array, Float64Array][(i + round) % 3], 3 * i),
    );
    expect(lists.flatMap((list) => [...list]).filter(Boolean)).toEqual([]);
    for (const [i, list] of lists.entries()) list.fill(i + 1);
    expect(lists.map((list) => [...new Set(list)])).toEqual(range(20, 1).map((i) => [i]));
    space.clear();
  }
});

test("a large array's memory goes when it is freed, and a workspace keeps its own", () => {
  const lengths = [OPEN_SPACE, new Workspace()].map((space) => {
    const [freed, other] = range(2).map(() => space.zeros(Int32Array, 100_000));
    space.free(freed);
    return [freed.length, other.length];
  });
  expect(lengths).toEqual([
    [0, 100_000],
    [100_000, 100_000],
  ]);
});

test("hash chains group just the items that have one hash", () => {
  const random = seededRandom(1);
  const hashes = range(300).map(() => random(200) - 100);
  const chains = new HashChains(hashes.length);
  for (const [item, hash] of hashes.entries()) chains.add(hash, item);
  const groups = [...new Set(hashes)].map((hash) => range(300).filter((i) => hashes[i] === hash));
  expect(chains.groups()).toEqual(groups.filter((group) => group.length > 1));
});

test("an integer's bits are one quantity, held by the tightest of its own rows", () => {
  const bits = (factor, sign) => range(3).map((i) => [factor << i, sign * (i + 1)]);
  const program = programWith(4, [
    [3, ...bits(2, 1)],
    [1, ...bits(1, -1)],
    [7, ...bits(1, -1), [7, 4]],
    [1, ...bits(1, 1)],
    [2, ...bits(1, -1)],
  ]);
  const roles = Uint8Array.of(0, ...range(3).map(() => Role.IntegerPart), Role.Boolean);
  const { leads, integers, widths } = finish(quantitiesOf(program, roles));
  expect([[...leads], [...widths]]).toEqual([
    [0, 1, 1, 1, 4],
    [1, 1, 2, 1, 1],
  ]);
  expect(integers[1]).toMatchObject({ least: 2, greatest: 5 });
  expect(ownRowsOf(integers[1])).toEqual([0, 4]);
});

test("kernels give solutions, better ones as they grow, and never a bound", () => {
  // The prices mislead: the cheapest variable is the 60th that they would free.
  const variables = range(200, 1);
  const program = programWith(200, [[1, ...variables.map((each) => [1, each])]]);
  for (const each of variables) program.costs[each] = each === 60 ? 1 : 100;
  const relaxed = {
    values: new Float64Array(201),
    prices: Float64Array.from(range(201), (each) => 3 ** each),
  };
  const [costs, bounds] = [[], []];
  const board = {
    cutoff: () => costs.at(-1) ?? 1000,
    best: () => undefined,
    offer: (values) => costs.push(program.costOf(values)),
    raise: (bound) => bounds.push(bound),
  };
  const optimizer = { module: OPTIMIZERS.debug, maxMemory: 2 ** 30 };
  finish(searchKernels(program, board, { optimizer, random: () => 0.5, relaxed: () => relaxed }));
  expect([costs, bounds]).toEqual([[100, 1], []]);
});

test("a large instance is kept only for whoever asks", () => {
  const [module, spares] = [OPTIMIZERS.debug, new WeakMap()];
  const large = takeInstance(module);
  large.memory.grow(200);
  giveBack(module, large, spares);
  expect(takeInstance(module)).not.toBe(large);
  expect(takeInstance(module, spares)).toBe(large);
  expect(takeInstance(module, spares)).not.toBe(large);
});

test.each([0, 2 ** 20, 2 ** 30])("an engine makes room for a load, within %i bytes", (limit) => {
  const spares = new WeakMap();
  const instance = takeInstance(ENGINES.debug.module);
  const before = instance.memory.buffer.byteLength;
  spares.set(ENGINES.debug.module, [instance]);
  const driver = new Driver(
    checkedSettings({ ...ENGINES.debug, spares, maxMemory: before + limit }),
  );
  driver.expect(1_000_000);
  const after = instance.memory.buffer.byteLength;
  expect(after).toBeLessThanOrEqual(before + limit);
  expect(after).toBeGreaterThanOrEqual(Math.min(before + limit, 10_000_000));
});

test("an instance shares its source's sums where they outnumber the variables", () => {
  const instanceOf = (copies) => {
    const log = new ClauseLog(6);
    for (const _ of range(copies)) log.addConstraint(countAtMost(1n, [2, -4, 6]));
    const extension = new ClauseLog(LAST_BASE_VARIABLE + 2);
    extension.addConstraint(countAtMost(1n, [4, 6, LAST_BASE_VARIABLE + 2]));
    const source = {
      logs: [log, extension],
      units: [],
      objectives: [],
      booleans: [],
      integerParts: [],
    };
    const { constraints } = finish(new Renumbering(source.logs).instanceOf(source));
    return [
      constraints[0] === log.constraints[0],
      literalsIn(constraints[0]),
      literalsIn(constraints.at(-1)),
    ];
  };
  expect(instanceOf(1)).toEqual([false, [1, -2, 3], [2, 3, 4]]);
  expect(instanceOf(4)).toEqual([true, [2, -4, 6], [4, 6, 7]]);
});
