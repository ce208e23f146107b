import { range } from "../../generators/random.js";
import type { Loop } from "../../src/puzzles/index.js";
import { SLITHERLINKS } from "../examples/puzzles.js";
import { fill, svg } from "../ui/dom.js";
import { puzzleView } from "./puzzle-view.js";

export function slitherlinkView(root: HTMLElement): void {
  puzzleView(root, {
    job: "slitherlink",
    title: "Slitherlink",
    digits: [0, 1, 2, 3, 4],
    examples: SLITHERLINKS,
    inputFor: (clues, size) => ({
      clues: range(size).map((row) => clues.slice(row * size, (row + 1) * size)),
    }),
    decorate(board, overlay, _clues, result) {
      fill(overlay, drawLoop(board.size, result?.status === "sat" ? result.loop : undefined));
    },
  });
}

/** The grid's points and the loop, in units of one cell. */
function drawLoop(size: number, loop?: Loop): SVGElement {
  const points = range(size + 1).flatMap((y) => range(size + 1).map((x) => `M${x} ${y}h0`));
  const edges = loop ? [...edgesOf(loop.horizontal, "h"), ...edgesOf(loop.vertical, "v")] : [];
  const words = edges.map(
    ({ x, y, way }) => `${way === "h" ? "above" : "left of"} row ${y + 1} column ${x + 1}`,
  );
  const description = loop ? `A loop of ${edges.length} edges: ${words.join(", ")}` : "No loop";
  return svg(
    "svg",
    { viewBox: `0 0 ${size} ${size}`, role: "img", "aria-label": description },
    svg("path", { class: "points", d: points.join("") }),
    loop &&
      svg("path", { class: "loop", d: edges.map(({ x, y, way }) => `M${x} ${y}${way}1`).join("") }),
  );
}

function edgesOf(rows: boolean[][], way: "h" | "v"): { x: number; y: number; way: string }[] {
  return rows.flatMap((row, y) => row.flatMap((isOn, x) => (isOn ? [{ x, y, way }] : [])));
}
