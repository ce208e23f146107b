// The page: its views, one at a time, named by the address's fragment. Each starts when it is
// first shown and keeps its state after.

import { slitherlinkView } from "./puzzles/slitherlink.js";
import { sudokuView } from "./puzzles/sudoku.js";
import { raceView } from "./solve/race-view.js";
import { solveView } from "./solve/solve-view.js";
import { showVerdict } from "./solve/verdict.js";
import { stepsView } from "./steps/steps-view.js";
import { part } from "./ui/dom.js";
import type { ProblemInput } from "./ui/problem-input.js";

const { body } = document;
const solveInput = solveView(part(body, "view-solve"));

/** Each gives the place where a dropped file goes, if it has one. */
const VIEWS: Record<string, (root: HTMLElement) => ProblemInput | undefined> = {
  solve: () => solveInput,
  // These two bring the solver to the page's own thread, so they are fetched only when they are shown.
  configure(root) {
    import("./configure/configure-view.js").then(
      (view) => view.configureView(root),
      unloaded(root),
    );
    return undefined;
  },
  schedule(root) {
    import("./schedule/schedule-view.js").then((view) => view.scheduleView(root), unloaded(root));
    return undefined;
  },
  race: (root) => raceView(root, () => solveInput.entry),
  steps: stepsView,
  puzzles(root) {
    sudokuView(part(root, "sudoku"));
    slitherlinkView(part(root, "slitherlink"));
    return undefined;
  },
};

const started = new Map<string, ProblemInput | undefined>();

function unloaded(root: HTMLElement): () => void {
  const detail = "Check the connection, and load the page again.";
  return () => showVerdict(part(root, "verdict"), ["bad", "This view could not be loaded", detail]);
}

function currentView(): string {
  const name = location.hash.slice(1);
  return Object.hasOwn(VIEWS, name) ? name : "solve";
}

function showView(): void {
  const current = currentView();
  for (const name of Object.keys(VIEWS)) part(body, `view-${name}`).hidden = name !== current;
  for (const link of Array.from(body.querySelectorAll<HTMLAnchorElement>("nav a"))) {
    link.setAttribute("aria-current", link.hash === `#${current}` ? "page" : "false");
  }
  if (!started.has(current)) started.set(current, VIEWS[current](part(body, `view-${current}`)));
}

// A file may be dropped anywhere. Left to the browser, a near miss would replace the page.
addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  body.classList.add("dragging");
});
addEventListener("dragleave", () => body.classList.remove("dragging"));
addEventListener("drop", (event) => {
  body.classList.remove("dragging");
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  const input = started.get(currentView());
  if (!input) location.hash = "solve";
  (input ?? solveInput).open(file);
});

addEventListener("hashchange", showView);
showView();
