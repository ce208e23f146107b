// A solution as FlatZinc's solvers print it.

import type { Domain } from "./domain.js";
import type { Output, Value } from "./flatzinc.js";

/** The line that may end the output. */
export const VERDICTS = {
  complete: "==========\n",
  unsat: "=====UNSATISFIABLE=====\n",
  unknown: "=====UNKNOWN=====\n",
};

/** `values` are by variable. */
export function solutionText(outputs: Output[], values: ArrayLike<number>): string {
  const lines = outputs.map(({ name, value, isBoolean, dimensions }) => {
    const spell = (each: Value): string => {
      const number = typeof each === "number" ? each : values[each.index];
      return `${isBoolean ? number === 1 : number}`;
    };
    if (!Array.isArray(value)) return `${name} = ${spell(value)};\n`;
    const list = `[${value.map(spell).join(", ")}]`;
    if (!dimensions) return `${name} = ${list};\n`;
    return `${name} = array${dimensions.length}d(${dimensions.map(indexSet).join(", ")}, ${list});\n`;
  });
  return `${lines.join("")}----------\n`;
}

export function statisticsText(statistics: Record<string, number | bigint | undefined>): string {
  const lines = Object.entries(statistics).map(([name, value]) =>
    value === undefined ? "" : `%%%mzn-stat: ${name}=${value}\n`,
  );
  return `${lines.join("")}%%%mzn-stat-end\n`;
}

function indexSet({ size, min, max }: Domain): string {
  return size === 0 ? "1..0" : `${min}..${max}`;
}
