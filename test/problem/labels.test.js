import { expect, test } from "vitest";
import { seededRandom } from "../../generators/random.js";
import { atMost, implies, not, or, Problem } from "../../src/index.js";
import { Statement } from "../../src/problem/statement.js";
import { TextList } from "../../src/problem/text-list.js";

test("a text list is an array, wherever it is cut", () => {
  const below = seededRandom(1);
  const [list, expected] = [new TextList(), []];
  for (let round = 0; round < 60; round++) {
    for (let count = below(900); count > 0; count--) {
      const text = ["", "\ud83d", "\ude00", "é", `${count}`][below(5)];
      list.push(text);
      expected.push(text);
    }
    expected.length = round % 7 ? Math.max(expected.length - below(600), 0) : 0;
    list.truncate(expected.length);
    expect(expected.map((_, i) => list.at(i))).toEqual(expected);
  }
});

test("labels add no literal to the log", () => {
  const sizes = [undefined, "rule"].map((label) => {
    const statement = new Statement();
    for (const formula of [or("a", "b"), "c", false, atMost(2, ["a", "b", "c", "d"])])
      statement.require(formula, label);
    return [statement.log.size, statement.log.constraints.map((each) => each.condition)];
  });
  expect(sizes[1]).toEqual(sizes[0]);
});

test("among thousands of labels, each scope's own are named and then forgotten", () => {
  const problem = new Problem({ strictNames: false });
  const chain = (from, to, name) => {
    for (let i = from; i < to; i++) problem.require(implies(`x${i}`, `x${i + 1}`), name(i));
  };
  const between = (from, to) => problem.explain({ assumptions: [`x${from}`, not(`x${to}`)] });
  chain(0, 700, (i) => `step ${i}`);
  problem.push();
  chain(700, 2000, (i) => (i === 701 ? "step 3" : `inner ${i}`));
  expect(between(699, 703)).toEqual(["step 3", "step 699", "inner 700", "inner 702"]);
  problem.pop();
  expect(between(699, 703)).toBeUndefined();
  chain(700, 704, (i) => `inner ${1403 - i}`);
  expect(between(700, 702)).toEqual(["inner 703", "inner 702"]);
  expect(between(2, 4)).toEqual(["step 2", "step 3"]);
});
