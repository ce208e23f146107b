// The Configure view. Each click is answered on the page's own thread, since that takes about a millisecond.

import { Counter } from "../../src/count/index.js";
import { type Diagnosis, Problem, parseFormula } from "../../src/index.js";
import { showVerdict } from "../solve/verdict.js";
import { CodePanel } from "../ui/code.js";
import { button, fill, html, part } from "../ui/dom.js";
import { counted, duration, whole } from "../ui/words.js";
import { GROUPS, RULES } from "./bicycle.js";

const LIST = new Intl.ListFormat("en");

export function configureView(root: HTMLElement): undefined {
  const problem = new Problem();
  for (const [formula, text] of RULES) problem.require(parseFormula(formula), text);
  const counter = new Counter(problem);
  const code = new CodePanel(part(root, "code"));
  const [verdict, obstacle] = [part(root, "verdict"), part(root, "obstacle")];
  const buttons = new Map<string, HTMLElement>();
  let choices: string[] = [];

  function choose(next: string[]): void {
    choices = next;
    const start = performance.now();
    const tally = counter.tally({ assumptions: choices });
    if (tally.status !== "counted") throw new Error(`counting stopped: ${tally.reason}`);
    const time = duration(performance.now() - start);
    for (const [option, control] of buttons) {
      const count = tally.counts.get(option) ?? 0n;
      const isChosen = choices.includes(option);
      const state = isChosen
        ? "chosen"
        : count === 0n
          ? "ruled out"
          : count === tally.count
            ? "forced"
            : "open";
      control.dataset.state = state;
      control.setAttribute("aria-pressed", `${isChosen}`);
      fill(
        control,
        html("span", {}, option),
        " ",
        html("small", {}, state === "open" ? whole(count) : state),
      );
    }
    const detail = `Counted in ${time}. The number on an option says how many of them have it.`;
    showVerdict(verdict, ["good", counted(Number(tally.count), "bicycle"), detail]);
    fill(obstacle);
    code.show(codeFor(choices));
  }

  function click(option: string): void {
    const found = choices.includes(option) ? undefined : obstacleTo(option);
    if (found) explain(option, found);
    else if (choices.includes(option)) choose(choices.filter((each) => each !== option));
    else choose([...choices, option]);
  }

  function obstacleTo(option: string): Diagnosis | undefined {
    // In a scope the option is a given, so it is never among the things to give up.
    problem.push();
    problem.require(option);
    const found = problem.diagnose({ assumptions: choices });
    problem.pop();
    return found;
  }

  function explain(option: string, found: Diagnosis): void {
    const undo = (found.relax ?? []) as string[];
    const swap = (): void => {
      choose([...choices.filter((each) => !undo.includes(each)), option]);
      buttons.get(option)?.focus();
    };
    fill(
      obstacle,
      html("h3", {}, `Why not ${option}?`),
      html("p", {}, `You chose ${LIST.format(found.assumptions as string[])}.`),
      html("ul", {}, ...found.labels.map((label) => html("li", {}, label))),
      button(`Undo ${LIST.format(undo)}, and take ${option}`, swap, { class: "primary" }),
    );
    obstacle.scrollIntoView({ block: "nearest" });
  }

  for (const { title, options } of GROUPS) {
    for (const option of options)
      buttons.set(
        option,
        button(option, () => click(option), { class: "option" }),
      );
    const controls = html("div", { class: "toolbar" }, ...options.map((each) => buttons.get(each)));
    part(root, "groups").append(
      html("fieldset", {}, html("legend", { class: "label" }, title), controls),
    );
  }
  part(root, "reset").addEventListener("click", () => choose([]));
  choose([]);
}

function codeFor(choices: string[]): string {
  return `import { Problem, parseFormula } from "backjump";
import { Counter } from "backjump/count";

const rules = [
${RULES.map(([formula, text]) => `  ['${formula}', ${JSON.stringify(text)}],`).join("\n")}
];
const problem = new Problem();
for (const [formula, text] of rules) problem.require(parseFormula(formula), text);
const counter = new Counter(problem);

const assumptions = ${JSON.stringify(choices).replaceAll(",", ", ")};
const { count, counts } = counter.tally({ assumptions });
console.log(\`\${count} bicycles\`);
for (const [option, left] of counts) {
  if (left === count) console.log(option, "is forced");
  if (left > 0n) continue;
  const { labels } = problem.diagnose({ assumptions: [...assumptions, option] });
  console.log(option, "is ruled out:", labels.join(" "));
}
`;
}
