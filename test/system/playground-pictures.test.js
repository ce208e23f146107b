// The playground's Step and Puzzles views, and how all its views suit keyboards and phones.

import { describe, expect, test } from "vitest";
import { pigeonhole } from "../../generators/families.js";
import { writeDimacs } from "../../src/index.js";
import {
  eventually,
  HOSTILE,
  headlineOf,
  press,
  submit,
  textOf,
  usePlayground,
} from "../support/playground.js";

const open = usePlayground();
const PHONE = { viewport: { width: 340, height: 700 }, hasTouch: true };

const labelsIn = (view, frame) => textOf(view.locator(`.${frame} .node text:not(.aside)`));
const lines = (words) => words.replaceAll(" ", "\n");

describe("stepping", () => {
  test("CDCL learns and jumps over a level, and every picture follows, forwards and back", async () => {
    const { view } = await open("steps");
    const narration = view.locator(".narration");
    await textOf(narration).toBe("Conflict: clause 7 (a ∨ ¬h ∨ ¬i) is false.");
    await labelsIn(view, "graph").toBe(lines("¬a b ¬c d ¬e f g h i ✕"));
    expect(await view.locator(".graph .arrow").count()).toBe(11);
    await textOf(view.locator(".clause.false")).toContain("a ∨ ¬h ∨ ¬i");
    const atConflict = await view.locator(".pictures").innerHTML();

    for (let i = 0; i < 3; i++) await press(view, "Step");
    await textOf(narration).toMatch(/^Backjump to level 1/);
    await textOf(view.locator(".clause.learned")).toContain("a ∨ ¬h");
    await labelsIn(view, "trail").toBe(lines("¬a b ¬h"));
    await labelsIn(view, "tree").toBe(lines("¬a b ¬c d ¬e f g h i ✕ ¬h"));

    for (let i = 0; i < 3; i++) await press(view, "Back");
    expect(await view.locator(".pictures").innerHTML()).toBe(atConflict);
    expect(await view.locator(".clause.learned").count()).toBe(0);
    await view.getByLabel("Steps taken").press("End");
    await textOf(narration).toContain("this is a model");
    await press(view, "Start");
    await labelsIn(view, "trail").toBe("");
  });

  test("DPLL flips its latest decision, and refutes the pigeons without learning", async () => {
    const { view } = await open("steps");
    await view.getByLabel("DPLL").check();
    await eventually(() => view.getAttribute("aria-busy")).toBe("false");
    await press(view, "Step");
    await labelsIn(view, "trail").toBe(lines("¬a b ¬c d e"));
    await view.getByLabel("Example").selectOption("Four pigeons, three holes");
    await textOf(view.locator(".clauses")).toContain("x12");
    await press(view, "End");
    await textOf(view.locator(".narration")).toMatch(/^Fail/);
    // In a full binary tree, there is one more leaf than there are branchings.
    const count = (kind) => view.locator(`.tree .${kind}`).count();
    const decisions = await count("decide");
    expect([await count("backtrack"), await count("conflict")]).toEqual([decisions, decisions + 1]);
    expect(await view.locator(".clause.learned").count()).toBe(0);
  });

  test("names stay text, and bad or large input is refused with its cause", async () => {
    const { view } = await open("steps");
    await view.getByLabel("Problem text").fill(`"${HOSTILE}"\n"${HOSTILE}" -> b\n!b`);
    await textOf(view.locator(".clauses")).toContain("<img src=x");
    await press(view, "Start");
    await press(view, "Next conflict");
    await textOf(view.locator(".narration")).toMatch(/^Conflict/);
    expect(await view.locator("img, image").count()).toBe(0);
    await submit(view, "a |\n& b");
    await textOf(view.locator(".narration")).toContain("Line 2, column 1");
    expect(await view.locator(".tree").isVisible()).toBe(false);
    await submit(view, writeDimacs(pigeonhole(8)));
    await textOf(view.locator(".narration")).toContain("297 clauses over 72 variables");
  });
});

describe("puzzles", () => {
  const cellOf = (puzzle, row, column) => puzzle.getByLabel(`Row ${row}, column ${column}:`);

  test("each example has one solution", async () => {
    const { view } = await open("puzzles");
    for (const puzzle of await view.locator(".puzzle").all()) {
      for (const title of await puzzle.locator("option:not([hidden])").allTextContents()) {
        await puzzle.getByRole("combobox").selectOption(title);
        await headlineOf(puzzle).toBe("One solution");
      }
    }
  });

  test("a Sudoku is edited by mouse and keyboard, solved, and restored", async () => {
    const { page, view } = await open("puzzles");
    const sudoku = view.locator(".sudoku");
    await headlineOf(sudoku).toBe("One solution");
    const cells = () => sudoku.getByRole("gridcell").allTextContents();
    const solution = await cells();
    for (const groupOf of [
      (i) => i % 9,
      (i) => Math.floor(i / 9),
      (i) => [Math.floor(i / 27), Math.floor(i / 3) % 3],
    ]) {
      expect(new Set(solution.map((digit, i) => `${groupOf(i)} ${digit}`)).size).toBe(81);
    }

    await press(sudoku, "Clear");
    await cellOf(sudoku, 2, 2).click();
    await press(sudoku, "5");
    await cellOf(sudoku, 2, 2).focus();
    for (const key of ["ArrowDown", "ArrowRight", "5", "Enter"]) await page.keyboard.press(key);
    await headlineOf(sudoku).toBe("No solution");
    expect(await sudoku.locator(".clashing").count()).toBe(2);
    for (const key of ["Backspace", "Enter"]) await page.keyboard.press(key);
    await headlineOf(sudoku).toBe("Several solutions");
    expect((await cells())[10]).toBe("5");

    for (let i = 0; i < 4; i++) await press(sudoku, "Undo");
    await press(sudoku, "Solve");
    await eventually(cells).toEqual(solution);
  });

  test("a Slitherlink is edited by touch, and its loop drawn", async () => {
    const { view } = await open("puzzles", PHONE);
    const puzzle = view.locator(".slitherlink");
    const tap = (name) => puzzle.getByRole("button", { name, exact: true }).tap();
    await tap("Clear");
    await cellOf(puzzle, 2, 3).tap();
    for (const [clue, headline] of [
      ["3", "Several solutions"],
      ["4", "One solution"],
    ]) {
      await tap(clue);
      await tap("Solve");
      await headlineOf(puzzle).toBe(headline);
    }
    expect(await puzzle.locator(".loop").getAttribute("d")).toBe("M2 1h1M2 2h1M2 1v1M3 1v1");
    await cellOf(puzzle, 6, 6).tap();
    await tap("4");
    await tap("Solve");
    await headlineOf(puzzle).toBe("No solution");
    expect(await puzzle.locator(".loop").count()).toBe(0);
  });
});

describe("every view", () => {
  const VIEWS = { solve: ".values", race: ".series", steps: ".node", puzzles: ".loop" };

  test.each(Object.entries(VIEWS))(
    "%s fits a phone, and Tab reaches all its controls",
    async (name, sign) => {
      const { page, view } = await open(name, PHONE);
      await view.locator(sign).first().waitFor({ state: "attached" });
      const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
      expect(await overflow()).toBeLessThanOrEqual(0);
      expect(await view.getByRole("status").count()).toBeGreaterThan(0);

      const controls = view.locator(
        "button, select, textarea, summary, .slider, input:checked, [tabindex='0']",
      );
      await page.getByRole("link", { name: "Puzzles" }).focus();
      for (const control of await controls.filter({ visible: true }).all()) {
        await page.keyboard.press("Tab");
        const state = await control.evaluate((element) => ({
          hasFocus: element === document.activeElement,
          hasRing:
            getComputedStyle(element.closest(".editor, label") ?? element).outlineStyle !== "none",
          hasName: Boolean(element.ariaLabel || (element.closest("label") ?? element).textContent),
        }));
        expect(state).toEqual({ hasFocus: true, hasRing: true, hasName: true });
      }

      if (name === "puzzles") return;
      const long = "w".repeat(200);
      await submit(view, `${long} & !${long} & (`);
      await view.locator(".fault").waitFor();
      expect(await overflow()).toBeLessThanOrEqual(0);
      await submit(view, `${long} | b\n!b`);
      await view.locator(".fault").waitFor({ state: "detached" });
      await view.locator(sign).first().waitFor({ state: "attached" });
      expect(await overflow()).toBeLessThanOrEqual(0);
    },
  );
});
