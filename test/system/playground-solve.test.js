// The playground's Solve and Race views, used as a visitor would use them.

import { describe, expect, test } from "vitest";
import { multiplierMiter, pigeonhole, randomClauses } from "../../generators/families.js";
import { evaluate, parseDimacs, parseFormula, writeDimacs } from "../../src/index.js";
import { checkProof } from "../../src/proof/index.js";
import {
  download,
  eventually,
  headlineOf,
  modelOf,
  pick,
  press,
  submit,
  textOf,
  usePlayground,
} from "../support/playground.js";

const open = usePlayground();

describe("solving", () => {
  test("the first example is solved on arrival, and fails as its comment promises", async () => {
    const { view } = await open("solve");
    await headlineOf(view).toBe("Satisfiable");
    const text = await view.getByLabel("Problem text").inputValue();
    expect(evaluate(parseFormula(text), await modelOf(view))).toBe(true);
    await submit(view, text.replace("# sunny", "sunny"));
    await headlineOf(view).toBe("Unsatisfiable");
    await textOf(view.locator(".culprits")).toContain("line 18sunny");
  });

  test("there are examples of each kind", async () => {
    const { view } = await open("solve");
    for (const [title, headline, format] of [
      ["A dependency conflict", /^Unsatisfiable/, "formulas"],
      ["SEND + MORE = MONEY", /^Satisfiable/, "formulas"],
      ["Peirce’s law", /^Unsatisfiable/, "1 formula"],
      ["Twelve queens", /^Satisfiable/, "DIMACS"],
      ["A knapsack", /^Optimum/, "OPB"],
    ]) {
      await view.getByLabel("Example").selectOption(title);
      await headlineOf(view).toMatch(headline);
      await textOf(view.locator(".dashboard")).toContain(format);
    }
    await view.getByLabel("Example").selectOption("Cheapest guards");
    await view.getByRole("img", { name: "Cost over time" }).waitFor();
  });

  test("WCNF and OPB give their optimum and its model", async () => {
    const { view } = await open("solve");
    await submit(view, "h 1 2 0\n3 -1 0\n5 -2 0\n");
    await headlineOf(view).toBe("Optimum: 3");
    expect(await modelOf(view)).toEqual({ 1: true, 2: false });
    await submit(view, "max: 2 x1 7 x2;\n1 x1 1 x2 <= 1;\n");
    await headlineOf(view).toBe("Optimum: 7");
    expect(await modelOf(view)).toEqual({ x1: false, x2: true });
  });

  test("charts grow during a search, and Stop ends it", async () => {
    const { view } = await open("solve");
    await view.getByLabel("Example").selectOption("Too hard: try Stop");
    for (const name of ["Conflicts over time", "Conflicts a second over time"]) {
      const line = view.getByRole("img", { name }).locator(".series path");
      const before = await line.getAttribute("d");
      await eventually(async () => (await line.getAttribute("d")).length).toBeGreaterThan(
        before.length,
      );
    }
    await press(view, "Stop");
    await headlineOf(view).toBe("Stopped");
    await submit(view, "a");
    await headlineOf(view).toBe("Satisfiable");
  });

  test("a stopped optimisation keeps its best model and its bounds", async () => {
    const { page, view } = await open("solve");
    const soft = randomClauses(200, 3000, 3, 1).map((clause) => `1 ${clause.join(" ")} 0\n`);
    await pick(page, "hard.wcnf", `h 1 0\n${soft.join("")}`);
    await textOf(view.locator(".levels .legend")).toMatch(/Best model \d+Bound \d+/);
    await press(view, "Stop");
    await headlineOf(view).toMatch(/^Best so far: \d+/);
    expect(await modelOf(view)).toMatchObject({ 1: true });
  });

  test("Stop ends a worker that does not listen", async () => {
    const { page, view } = await open("solve");
    await headlineOf(view).toBe("Satisfiable");
    await page.route("**/worker.js", (route) =>
      route.fulfill({ contentType: "text/javascript", body: "for (;;);" }),
    );
    await press(view, "Solve");
    await press(view, "Stop");
    await headlineOf(view).toBe("Stopped");
  });
});

describe("an unsatisfiable problem", () => {
  test("is explained by a minimal set, in every format", async () => {
    const { view } = await open("solve");
    for (const [kind, text, labels, marked] of [
      [
        "a formula",
        "a\nz | y\na ->\n  b\n# note\n!b\n",
        ["line 1", "line 3", "line 6"],
        "1\n3\n4\n6",
      ],
      [
        "DIMACS",
        "p cnf 3 4\n1 0\n3 2 0\nc note\n-1 2 0\n-2 0\n",
        ["line 2", "line 5", "line 6"],
        "2\n5\n6",
      ],
      ["DIMACS on one line", "p cnf 2 3\n1 0 2 0 -1 0\n", ["clause 1", "clause 3"], ""],
      ["WCNF", "h 1 0\n4 2 0\nh -1 0\n", ["line 1", "line 3"], "1\n3"],
      [
        "OPB",
        "min: 1 x1;\n1 x1 1 x2 >= 2;\n1 x3 >= 1;\n1 x1 <= 0;\n",
        ["line 2", "line 4"],
        "2\n4",
      ],
    ]) {
      await submit(view, text);
      if (kind !== "a formula") await press(view, "Find a minimal conflict");
      await textOf(view.locator(".culprits li > :first-child")).toBe(labels.join("\n"));
      await textOf(view.locator(".marked")).toBe(marked);
    }
  });

  test.each([
    ["DIMACS", writeDimacs(pigeonhole(5))],
    ["a formula", "a[1..9] + b[1..9] = 9\np ^ q ^ r\np ^ q ^ s\nr ^ s"],
  ])("the proof for %s is verified, and so are the downloads", async (kind, text) => {
    const { page, view } = await open("solve");
    await submit(view, text);
    await press(view, "Write and verify a proof");
    await textOf(view.locator(".prove")).toContain("Verified.");
    const dimacs = await download(page, "problem.cnf");
    expect(dimacs).toContain(kind === "DIMACS" ? text : "c a = 1 + ");
    expect(checkProof(parseDimacs(dimacs), await download(page, "proof.drat")).valid).toBe(true);
    expect(checkProof(parseDimacs(dimacs), "").valid).toBe(false);
  });
});

describe("the race", () => {
  test("both engines answer the same problem, and agree", async () => {
    const { page, view } = await open("race");
    await pick(page, "miter.cnf", writeDimacs(multiplierMiter(6, true)));
    await textOf(view.locator("option:checked")).toBe("miter.cnf");
    await textOf(view.locator(".verdict")).toMatch(/(answers|engines) agree/);
    await textOf(view.locator(".lane header")).toBe(
      "WebAssemblyUnsatisfiable\nTypeScriptUnsatisfiable",
    );
    await eventually(() => view.locator(".series circle").count()).toBe(2);
  });

  test("it takes the problem from Solve, and Stop ends both lanes", async () => {
    const { page, view } = await open("solve");
    await view.getByLabel("Example").selectOption("Too hard: try Stop");
    await press(view, "Stop");
    await page.getByRole("link", { name: "Race" }).click();
    const race = page.locator(".view-race");
    await press(race, "Use the problem from Solve");
    expect(await race.locator("textarea").inputValue()).toBe(
      await view.locator("textarea").inputValue(),
    );
    await press(race, "Stop");
    await textOf(race.locator(".state")).toBe("Stopped\nStopped");
    await headlineOf(race).toBe("Stopped");
  });
});
