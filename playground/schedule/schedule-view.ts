// The Schedule view: a job shop, drawn as it improves, with both bounds on its length.

import type { CostBounds, Optimum } from "../../src/index.js";
import { WorkerProblem } from "../../src/parallel/index.js";
import { History } from "../solve/history.js";
import { STOPPED, showVerdict, type Verdict } from "../solve/verdict.js";
import { Chart } from "../ui/chart.js";
import { CodePanel } from "../ui/code.js";
import { part, setAvailable } from "../ui/dom.js";
import { duration, whole } from "../ui/words.js";
import { Gantt } from "./gantt.js";
import { codeFor, randomJobs, stateShop } from "./shop.js";

/** The page's policy forbids workers from blobs, so it serves the script as a file. */
const WORKER_FILE = "problem-worker.js";
const TIMEOUT = 60_000;
/** The first schedules are several times the best, and would flatten the rest of the chart. */
const CHARTED_FACTOR = 1.5;

export function scheduleView(root: HTMLElement): undefined {
  const [verdict, stop] = [part(root, "verdict"), part(root, "stop")];
  const size = part<HTMLSelectElement>(root, "size");
  const gantt = new Gantt(part(root, "gantt"));
  const chart = new Chart("When the last job ends", "levels");
  const code = new CodePanel(part(root, "code"));
  part(root, "bounds").append(chart.element);
  let seed = 1;
  let running: AbortController | undefined;

  async function solve(): Promise<void> {
    running?.abort();
    const controller = new AbortController();
    running = controller;
    const [jobCount, machineCount] = size.value.split("x").map(Number);
    const jobs = randomJobs(jobCount, machineCount, seed);
    const [history, start] = [new History(), performance.now()];
    const showBounds = ({ lowerBound: bound, upperBound: cost }: CostBounds): void => {
      history.add({ time: performance.now() - start, cost, bound });
      const points = history
        .level("cost")
        .filter(([, value]) => value <= CHARTED_FACTOR * Number(cost));
      chart.show([
        { label: "Best schedule", reading: whole(cost), points },
        { label: "Bound", reading: whole(bound), points: history.level("bound") },
      ]);
    };
    code.show(codeFor(jobs));
    gantt.show([]);
    chart.show([]);
    setAvailable(stop, true);
    showVerdict(verdict, [
      "busy",
      "Scheduling",
      "The search runs in a worker. Stop it at any time.",
    ]);

    const problem = new WorkerProblem({ workerUrl: new URL(WORKER_FILE, document.baseURI) });
    const { tasks, end } = stateShop(problem, jobs);
    const ending = await problem
      .minimize(end, {
        signal: controller.signal,
        timeout: TIMEOUT,
        onProgress: (_, bounds) => running === controller && bounds && showBounds(bounds),
        onImprovement(best) {
          if (running !== controller) return;
          gantt.show(tasks.map((task) => ({ ...task, start: best.model.integer(task.start) })));
          showBounds(best);
        },
      })
      .catch((error: Error) => error)
      .finally(() => problem.dispose());
    if (running !== controller) return;
    if ("model" in ending) showBounds(ending);
    setAvailable(stop, false);
    showVerdict(verdict, verdictOf(ending, performance.now() - start));
  }

  size.addEventListener("change", solve);
  stop.addEventListener("click", () => running?.abort());
  part(root, "start").addEventListener("click", () => {
    seed++;
    void solve();
  });
  void solve();
}

function verdictOf(ending: Optimum | Error, time: number): Verdict {
  if (ending instanceof Error) return ["bad", "Not solved", ending.message];
  if (!("model" in ending)) return STOPPED;
  const [cost, bound] = [whole(ending.cost), whole(ending.lowerBound)];
  return ending.status === "optimal"
    ? ["good", `Optimum: ${cost}`, `In ${duration(time)} the search ruled out anything shorter.`]
    : ["plain", `Best so far: ${cost}`, `Stopped with the optimum between this and ${bound}.`];
}
