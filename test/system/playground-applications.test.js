// The Configure and Schedule views, and the JavaScript that each view shows, which is run here too.

import { expect, test } from "vitest";
import {
  eventually,
  headlineOf,
  press,
  submit,
  textOf,
  usePlayground,
} from "../support/playground.js";
import { runModule } from "../support/workers.js";

const open = usePlayground();
/** It would end a template literal, and then the program. */
const CODE = `\`\${process.exit(3)}\\`;
const PHONE = { viewport: { width: 360, height: 740 } };

async function outputOfCode(view) {
  const { status, stdout, stderr } = runModule(await view.locator(".code pre").textContent());
  expect([status, stderr]).toEqual([0, ""]);
  return stdout;
}

const option = (view, name) =>
  view.locator(".option", { has: view.page().getByText(name, { exact: true }) });
const optionsThatAre = (view, state) =>
  view.locator(`.option[data-state="${state}"] span`).allTextContents();

test("each click settles what follows, and a blocked one says why and what to undo", async () => {
  const { view } = await open("configure");
  await headlineOf(view).toMatch(/^[\d,]+ bicycles$/);
  const all = await view.locator(".verdict h2").textContent();
  const promised = await option(view, "cargo").locator("small").textContent();
  await option(view, "cargo").click();
  await headlineOf(view).toBe(`${promised} bicycles`);
  expect(await optionsThatAre(view, "forced")).toEqual([
    "hydraulic discs",
    "motor",
    "lights",
    "rack",
    "stand",
  ]);

  await option(view, "belt").click();
  const output = await outputOfCode(view);
  await headlineOf(view).toBe(output.split("\n")[0]);
  const ruledOut = Array.from(output.matchAll(/^(.*) is ruled out/gm), ([, name]) => name);
  expect(ruledOut.sort()).toEqual((await optionsThatAre(view, "ruled out")).sort());

  await option(view, "titanium").click();
  await textOf(view.locator(".obstacle li")).toBe(
    "A cargo frame comes with a motor and a rack.\nNo titanium frame takes a motor.",
  );
  await press(view, "Undo cargo, and take titanium");
  expect(await optionsThatAre(view, "chosen")).toEqual(["titanium", "belt"]);
  await option(view, "belt").click();
  expect(await optionsThatAre(view, "chosen")).toEqual(["titanium"]);
  await press(view, "Start again");
  await headlineOf(view).toBe(all);
});

test("a schedule is drawn as it improves, with both bounds, and can be stopped", async () => {
  const { view } = await open("schedule");
  await view.getByLabel("Size").selectOption("20x15");
  await eventually(() => view.locator(".bar").count()).toBe(300);
  const length = async () =>
    Number((await view.locator(".gantt svg").getAttribute("aria-label")).match(/\d+/));
  const first = await length();
  await eventually(length).toBeLessThan(first);
  await press(view, "Stop");
  await headlineOf(view).toMatch(/^Best so far: /);
  await textOf(view.locator(".legend")).toMatch(/^Best schedule [\d,]+Bound [\d,]+$/);
  expect(await view.locator(".series path").count()).toBe(2);

  await view.getByLabel("Size").selectOption("6x6");
  await headlineOf(view).toMatch(/^Optimum: /);
  const optimum = Number((await outputOfCode(view)).match(/^optimal: (\d+)$/m)[1]);
  await headlineOf(view).toBe(`Optimum: ${optimum}`);
  await eventually(length).toBe(optimum);
});

test("the Solve view optimises formulas, and its code keeps the text as text", async () => {
  const { view } = await open("solve");
  for (const [text, headline, output] of [
    ["x[1..9]\nx > 3 | a\nprefer !a\nmaximize 10 - x - 5*a", "Optimum: 6", "optimal 6n"],
    [`${JSON.stringify(CODE)} & b`, "Satisfiable", `sat Map(2) { '${CODE}\\' => true`],
    ["p cnf 1 2\n1 0\n-1 0", "Unsatisfiable", "unsat"],
    ["h 1 2 0\n3 -1 0\n4 -2 0", "Optimum: 3", "optimal 3n"],
    ["min: 2 x1 +1 x2 ;\n1 x1 +1 x2 >= 1 ;", "Optimum: 1", "optimal 1n"],
  ]) {
    await submit(view, text);
    await headlineOf(view).toBe(headline);
    expect(await outputOfCode(view)).toContain(output);
  }
});

test.each(["configure", "schedule"])("%s fits a phone, with its code open", async (name) => {
  const { page, view } = await open(name, PHONE);
  await view.locator(".option, .bar").first().waitFor();
  await view.getByText("The JavaScript for this").click();
  expect(await view.locator(".code p").textContent()).toContain("npm install ./backjump-");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(
    PHONE.viewport.width,
  );
});
