import { expect, test } from "vitest";
import { Thresholds } from "../../src/encode/thresholds.js";

test("thresholds that have one hash are told apart, and forgotten in order", () => {
  const termsOf = (weight, literal) => [{ weight, literal }];
  const all = [
    { terms: termsOf(2n, 5), bound: 1n, encoding: undefined },
    { terms: termsOf(3n, 5), bound: 1n, encoding: undefined },
    { terms: termsOf(2n, -5), bound: 1n, encoding: undefined },
    { terms: termsOf(2n, 5), bound: 0n, encoding: undefined },
    { terms: termsOf(2n, 5), bound: 1n, encoding: "direct" },
  ];
  const table = new Thresholds();
  const indices = () => all.map((each) => table.indexOf(structuredClone(each), 7));
  for (const each of all) table.push(each, 7);
  expect(indices()).toEqual([0, 1, 2, 3, 4]);
  table.pop();
  table.pop();
  expect(indices()).toEqual([0, 1, 2, undefined, undefined]);
});
