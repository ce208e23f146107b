// The Solve view: a problem on one side, and its answer on the other.

import { SOLVE_EXAMPLES } from "../examples/problems.js";
import { CodePanel } from "../ui/code.js";
import { fill, part, setAvailable } from "../ui/dom.js";
import { ProblemInput } from "../ui/problem-input.js";
import { Runner } from "../ui/runner.js";
import type { Answer, Source } from "../worker/protocol.js";
import { codeFor } from "./code.js";
import { Dashboard } from "./dashboard.js";
import { History } from "./history.js";
import { modelSection } from "./model.js";
import { refutationSections } from "./refutation.js";
import { STOPPED, showVerdict, verdictOf } from "./verdict.js";

export function solveView(root: HTMLElement): ProblemInput {
  const [verdict, details, stale, stop] = ["verdict", "details", "stale", "stop"].map((name) =>
    part(root, name),
  );
  const dashboard = new Dashboard(part(root, "dashboard"));
  const code = new CodePanel(part(root, "code"));
  const showBusy = (): void =>
    setAvailable(
      stop,
      [input, ...all].some((each) => each.isBusy),
    );
  const all = Array.from({ length: 3 }, () => new Runner(showBusy));
  const [search, explain, prove] = all;
  const input = new ProblemInput(part(root, "problem"), SOLVE_EXAMPLES, {
    onSubmit: solve,
    onBusyChange: showBusy,
    onEdit: () => {
      stale.hidden = false;
    },
  });

  function solve(): void {
    const { source } = input;
    const history = new History();
    for (const runner of all) runner.cancel();
    stale.hidden = part(root, "code").hidden = true;
    input.mark(source, []);
    showVerdict(verdict, ["busy", "Solving", "The search runs in a worker. Stop it at any time."]);
    fill(details);
    dashboard.show(history);
    search.start(
      "solve",
      { source, engine: "wasm" },
      {
        onProgress(progress) {
          history.add(progress);
          dashboard.show(history);
        },
        onEnd(outcome) {
          if (outcome.kind === "done") showAnswer(source, outcome.value, history);
          else if (outcome.kind === "stopped") showVerdict(verdict, STOPPED);
          else {
            dashboard.hide();
            showVerdict(verdict, ["bad", "Not solved", input.report(source, outcome.fault)]);
          }
        },
      },
    );
  }

  function showAnswer(source: Source, answer: Answer, history: History): void {
    const { status, format, values } = answer;
    history.finish(answer);
    dashboard.show(history, answer);
    showVerdict(verdict, verdictOf(answer));
    code.show(codeFor(source, answer));
    part(root, "code").hidden = false;
    if (values) fill(details, modelSection(values));
    if (status !== "unsat") return;
    fill(details, ...refutationSections({ source, format, input, runners: { explain, prove } }));
  }

  part(root, "start").addEventListener("click", solve);
  stop.addEventListener("click", () => {
    for (const each of [input, ...all]) each.stop();
  });
  solve();
  return input;
}
