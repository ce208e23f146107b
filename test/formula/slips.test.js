// Text where a number is meant, JavaScript's operators on variables, and arguments too many.

import { expect, test } from "vitest";
import * as b from "../../src/index.js";

const [x, y] = [b.integer("x", 0, 9), b.integer("y", 0, 9)];
const PLACES = {
  "a bound": (text) => b.linear(x, "<=", text),
  "a left side": (text) => b.linear(text, "<=", x),
  "a length": (text) => b.noOverlap([{ start: x, length: text }]),
  "a value": (text) => b.element(x, [1, text], y),
  "an index": (text) => b.element(text, [1], y),
  "a result": (text) => b.maximum([x], text),
  "an objective": (text) => new b.Problem({ strictNames: false }).minimize(text),
};

test.each(Object.keys(PLACES))("text is refused as %s", (place) => {
  for (const text of [
    "5",
    " 5 ",
    "-3",
    "−3",
    "2.50",
    "1e3",
    "0x10",
    "",
    "NaN",
    "1,200",
    "$5",
    "20%",
    "09:30",
    "undefined",
  ])
    expect(() => PLACES[place](text), text).toThrow("where a number is meant");
});

test("a numeral is refused as a term, and other names with digits are not", () => {
  expect(() => b.linear([x, "5"], "<=", y)).toThrow('term 2 is the text "5"');
  expect(() => b.linear([[2, "5"]], "<=", y)).toThrow('term 1 is the text "5"');
  expect(() => b.linear([["5", x]], "<=", y)).toThrow("convert it with Number");
  const cells = b.linear(["1,2", [2, "1.2.3"], "3_4", [4, b.and("5")]], "=", 5);
  expect(b.evaluate(cells, { "1,2": true, "1.2.3": false, "3_4": false, 5: true })).toBe(true);
});

test("a numeral is a name in a count, a connective, a presence and an arc", () => {
  const formula = b.and(
    b.exactly(1, ["1", "2"]),
    b.noOverlap([
      { start: 0, length: 1, present: "1" },
      { start: 0, length: 1, present: "2" },
    ]),
    b.circuit([[0, 0, "1"]]),
  );
  expect(b.evaluate(formula, { 1: true, 2: false })).toBe(true);
  expect(b.evaluate(b.parseFormula(b.printFormula(formula)), { 1: true, 2: false })).toBe(true);
});

test("operators throw, and a template gives an integer's name", () => {
  const formula = b.or("a", "b");
  for (const slip of [
    () => x + y,
    () => x + 1,
    () => x <= 3,
    () => formula + x,
    () => `${formula}`,
  ])
    expect(slip).toThrow(b.ArgumentError);
  expect([`${x}_late`, [x, y].join()]).toEqual(["x_late", "x,y"]);
});

test.each([
  () => b.linear(2, "<=", x, "<=", 4),
  () => b.integer("z", 0, 10, 2),
  () => b.not("a", "b"),
  () => b.binary("0110", "a", "b", "c"),
  () => b.atMost(1, ["a"], {}, ["b"]),
  () => b.element(x, [1], y, 1),
  () => b.maximum([x], y, x),
  () => b.noOverlap([], []),
  () => b.circuit([], { depot: 0 }),
  () => b.allDifferent([x], y),
  () => b.evaluate("a", { a: true }, { b: true }),
  () => b.parseFormula("a", "b"),
  () => b.conjunctiveForm("a", "b"),
])("%s has an argument too many", (call) => {
  expect(call).toThrow("an argument too many");
});

test("functions of one argument are still callbacks", () => {
  const names = ["a", "b"];
  const negated = [
    names.map(b.not),
    Array.from(new Set(names), b.not),
    [...new Set(names)].map(b.not),
  ];
  for (const list of negated) expect(list.map(b.printFormula)).toEqual(["!a", "!b"]);
  expect(["a | b"].map(b.parseFormula).map(b.encode)[0].cnf.clauseCount).toBe(1);
  expect([[x, y]].map(b.allDifferent).concat([[]].map(b.noOverlap))).toHaveLength(2);
  expect(["1 0\n"].map(b.parseDimacs).map(b.writeDimacs)).toEqual(["p cnf 1 1\n1 0\n"]);
});
